#!/usr/bin/env python3
"""Time each engine reading a 720 KB disk of random data, as a multiple of real time."""

import argparse
import random
import re
import subprocess
import time
from pathlib import Path

TRIES = 3
# The slow engines read a sample. Seed 0 holds ce high; any other adds random clocks.
ENGINES = (
    ("C model", ["--engine", "c"]),
    ("RTL, ce high", ["--engine", "rtl", "--seed", "0", "--cylinders", "0-4"]),
    ("lockstep", ["--engine", "both", "--cylinders", "0-4"]),
)


def read(fdcsim: Path, image: Path, options: list[str]) -> tuple[float, float]:
    """Returns the simulated and the elapsed seconds; the second includes loading the image."""
    start = time.monotonic()
    done = subprocess.run(
        [fdcsim, "read", image, *options], capture_output=True, text=True, check=True
    )
    return float(re.findall(r"simulated ([\d.]+) s", done.stderr)[0]), time.monotonic() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    build = parser.parse_args().build
    image = build / "speed.img"
    image.write_bytes(random.Random(1).randbytes(737280))

    print(f"{'engine':<14} {'simulated':>10} {'elapsed':>9}  real time (best of {TRIES})")
    for name, options in ENGINES:
        simulated, elapsed = min(read(build / "fdcsim", image, options) for _ in range(TRIES))
        print(f"{name:<14} {simulated:>8.1f} s {elapsed:>7.2f} s  {simulated / elapsed:.3g} x")


if __name__ == "__main__":
    main()
