host/fdc_delay.v
parts/fdc_wd2143.v
