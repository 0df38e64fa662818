host/fdc_host_port.v
channel/fdc_pulse_catch.v
channel/fdc_one_shot.v
channel/fdc_crc16.v
upd372/fdc_upd372_serial.v
upd372/fdc_upd372_core.v
parts/fdc_upd372.v
