"""For each check of the kit, a fault that it must catch; see saboteur.py for the words."""


def misreads(mask, value, flip, at=0):
    """It takes that command for another."""
    return {"write_at": at, "mask": mask, "value": value, "flip": flip}


def misreads_765(value, flip):
    return misreads(0xFF, value, flip, at=1)


def loses(bits, at=0):
    return {"read_at": at, "keep": 0xFF ^ bits}


def loses_765(bits):
    """Of each byte that its data register gives."""
    return loses(bits, at=1)


def stuck(pin, level):
    return {"pin": pin, "level": level}


def slow(percent):
    return {"slow": 100 // percent}


WRONG_DATA = {"read_at": 3, "toggle": 0x01}
NO_WRITE_DATA = stuck("wd", 0)
WD = {
    "force_interrupt.abort": misreads(0xFF, 0xD0, 0x08),
    "force_interrupt.immediate": misreads(0xFF, 0xD8, 0x08),
    "force_interrupt.index": misreads(0xFF, 0xD4, 0x04),
    "head.load_flag": misreads(0xFF, 0x00, 0x08),
    "head.unloads": stuck("hld", 1),
    "head.waits_for_hlt": stuck("hlt", 1),
    "motor.spin_up": misreads(0xFF, 0x00, 0x08),
    "read_address.crc": loses(0x80, at=3),
    "read_address.id": loses(0xFF, at=2),
    "read_address.id_fm": WRONG_DATA,
    "read_sector.byte_rate": stuck("drq", 1),
    "read_sector.data": WRONG_DATA,
    "read_sector.data_crc": loses(0x08),
    "read_sector.data_crc_fm": loses(0x08),
    "read_sector.deleted_mark": loses(0x20),
    "read_sector.fm": stuck("dden_n", 0),
    "read_sector.id_crc": loses(0x08),
    "read_sector.lengths": WRONG_DATA,
    "read_sector.lost_data": loses(0x04),
    "read_sector.lost_data_fm": loses(0x04),
    "read_sector.multiple": misreads(0xF0, 0x90, 0x10),
    "read_sector.multiple_fm": misreads(0xF0, 0x90, 0x10),
    "read_sector.not_found": loses(0x10),
    "read_sector.not_found_fm": loses(0x10),
    "read_sector.other_lengths": misreads(0xFF, 0x80, 0x08),
    "read_sector.search_limit": misreads(0xFF, 0x02, 0x03, at=2),
    "read_track.index_to_index": misreads(0xF0, 0xE0, 0x20),
    "ready.ends_transfers": stuck("ready", 1),
    "ready.interrupts": misreads(0xFF, 0xD2, 0x02),
    "registers.density_at_once": stuck("dden_n", 0),
    "registers.interrupt": stuck("intrq", 1),
    "registers.read_back": loses(0x80, at=2),
    "reset.ends_command": stuck("mr_n", 1),
    "reset.restores": stuck("mr_n", 1),
    "reset.sector_register": stuck("mr_n", 1),
    "restore.track_0": loses(0x04),
    "seek.fast_step_rates": misreads(0xFE, 0x1A, 0x01),
    "seek.fd1771_step_rates": slow(5),
    "seek.position": stuck("dirc", 1),
    "seek.slow_step_rates": misreads(0xFE, 0x1A, 0x01),
    "seek.step_rate": slow(5),
    "seek.verify": misreads(0xFF, 0x1C, 0x04),
    "seek.verify_fm": misreads(0xFF, 0x1C, 0x04),
    "seek.wd1772_step_rates": misreads(0xFF, 0x18, 0x01),
    "side.compare": misreads(0xFF, 0x82, 0x02),
    "side.select": stuck("sso", 0),
    "status.drive_lines": loses(0x02),
    "status.write_protect": stuck("wprt_n", 1),
    "status.write_protect_177x": stuck("wprt_n", 1),
    "step.direction_and_update": misreads(0xFF, 0x48, 0x10),
    "write_sector.data": NO_WRITE_DATA,
    "write_sector.deleted_mark": misreads(0xFF, 0xA9, 0x01),
    "write_sector.fm": NO_WRITE_DATA,
    "write_sector.four_marks": misreads(0xFF, 0xAB, 0x02),
    "write_sector.gate_time": stuck("wg", 1),
    "write_sector.lost_data": loses(0x04),
    "write_sector.protected": stuck("wprt_n", 1),
    "write_sector.protected_fm": stuck("wprt_n", 1),
    "write_track.fm": misreads(0xFF, 0xF7, 0x80, at=3),
    "write_track.format": misreads(0xFF, 0xF5, 0x54, at=3),
    "write_track.protected": stuck("wprt_n", 1),
}
NEC = {
    "format.track": misreads_765(0xE5, 0x01),
    "invalid.code": misreads_765(0x1F, 0x1B),
    "invalid.flags": misreads_765(0x44, 0x40),
    "read_data.bad_cylinder": loses_765(0x02),
    "read_data.control_mark": misreads_765(0x46, 0x20),
    "read_data.data_crc": loses_765(0x20),
    "read_data.dma": stuck("tc", 0),
    "read_data.fm": misreads_765(0x06, 0x40),
    "read_data.lengths": misreads_765(0x02, 0x03),
    "read_data.multi_track": misreads_765(0xC6, 0x80),
    "read_data.no_data": loses_765(0x10),
    "read_data.not_ready": loses_765(0x08),
    "read_data.overrun": loses_765(0x10),
    "read_data.polled": misreads_765(0x02, 0x03),
    "read_data.skip": misreads_765(0x66, 0x20),
    "read_deleted.data": misreads_765(0x4C, 0x0A),
    "read_diagnostic.order": misreads_765(0x42, 0x04),
    "read_id.blank_track": loses_765(0x01),
    "read_id.id": loses_765(0x08),
    "ready.change": stuck("rdy_n", 0),
    "recalibrate.limit": loses_765(0x10),
    "recalibrate.track_0": stuck("tk0_n", 1),
    "reset.ends_command": stuck("reset", 0),
    "scan.equal": loses_765(0x08),
    "scan.low_or_equal": misreads_765(0x59, 0x04),
    "seek.position": stuck("dr", 1),
    "seek.step_rate": slow(10),
    "sense_device.lines": stuck("wp_n", 1),
    "specify.head_times": stuck("hl", 1),
    "status.phases": loses(0x10),
    "write_data.data": stuck("wdt1", 0),
    "write_data.fault": stuck("fault_n", 1),
    "write_data.protected": stuck("wp_n", 1),
    "write_data.terminal_count": stuck("tc", 0),
    "write_deleted.mark": misreads_765(0x49, 0x0C),
}

LOST_WRITE = stuck("sd_buff_din", 0)
WD_BLOCKS = WD | {
    "read_sector.data": stuck("side", 0),
    "seek.position": misreads(0xFF, 0x03, 0x01, at=3),
    "write_sector.data": LOST_WRITE,
    "write_sector.protected": stuck("img_readonly", 0),
    "write_track.format": LOST_WRITE,
}
NEC_BLOCKS = NEC | {
    "read_data.lengths": misreads_765(0x01, 0x03),
    "read_data.no_data": loses_765(0x04),
    "read_data.polled": misreads_765(0x04, 0x04),
    "read_id.id": loses_765(0x01),
    "recalibrate.track_0": misreads_765(0x07, 0x03),
    "seek.position": misreads_765(0x05, 0x01),
    "sense_device.lines": stuck("img_readonly", 0),
    "write_data.data": LOST_WRITE,
    "write_data.protected": stuck("img_readonly", 0),
}
