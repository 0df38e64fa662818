wrappers/fdc_half_rate.v
