"""How the scripts call Yosys."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def sources_of(top: str) -> list[str]:
    """Relative to the project's folder, in which Yosys runs."""
    return [f"rtl/{name}" for name in (ROOT / f"rtl/lists/{top}.f").read_text().split()]


def yosys(script: str) -> str:
    """Returns its output. Raises CalledProcessError, with Yosys's message as its `stderr`."""
    words = ["yosys", "-q", "-p", script]
    return subprocess.run(words, cwd=ROOT, capture_output=True, text=True, check=True).stdout


def reading(top: str, **parameters: int) -> str:
    """The start of a Yosys script."""
    settings = "".join(f"chparam -set {name} {value} {top}; " for name, value in parameters.items())
    return f"read_verilog {' '.join(sources_of(top))}; {settings}hierarchy -top {top}; "
