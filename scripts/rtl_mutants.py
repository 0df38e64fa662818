#!/usr/bin/env python3
"""Yosys mutants of one part of each core, against lockstep. ABC proves survivors equivalent."""

import argparse
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import mutation
import suites
from variant_builds import fdcsim_around, reading, yosys

TOPS = {"wd1772": "fdc_wd1772", "tc8569af": "fdc_tc8569af", "upd372_bare": "fdc_upd372"}
MUTANTS, LEAST_KILLED = 200, 0.95
FIRST_SECONDS, PROOF_SECONDS = 6, 10  # of tests before a proof is tried, and of that proof
TO_AIGER = "techmap; dffunmap; setundef -zero -init; aigmap; opt_clean; write_aiger -zinit"


def build_mutants(build: Path, folder: Path, top: str, seed: int) -> tuple[Path, list[str]]:
    """Returns an fdcsim with them all, and the Yosys command of each."""
    plain, listing, verilog = folder / "plain.il", folder / "mutants.ys", folder / "mutants.v"
    script = (
        f"{reading(top)}prep -flatten -top {top}; opt -full -nosdff -nodffe; wreduce; opt_clean; "
    )
    script += (
        f"write_rtlil {plain}; mutate -list {MUTANTS} -seed {seed} -ctrl mutsel 8 1 -o {listing}"
    )
    yosys(script)
    yosys(f"read_rtlil {plain}; {TO_AIGER} {folder}/0.aig")
    script = f"read_rtlil {plain}; script {listing}; delete -input w:mutsel; opt_clean -purge; "
    yosys(f"{script}write_verilog -noattr {verilog}")
    text = re.sub(
        r"wire \[7:0\] mutsel;",
        lambda _: 'reg [7:0] mutsel = $c8("atoi(getenv(\\"MUTANT\\"))");',
        verilog.read_text(),
    )
    verilog.write_text(f"// verilator tracing_off\n// verilator lint_off UNOPTFLAT\n{text}")
    return fdcsim_around(build, top, verilog), listing.read_text().splitlines()


def tests_for(settings: suites.Settings, fdcsim: Path, part: str) -> list[mutation.Test]:
    paths = [
        path for path in sorted(suites.SCENARIOS.rglob("*.fdc")) if part in suites.parts_of(path)
    ]
    paths += [suites.random_traffic_file(settings, part, number) for number in range(3)]
    paths += [suites.stress_file(settings, part, 5_000_000, number, [])[0] for number in range(2)]
    start: list[str | Path] = [fdcsim, "--part", part, "--mismatch-folder", ""]
    timing = [] if part.endswith("_bare") else [mutation.Test([*start, "timing"])]
    return [mutation.Test([*start, "run", path]) for path in paths] + timing


def is_equivalent(folder: Path, number: int, command: str) -> bool:
    """For any inputs, from the state of all zeros."""
    mutant = folder / f"{number}.aig"
    always = re.sub(r"-ctrl mutsel 8 [0-9]+", "", command)
    yosys(f"read_rtlil {folder}/plain.il; {always}; {TO_AIGER} {mutant}")
    script = f"miter -n {folder}/0.aig {mutant}; scorr; dc2; pdr -T {PROOF_SECONDS}"
    said = subprocess.run(["yosys-abc", "-c", script], capture_output=True, text=True, check=False)
    return "Property proved" in said.stdout


def describe(command: str) -> str:
    """The cell's block and kind, the fault, and the lines; not those that instances span."""
    cell = re.findall(r"-cell (?:\$flatten)?(\S*?)\$(?:rtl|\d|auto)", command)[0].replace("\\", "")
    spans = re.findall(r"-src rtl/\w+/(\w+\.v):(\d+)\.\d+-(\d+)", command)
    lines = sorted({f"{name}:{first}" for name, first, last in spans if first == last != "0"})
    fault = re.findall(r"-(?:mode|port|portbit|ctrlbit|wire|wirebit) (\S+)", command)
    return " ".join([cell, *fault, *lines])


def judge(folder: Path, tests: list[mutation.Test], number: int, command: str) -> tuple[str, str]:
    rest, first = mutation.by_promise(tests), list[mutation.Test]()
    while rest and sum(test.seconds for test in first) < FIRST_SECONDS:
        first.append(rest.pop(0))
    if mutation.kills(first, number):
        return describe(command), "killed"
    if is_equivalent(folder, number, command):
        return describe(command), "equivalent"
    return describe(command), "killed" if mutation.kills(rest, number) else "survived"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(TOPS), help=" ".join(TOPS))
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    if not set(args.parts) <= set(TOPS):
        parser.error(f"the parts are {' '.join(TOPS)}")

    good = True
    settings = suites.Settings(args.build, args.seed, False, None, None, [])
    for part in args.parts:
        folder = args.build / "mutate" / part
        folder.mkdir(parents=True, exist_ok=True)
        fdcsim, commands = build_mutants(args.build, folder, TOPS[part], args.seed)
        tests = tests_for(settings, fdcsim, part)
        with ThreadPoolExecutor(args.jobs) as pool:
            list(pool.map(mutation.Test.calibrate, tests))
            verdicts = pool.map(partial(judge, folder, tests), range(1, MUTANTS + 1), commands)
            good &= mutation.report(part, list(verdicts), LEAST_KILLED)
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
