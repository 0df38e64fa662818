tc8569/fdc_tc8569af_ticks.v
