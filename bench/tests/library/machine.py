"""A system from the shared library, with a host that serves any command.

As a program it takes a folder of states, named PART-ANYTHING.state, and prints how each one ends.
"""

import ctypes as c
import hashlib
import random
import sys
from pathlib import Path

from bench.tests.support.settings import BUILD

DRQ, INTRQ = 1 << 32, 1 << 33
IMAGE = hashlib.shake_128(b"disk").digest(184320)

fdc = c.CDLL(str(BUILD / "libfdc.so"))
fdc.fdc_part_find.restype = fdc.fdc_system_new.restype = c.c_void_p
fdc.fdc_disk_load_memory.restype = fdc.fdc_disk_save_memory.restype = c.c_void_p
fdc.fdc_system_pins.restype = fdc.fdc_system_run.restype = c.c_uint64
fdc.fdc_system_read.restype = fdc.fdc_system_load.restype = c.c_uint8
fdc.fdc_system_save.restype = c.c_size_t


class Machine:
    def __init__(self, part):
        self.part, self.why = part, c.create_string_buffer(1024)
        size = c.c_size_t(len(IMAGE))
        self.disk = c.c_void_p(fdc.fdc_disk_load_memory(IMAGE, size, None, self.why))
        self.system = c.c_void_p(fdc.fdc_system_new(c.c_void_p(fdc.fdc_part_find(part.encode()))))
        fdc.fdc_system_insert(self.system, 0, self.disk, False)

    def run(self, ticks, watch=0):
        return fdc.fdc_system_run(self.system, c.c_uint64(ticks), c.c_uint64(watch))

    def write(self, address, values, pause=200):
        for value in bytes.fromhex(values):
            fdc.fdc_system_write(self.system, address, value)
            self.run(pause)

    def save(self):
        state = c.create_string_buffer(fdc.fdc_system_save(self.system, None, c.c_size_t(0)))
        fdc.fdc_system_save(self.system, state, c.c_size_t(len(state)))
        return state.raw

    def load(self, state):
        good = fdc.fdc_system_load(self.system, state, c.c_size_t(len(state)), self.why)
        assert good and not self.why.value, self.why.value

    def serve(self, ticks):
        """Returns a digest of when each request came and what was read. It keeps no state."""
        log = hashlib.sha1()
        while ticks > 0:
            ticks -= self.run(ticks, DRQ | INTRQ)
            pins = fdc.fdc_system_pins(self.system)
            log.update(f"{ticks} {pins} {self.answer(pins)}".encode())
        return log.hexdigest()

    def answer(self, pins):
        read, write = fdc.fdc_system_read, fdc.fdc_system_write
        if self.part == "upd372":
            write(self.system, 6, 7)
            return read(self.system, 2)
        if self.part in ("tc8569af", "upd765a"):
            status = read(self.system, 4)
            if status & 0xE0 == 0xA0:
                write(self.system, 5, 2)
            return status & 0xC0 == 0xC0 and read(self.system, 5)
        value = read(self.system, 3)
        if pins & DRQ:
            write(self.system, 3, (value * 5 + 1) % 0xF5)
        return value

    def ending(self):
        """Of the next two turns, and of the disk behind them."""
        events, size = self.serve(3200000), c.c_size_t()
        fdc.fdc_system_insert(self.system, 0, None, False)
        image = fdc.fdc_disk_save_memory(self.disk, b".imd", c.byref(size), self.why)
        return f"{events[:16]} {hashlib.sha1(c.string_at(image, size.value)).hexdigest()[:16]}"


def started(part, command):
    """A machine at a moment, which its arguments fix, within the command."""
    machine = Machine(part)
    if part == "tc8569af":
        machine.write(2, "1C")
        machine.write(7, "02")
        machine.write(5, f"03 D0 01 {command}")
    elif part == "upd765a":
        machine.write(5, f"03 D1 03 {command}", 300)
    elif part == "upd372":
        machine.write(0, "08")
        machine.write(3, command)
    else:
        machine.run(2000)
        machine.write(3, "05")
        machine.write(0, command)
    machine.serve(random.Random(part + command).randrange(850000, 1000000))
    return machine


if __name__ == "__main__":
    for path in sorted(Path(sys.argv[1]).glob("*.state")):
        resumed = Machine(path.name.split("-")[0])
        resumed.load(path.read_bytes())
        print(path.name, resumed.ending())
