host/fdc_delay.v
host/fdc_synchronizer.v
support/fdc_dm1883_cycle.v
support/fdc_dm1883_core.v
parts/fdc_dm1883.v
