"""A host that takes a WD command from any moment to its end, and says what came of it.

The outcome has no times, so it holds across releases whose timing differs. A state's name is
PART-COMMAND-BYTES-TICK, where BYTES is how many the host had served when the state was saved.
"""

import ctypes as c
import hashlib
from pathlib import Path

from bench.tests.library.machine import DRQ, INTRQ, Machine, fdc

PATIENCE = 30_000_000


def formatted_track():
    def field(mark, body):
        return bytes(12) + b"\xf5" * 3 + bytes([mark]) + body + b"\xf7"

    return b"\x4e" * 60 + b"".join(
        field(0xFE, bytes([0, 0, r, 2]))
        + b"\x4e" * 22
        + field(0xFB, bytes([r]) * 512)
        + b"\x4e" * 60
        for r in range(1, 10)
    )


TRACK = formatted_track().ljust(20000, b"\x4e")


def serve(machine, command, served, ticks):
    """Returns the bytes that it moved, until INTRQ or for that long."""
    moved = bytearray()
    while True:
        pins = fdc.fdc_system_pins(machine.system)
        if pins & DRQ and command >> 4 in (0x8, 0x9, 0xC, 0xE):
            moved.append(fdc.fdc_system_read(machine.system, 3))
        elif pins & DRQ:
            place = served + len(moved)
            moved.append(TRACK[place] if command >= 0xF0 else place * 7 % 256)
            fdc.fdc_system_write(machine.system, 3, moved[-1])
        if pins & INTRQ or ticks <= 0:
            return moved
        ticks -= machine.run(ticks, DRQ | INTRQ)


def outcome(machine, command, served):
    moved = serve(machine, command, served, PATIENCE)
    assert fdc.fdc_system_pins(machine.system) & INTRQ, "the command never ended"
    machine.run(1000)
    status, track, sector = (fdc.fdc_system_read(machine.system, address) for address in range(3))
    cylinder = fdc.fdc_system_cylinder(machine.system, 0)
    if command >= 0xE0:  # the number of bytes in a turn is no part of the outcome
        moved = bytes([moved.count(0xA1) // 4])
    size = c.c_size_t()
    fdc.fdc_system_insert(machine.system, 0, None, False)
    image = fdc.fdc_disk_save_memory(machine.disk, b".imd", c.byref(size), machine.why)
    digests = (
        hashlib.sha1(data).hexdigest()[:8] for data in (moved, c.string_at(image, size.value))
    )
    return f"{status & 0x1D:02X} {track:02X} {sector:02X} {cylinder} {' '.join(digests)}"


def resumed_outcome(path: Path):
    part, command, served, _ = path.stem.split("-")
    machine = Machine(part)
    machine.load(path.read_bytes())
    return outcome(machine, int(command, 16), int(served))
