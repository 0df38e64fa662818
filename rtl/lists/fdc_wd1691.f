host/fdc_synchronizer.v
channel/fdc_phase_detector.v
parts/fdc_wd1691.v
