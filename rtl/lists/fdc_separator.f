channel/fdc_pulse_catch.v
channel/fdc_sync_detector.v
channel/fdc_peak_shift.v
channel/fdc_dpll.v
host/fdc_synchronizer.v
parts/fdc_separator.v
