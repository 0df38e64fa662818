"""Builds of fdcsim around something other than the plain sources, such as a netlist or mutants."""

import os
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


def make(*words: str | Path) -> None:
    """As a make of its own, whichever one may have started this script."""
    env = {
        name: value for name, value in os.environ.items() if name not in ("MAKEFLAGS", "MAKELEVEL")
    }
    subprocess.run(["make", "-s", *words], stdout=subprocess.DEVNULL, env=env, check=True)


def fdcsim_around(build: Path, top: str, verilog: Path) -> Path:
    """Builds an fdcsim beside that file, with the file's module `top` as its only RTL."""
    fdcsim = verilog.with_name("fdcsim")
    settings = [f"BUILD={build}", f"VERILATED={verilog.parent}", f"FDCSIM={fdcsim}"]
    make(*settings, f"MODELS={top}", f"SOURCES_OF={verilog}", fdcsim)
    return fdcsim


def model_only(build: Path, folder: Path, flags: str, *goals: str | Path) -> None:
    """Builds programs in `folder` whose every engine is the model. They link `build`'s RTL."""
    settings = [f"BUILD={folder}", f"RUNTIME={build}/verilated", "BORROWED=1"]
    make(*settings, f"CFLAGS={flags} -DMODEL_ONLY", "LTO=", *goals)
