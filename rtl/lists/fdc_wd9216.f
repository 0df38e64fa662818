host/fdc_synchronizer.v
channel/fdc_pulse_catch.v
parts/fdc_wd9216.v
