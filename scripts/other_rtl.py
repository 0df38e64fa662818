"""Verilog other than a part's own sources, such as a netlist or a mutant, in lockstep."""

import subprocess
from pathlib import Path


def sources_of(top: str) -> list[str]:
    return [f"rtl/{name}" for name in Path(f"rtl/lists/{top}.f").read_text().split()]


def yosys(script: str) -> None:
    """Raises CalledProcessError, with Yosys's message as its `stderr`."""
    subprocess.run(["yosys", "-q", "-p", script], capture_output=True, text=True, check=True)


def reading(top: str, **parameters: int) -> str:
    """The start of a Yosys script."""
    settings = "".join(f"chparam -set {name} {value} {top}; " for name, value in parameters.items())
    return f"read_verilog {' '.join(sources_of(top))}; {settings}hierarchy -top {top}; "


def fdcsim_around(build: Path, top: str, verilog: Path) -> Path:
    """Builds an fdcsim beside that file, with the file's module `top` as its only RTL."""
    fdcsim = verilog.with_name("fdcsim")
    settings = [f"BUILD={build}", f"VERILATED={verilog.parent}", f"FDCSIM={fdcsim}"]
    settings += [f"MODELS={top}", f"SOURCES_OF={verilog}"]
    subprocess.run(["make", "-s", *settings, fdcsim], stdout=subprocess.DEVNULL, check=True)
    return fdcsim
