"""Time each engine reading a 720 KB disk of random data, an idle chip, and a large image."""

import argparse
import random
import re
import struct
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from scripts import speed_library

TRIES = 3
SAMPLE = ["--cylinders", "0-1"]  # for the slow engines


@dataclass
class Run:
    elapsed: float
    peak_mb: float
    simulated: float

    @property
    def speed(self) -> float:
        return self.simulated / self.elapsed


def best_run(*words: str | Path) -> Run:
    """GNU time starts the program, since a child of Python would count Python's own memory."""
    runs = []
    for _ in range(TRIES):
        start = time.monotonic()
        said = subprocess.run(["time", "-f", "%M", *words], capture_output=True, check=True).stderr
        simulated = re.search(rb"simulated ([\d.]+) s", said)
        peak_mb = int(said.split()[-1]) * 1024 / 1e6
        runs.append(Run(time.monotonic() - start, peak_mb, float(simulated[1]) if simulated else 0))
    return min(runs, key=lambda run: run.elapsed)


def five_revolutions(single: bytes, cylinders: int) -> bytes:
    """Of an SCP file that has one."""
    offsets, tracks = [0] * 168, bytearray()
    for slot in range(2 * cylinders):
        (at,) = struct.unpack_from("<I", single, 16 + 4 * slot)
        duration, count, start = struct.unpack_from("<3I", single, at + 4)
        offsets[slot] = 16 + 4 * 168 + len(tracks)
        tracks += single[at : at + 4]
        tracks += b"".join(
            struct.pack("<3I", duration, count, 64 + 2 * count * n) for n in range(5)
        )
        tracks += single[at + start : at + start + 2 * count] * 5
    return single[:5] + b"\5" + single[6:12] + struct.pack("<4x168I", *offsets) + tracks


class Table:
    def __init__(self) -> None:
        self.verdicts: list[bool] = []

    def row(self, what: str, figure: str, target: str = "", met: bool = True) -> None:
        verdict = f"{target:<26} {'ok' if met else 'FAIL'}" if target else ""
        print(f"{what:<42} {figure:>10}  {verdict}".rstrip(), flush=True)
        self.verdicts += [met] if target else []


def engines(table: Table, fdcsim: Path, image: Path) -> None:
    def speed(*options: str) -> float:
        return best_run(fdcsim, "read", image, *options).speed

    model = speed("--engine", "c")
    rtl = speed("--engine", "rtl", "--seed", "0", *SAMPLE)  # that seed holds ce high
    share = speed("--engine", "both", *SAMPLE) / rtl
    table.row("fdcsim read, times real time", f"{model:.0f}", "150 or more", model >= 150)
    table.row("WD1772 RTL, ce high", f"{rtl:.2f}", "1 or more", rtl >= 1)
    table.row("model against RTL", f"{model / rtl:.0f}", "75 or more", model / rtl >= 75)
    table.row("lockstep against RTL", f"{share:.0%}", "60% or more", share >= 0.6)


def idling(table: Table, fdcsim: Path, folder: Path) -> None:
    for part, setup in (("wd1772", ""), ("tc8569af", "write cr0 0C\n")):
        times = []
        for seconds in (1, 3600):
            scenario = folder / "idle.fdc"
            scenario.write_text(f"insert 0 blank\n{setup}" + f"wait {seconds}s\n" * 1000)
            times.append(best_run(fdcsim, "run", scenario, "--part", part, "--engine=c").elapsed)
        ratio = times[1] / times[0]
        table.row(f"idle {part}, an hour to a second", f"{ratio:.1f}", "under 2", ratio < 2)


def large_image(table: Table, fdcsim: Path, image: Path) -> None:
    flux = image.with_suffix(".scp")
    subprocess.run([fdcsim, "convert", image, "-o", flux], check=True)
    single, times = flux.read_bytes(), []
    for cylinders in (8, 80):
        megabytes = flux.write_bytes(five_revolutions(single, cylinders)) / 1e6
        run, limit = best_run(fdcsim, "read", flux, "--engine", "c"), 2 * megabytes + 32
        what = f"memory for {megabytes:.1f} MB of SCP"
        table.row(what, f"{run.peak_mb:.1f} MB", f"under {limit:.0f} MB", run.peak_mb < limit)
        times.append(run.elapsed)
    flux.unlink()
    ratio = times[1] / times[0]
    table.row("time of the larger to the smaller", f"{ratio:.1f}", "under 12", ratio < 12)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    build = parser.parse_args().build
    image, table = build / "speed.img", Table()
    image.write_bytes(random.Random(1).randbytes(737280))

    for one in speed_library.measure(build):
        target = f"{one.least:g} or more" if one.least else f"{one.most:g} or less"
        table.row(one.what, f"{one.figure:.2f}", target, one.least <= one.figure <= one.most)
    engines(table, build / "fdcsim", image)
    idling(table, build / "fdcsim", build)
    large_image(table, build / "fdcsim", image)
    print(f"{sum(table.verdicts)} passed, {table.verdicts.count(False)} failed")
    return 0 if all(table.verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
