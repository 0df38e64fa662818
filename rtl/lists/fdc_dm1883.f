host/fdc_delay.v
support/fdc_dm1883_cycle.v
support/fdc_dm1883_core.v
parts/fdc_dm1883.v
