parts/fdc_wd2143.v
