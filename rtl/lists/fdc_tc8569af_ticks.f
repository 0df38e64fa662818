765/fdc_tc8569af_ticks.v
