"""Sweep each data separator against a worsening drive, print the results and draw the curves."""

import argparse
import json
import math
import random
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from bench.sim.python.programs import execute
from scripts import plots

SECTORS, HEADS, SIZE = 9, 2, 512
FORMS = {
    "plain": ["--part", "fd1793", "--separator", "plain"],
    "compensated": ["--part", "fd1793", "--separator", "compensated"],
    "WD9216": ["--part", "fd1793_wd9216"],
    "WD1691": ["--part", "fd1793_wd1691"],
}
# Per cent of sectors, under peak shift. The plain loop is wide for worn disks, and pays here.
BEARABLE = {"plain": 3}
LOCK_SPEEDS = (-9, -6, -3, 0, 3, 6, 9)
LONGEST_LOCK_US = 100

Curves = dict[str, list[float]]


@dataclass
class Sweep:
    title: str
    impairment: str  # for --impair, with {} for the point
    points: list[float]
    # For each form, the ends of the range in which it must lose no more than 1%, or BEARABLE.
    floors: dict[str, tuple[float, float]]


SWEEPS = (
    Sweep(
        "peak shift: width of the read pulse in µs",
        "pulse_width={}us,jitter=30ns,speed=0.01%",  # to meet every phase of the ticks
        [6, 8, 9, 10, 10.5, 11, 11.5, 12, 12.5, 13],
        {"plain": (6, 11.5), "compensated": (6, 12), "WD9216": (6, 8), "WD1691": (6, 8)},
    ),
    Sweep(
        "jitter: sigma in ns",
        "jitter={}ns",
        [50, 100, 125, 150, 175, 200, 225, 250, 275],
        {"plain": (50, 175), "compensated": (50, 175), "WD9216": (50, 100), "WD1691": (50, 150)},
    ),
    Sweep(
        "speed error in %",
        "speed={}%,jitter=50ns",
        [-30, -25, -20, -15, -10, -5, -2, 2, 5, 10, 15, 20, 25, 30, 35],
        {"plain": (-20, 25), "compensated": (-20, 25), "WD9216": (-2, 2), "WD1691": (-10, 20)},
    ),
)


@dataclass
class Bench:
    fdcsim: Path
    folder: Path
    cylinders: int

    def __post_init__(self) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        self.content = random.Random(1).randbytes(40 * HEADS * SECTORS * SIZE)
        self.image = self.folder / "disk.img"
        self.image.write_bytes(self.content)

    def percent_lost(self, form: str, impairment: str) -> float:
        words: list[str | Path] = [self.fdcsim, "read", self.image, "--json", "--engine", "c"]
        words += ["--retries", "0", "--cylinders", f"0-{self.cylinders - 1}"]
        done = execute([*words, "--impair", impairment, *FORMS[form]])
        if done.returncode not in (0, 1):
            sys.exit(done.stderr)
        good = 0
        for sector in map(json.loads, done.stdout.splitlines()):
            at = ((sector["cyl"] * HEADS + sector["head"]) * SECTORS + sector["r"] - 1) * SIZE
            good += sector["status"] == "ok" and sector["data"] == self.content[at:][:SIZE].hex()
        return 100 - 100 * good / (self.cylinders * HEADS * SECTORS)

    def lock_times(self, form: str) -> list[float]:
        """By the timing bench's own experiment, with rows for each speed added to its table."""
        folder = self.folder / form
        folder.mkdir(exist_ok=True)
        lines = Path("vectors/timing/fd179x.tsv").read_text().splitlines()
        lines = [line for line in lines if not line.startswith("lock-time")] + [
            f"lock-time\tMFM 00 {speed:+}%\t-\t-\t{LONGEST_LOCK_US}\tus\toutput\tsweep\t"
            f"{FORMS[form][1]}\ttick\t-\t-\t-"
            for speed in LOCK_SPEEDS
        ]
        (folder / "fd179x.tsv").write_text("".join(f"{line}\n" for line in lines))
        words: list[str | Path] = [self.fdcsim, "timing", "--engine", "c", "--vectors", folder]
        rows = re.findall(r"lock-time.*", execute([*words, *FORMS[form]]).stdout)
        times = (re.search(r"([\d.]+) (?:us|(?<=\b0 )ns) +\S+ us +ok", row) for row in rows)
        return [float(time[1]) if time else math.nan for time in times]


def print_table(title: str, points: list[float], curves: Curves) -> None:
    print(f"\n{title}\n{'':<12}", *(f"{point:>5g}" for point in points))
    for form, values in curves.items():
        print(f"{form:<12}", *("    -" if math.isnan(v) else f"{v:>5.1f}" for v in values))


def shortfalls(sweep: Sweep, curves: Curves) -> list[str]:
    shifts = sweep.impairment.startswith("pulse_width")
    found = [
        f"{form} loses {lost:.1f}% at {sweep.impairment.format(point)}"
        for form, (least, most) in sweep.floors.items()
        for point, lost in zip(sweep.points, curves[form], strict=True)
        if least <= point <= most and lost > (BEARABLE.get(form, 1) if shifts else 1)
    ]
    if shifts:
        found += [
            f"compensation loses more than the plain loop at {point} µs"
            for point, plain, compensated in zip(
                sweep.points, curves["plain"], curves["compensated"], strict=True
            )
            if compensated > plain
        ]
    return found


def draw(panels: list[tuple[str, str, list[float], Curves]], path: Path) -> None:
    picture = plots.figure(9, 6)
    for number, (title, quantity, points, curves) in enumerate(panels, 1):
        axes = picture.add_subplot(2, 2, number, xlabel=title, ylabel=quantity)
        for (form, values), marker in zip(curves.items(), "ox^s", strict=True):
            axes.plot(points, values, marker=marker, fillstyle="none", label=form)
        axes.grid(alpha=0.3)
    picture.axes[0].legend()
    plots.save(picture, path)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--full", action="store_true", help="90 sectors a point; for the manual")
    args = parser.parse_args()
    bench = Bench(args.build / "fdcsim", args.build / "margins", 5 if args.full else 1)

    panels = []
    failures: list[list[str]] = []
    with ThreadPoolExecutor(args.jobs) as pool:
        for sweep in SWEEPS:
            settings = [sweep.impairment.format(point) for point in sweep.points]
            curves = {
                form: list(pool.map(bench.percent_lost, [form] * len(settings), settings))
                for form in FORMS
            }
            print_table(f"% of sectors lost against {sweep.title}", sweep.points, curves)
            panels.append((sweep.title, "% of sectors lost", sweep.points, curves))
            failures.append(shortfalls(sweep, curves))
        curves = dict(zip(FORMS, pool.map(bench.lock_times, FORMS), strict=True))
    speeds = [float(speed) for speed in LOCK_SPEEDS]
    print_table("lock time in µs at 500 kbit/s against speed error in %", speeds, curves)
    panels.append(("speed error in %", "lock time in µs, at 500 kbit/s", speeds, curves))

    path = Path("doc/pictures/margins.svg") if args.full else bench.folder / "margins.svg"
    draw(panels, path)
    print(f"\nthe curves are in {path}", *(f"  FAIL: {f}" for s in failures for f in s), sep="\n")
    failed = sum(map(bool, failures))
    print(f"{len(failures) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
