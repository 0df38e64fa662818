host/fdc_synchronizer.v
parts/fdc_wd2143.v
