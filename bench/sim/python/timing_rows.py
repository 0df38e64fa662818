"""Reads the rows that the timing benches print, and gets the waveform of one."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

from bench.sim.python.programs import Build, Words

VERDICTS = "ok|FAIL|deviates|electrical|skipped"
ROW = re.compile(rf"^(\S+) +(\d+) (.*?)  ({VERDICTS})(?:: .*)?$", re.MULTILINE)
CIRCUITS_WITH_ROWS = ["fd1793_wd1691"]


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


def run_rows(build: Build, words: Words) -> Run:
    done = build.run(words)
    table, heading = [*done.stdout.splitlines(), "", ""][:2]
    rows = [
        Row(found[1], int(found[2]), " ".join(found[3].split()), found[4], found[0])
        for found in ROW.finditer(done.stdout)
    ]
    return Run(done.returncode, table.removesuffix(":"), heading, rows, done.stderr)


def run_bench(build: Build, model: str, *words: object) -> Run:
    """A model is named MODULE-MHZ."""
    return run_rows(build, [build.folder / "timing_bench", model, *words])


def module_and_mhz(model: str) -> tuple[str, int]:
    module, _, mhz = model.partition("-")
    return module, int(mhz)


def dump_row(build: Build, model: str, name: str, vcd: Path) -> None:
    """Of the first row with that line number, or whose symbol and condition start so."""
    listing = run_bench(build, model, "fine")
    if not listing.rows:
        sys.exit(listing.complaints.strip())
    rows = [row for row in listing.rows if row.verdict != "electrical"]
    for row in rows:
        if name == str(row.line) or row.name.startswith(f"{name} "):
            vcd.parent.mkdir(parents=True, exist_ok=True)
            extent = "all" if row.verdict == "skipped" else "fine"
            run = run_bench(build, model, extent, module_and_mhz(model)[1], row.line, "--vcd", vcd)
            if run.status not in (0, 1):
                sys.exit(run.complaints.strip())
            print(run.heading, *(seen.text for seen in run.rows if seen.line == row.line), sep="\n")
            return
    symbols = dict.fromkeys(row.name.split()[0] for row in rows)
    sys.exit(f"ROW={name}: the rows that can be shown are {' '.join(symbols)}")
