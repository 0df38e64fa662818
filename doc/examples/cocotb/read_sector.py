"""python read_sector.py IMAGE: reads sector 6 through a WD1772 in RTL, under cocotb and Icarus.

The model and its drive run beside it, give it the drive's lines, and judge its outputs after every
tick. Put your own RTL in its place.
"""

import ctypes as c
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import cocotb
from cocotb.handle import Immediate
from cocotb.triggers import Timer
from cocotb_tools.runner import get_results, get_runner

INPUTS = ("ip_n", "tr00_n", "wprt_n")
OUTPUTS = ("drq", "intrq", "step", "dirc", "wg", "wd", "mo")
COMMAND, SECTOR, DATA = 0, 2, 3


def installed(variable: str) -> Path:
    words = ["pkg-config", f"--variable={variable}", "fdc"]
    return Path(subprocess.check_output(words, text=True).strip())


fdc = c.CDLL(str(installed("libdir") / "libfdc.so"))
fdc.fdc_part_find.restype = fdc.fdc_disk_load.restype = fdc.fdc_system_new.restype = c.c_void_p
fdc.fdc_part_pin.restype = fdc.fdc_system_pins.restype = c.c_uint64
fdc.fdc_system_read.restype = fdc.fdc_system_pulse.restype = c.c_uint8


class Bench:
    def __init__(self, dut: Any, image: str) -> None:
        why = c.create_string_buffer(1024)
        disk = c.c_void_p(fdc.fdc_disk_load(image.encode(), None, why))
        assert disk, why.value.decode()
        part = c.c_void_p(fdc.fdc_part_find(b"wd1772"))
        self.dut, self.model = dut, c.c_void_p(fdc.fdc_system_new(part))
        self.masks = {name: fdc.fdc_part_pin(part, name.encode()) for name in INPUTS + OUTPUTS}
        self.outputs = [(name, dut[name], self.masks[name]) for name in OUTPUTS]
        self.lines: tuple[int | None, ...] = ()
        self.half_clock = Timer(1, "step")
        fdc.fdc_system_insert(self.model, 0, disk, False)

    async def clock(self) -> None:
        for level in (0, 1):
            self.dut.clk.value = Immediate(level)
            await self.half_clock

    async def tick(self, address: int | None = None, written: int | None = None) -> None:
        """A read comes just before its tick, and a write just after it."""
        pins, pulse = fdc.fdc_system_pins(self.model), fdc.fdc_system_pulse(self.model)
        if (pins, pulse, address) != self.lines:  # writing a signal is slow
            self.lines = (pins, pulse, address)
            for name in INPUTS:
                self.dut[name].value = bool(pins & self.masks[name])
            self.dut.rd_n.value, self.dut.cs_n.value = not pulse, address is None
        if address is not None:
            self.dut.a.value, self.dut.d_in.value = address, written or 0
            self.dut.r_w.value = written is None
        await self.clock()

        if address is not None and written is None:
            assert self.dut.d_out.value == fdc.fdc_system_read(self.model, address)
        fdc.fdc_system_run(self.model, c.c_uint64(1), c.c_uint64(0))
        if written is not None:
            fdc.fdc_system_write(self.model, address, written)
        pins = fdc.fdc_system_pins(self.model)
        for name, signal, mask in self.outputs:
            assert bool(signal.value) == bool(pins & mask), name


@cocotb.test()
async def reads_a_sector(dut: Any) -> None:
    bench = Bench(dut, os.environ["IMAGE"])
    dut.ce.value, dut.dden_n.value, dut.cs_n.value, dut.rd_n.value, dut.mr_n.value = 1, 0, 1, 1, 0
    await bench.clock()
    dut.mr_n.value = 1
    for address, value in ((SECTOR, 6), (COMMAND, 0x88)):
        await bench.tick(address, value)
        await bench.tick()
    data = bytearray()
    while not dut.intrq.value:
        if dut.drq.value:
            await bench.tick(DATA)
            data.append(int(dut.d_out.value))
        await bench.tick()
    print(data.hex())


if __name__ == "__main__":
    rtl = installed("datadir") / "rtl"
    names = (rtl / "lists/fdc_wd1772.f").read_text().split()
    runner = get_runner("icarus")
    runner.build(sources=[rtl / name for name in names], hdl_toplevel="fdc_wd1772")
    image = {"IMAGE": os.path.abspath(sys.argv[1])}
    sys.exit(get_results(runner.test("read_sector", "fdc_wd1772", extra_env=image))[1])
