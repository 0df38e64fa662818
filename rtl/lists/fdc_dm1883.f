support/fdc_dm1883_cycle.v
parts/fdc_dm1883.v
