#!/usr/bin/env python3
"""Run SystemC benches, print their rows as one table, and count the rows of each datasheet."""

import argparse
import re
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import synth
from jobs import execute
from lockstep import BOARDS_WITH_ROWS

ROW = re.compile(r"^(\S+) +(\d+) (.*)  (ok|FAIL|electrical|skipped)(?:: .*)?$", re.MULTILINE)


@dataclass
class Row:
    part: str
    line: int  # of the table's file
    name: str  # the symbol, the condition and the rest, with single spaces
    verdict: str
    text: str


@dataclass
class Run:
    status: int
    table: str
    heading: str
    rows: list[Row]
    complaints: str


def run_bench(program: Path, *words: str | Path) -> Run:
    status, out, err = execute([program, *words])
    table, heading = [*out.splitlines(), "", ""][:2]
    rows = [
        Row(found[1], int(found[2]), " ".join(found[3].split()), found[4], found[0])
        for found in ROW.finditer(out)
    ]
    return Run(status, table.removesuffix(":"), heading, rows, err)


def module_and_mhz(program: Path) -> tuple[str, int]:
    module, _, mhz = program.name.partition("-")
    return module, int(mhz)


def dump_row(program: Path, name: str, vcd: Path) -> None:
    """Of the first row with that line number, or whose symbol and condition start so."""
    rows = [row for row in run_bench(program, "fine").rows if row.verdict != "electrical"]
    for row in rows:
        if name == str(row.line) or row.name.startswith(f"{name} "):
            vcd.parent.mkdir(parents=True, exist_ok=True)
            extent = "all" if row.verdict == "skipped" else "fine"
            mhz = str(module_and_mhz(program)[1])
            run = run_bench(program, extent, mhz, str(row.line), "--vcd", vcd)
            if run.status not in (0, 1):
                sys.exit(run.complaints.strip())
            print(run.heading, *(seen.text for seen in run.rows if seen.line == row.line), sep="\n")
            return
    symbols = dict.fromkeys(row.name.split()[0] for row in rows)
    sys.exit(f"ROW={name}: the rows that can be shown are {' '.join(symbols)}")


def count_rows(runs: list[Run]) -> int:
    """Prints a line for each datasheet. Returns how many rows no part has at all."""
    verdicts: dict[str, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
    for run in runs:
        for row in run.rows:
            verdicts[run.table][row.line].add(row.verdict)

    orphans = 0
    print(f"\n{'datasheet':<30} rows  exercised  electrical  failed")
    for table, lines in sorted(verdicts.items()):
        texts = Path(table).read_text(encoding="utf-8-sig", errors="replace").splitlines()
        numbers = [n for n, text in enumerate(texts, 1) if text.strip('" \t')[:1] not in "#"][1:]
        absent = [number for number in numbers if number not in lines]
        failed = sum("FAIL" in seen for seen in lines.values()) + len(absent)
        exercised = sum(seen == {"ok"} for seen in lines.values())
        electrical = sum(seen == {"electrical"} for seen in lines.values())
        print(f"{table:<30} {len(numbers):>4} {exercised:>10} {electrical:>11} {failed:>7}")
        for number in absent:
            print(f"{table}:{number}: FAIL: no part exercises this row")
        orphans += len(absent)
    return orphans


def least_clock(vectors: str, folder: Path, program: Path) -> str:
    """Steps down from the bench's own clock, since a pass need not imply one at the next MHz."""
    module, least = module_and_mhz(program)
    while least > 1:
        run = run_bench(program, "fine", str(least - 1), "--vectors", vectors)
        if run.status:
            break
        least -= 1
    failures = dict.fromkeys(row.name.split()[0] for row in run.rows if row.text.endswith("FAIL"))
    limit = " ".join(failures) or run.complaints.strip().partition("\n")[0]

    synth.synthesize(module, folder, ASYNC_KHZ=least * 1000)
    fmax = synth.route(module, 1, folder)
    verdict = "" if least < fmax else "  FAIL: not below its Fmax"
    return f"{module:<18} {least:>9} {fmax:>6.1f}  {limit}{verdict}"


def show(run: Run, mhz: str) -> int:
    """Returns the number of failures."""
    for row in run.rows:
        print(f"{mhz:>3} {row.text}", flush=True)
    print(run.complaints, end="", file=sys.stderr)
    return max(sum(row.verdict == "FAIL" for row in run.rows), run.status != 0)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", nargs="+", type=Path)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--vectors", default="vectors/timing")
    parser.add_argument("--count", action="store_true", help="the programs cover their datasheets")
    parser.add_argument("--full", action="store_true", help="also find each part's least clock")
    args = parser.parse_args()

    runs: list[Run] = []
    failed = 0
    with ThreadPoolExecutor(args.jobs) as pool:
        run_all = pool.map(lambda p: run_bench(p, "all", "--vectors", args.vectors), args.programs)
        for program, run in zip(args.programs, run_all, strict=True):
            if not runs:
                print(f"MHz {run.heading}")
            runs.append(run)
            failed += show(run, str(module_and_mhz(program)[1]))
        if args.count:
            parts = {row.part for run in runs for row in run.rows}
            for board in (name for name in BOARDS_WITH_ROWS if name.split("_")[0] in parts):
                words = ["timing", "--part", board, "--vectors", args.vectors]
                runs.append(run_bench(args.build / "fdcsim", *words))
                failed += show(runs[-1], "-")
            failed += count_rows(runs)
        if args.full:
            folder = args.build / "timing/synth"
            folder.mkdir(exist_ok=True)
            slowest = sorted(args.programs, key=module_and_mhz, reverse=True)
            programs = {module_and_mhz(program)[0]: program for program in slowest}.values()
            print(f"\n{'top':<18} least MHz   Fmax  what fails 1 MHz lower")
            for line in pool.map(partial(least_clock, args.vectors, folder), sorted(programs)):
                print(line, flush=True)
                failed += "FAIL" in line
    print(f"{sum(row.verdict == 'ok' for run in runs for row in run.rows)} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
