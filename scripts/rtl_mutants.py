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
from jobs import Settings, execute
from lanes import build_lanes
from lockstep import SCENARIOS, parts_of, random_traffic_file, stress_file
from variant_builds import reading, yosys

TOPS = {"wd1772": "fdc_wd1772", "tc8569af": "fdc_tc8569af", "upd372_bare": "fdc_upd372"}
MUTANTS, LEAST_KILLED, PROOF_SECONDS = 200, 0.95, 10
FIRST_TESTS = 4  # these leave few enough mutants for a narrower and faster simulation
TO_AIGER = "techmap; dffunmap; setundef -zero -init; aigmap; opt_clean; write_aiger -zinit"


def sample(design: Path, top: str, seed: int) -> list[str]:
    """Returns a Yosys command for each mutant. What the part ties off is pruned first."""
    listing = design.with_name("mutants.ys")
    script = (
        f"{reading(top)}prep -flatten -top {top}; opt -full -nosdff -nodffe; wreduce; opt_clean; "
    )
    script += f"write_rtlil {design}; mutate -list {MUTANTS} -seed {seed} -o {listing}"
    yosys(script)
    # Read afresh, as each mutant is, so that the ports are in the same order.
    yosys(f"read_rtlil {design}; {TO_AIGER} {design.with_suffix('.aig')}")
    return listing.read_text().splitlines()


def scenarios_for(settings: Settings, part: str) -> list[Path]:
    """The busiest first."""
    paths = [random_traffic_file(settings, part, number) for number in range(FIRST_TESTS - 1)]
    paths += [stress_file(settings, part, 5_000_000, 0, [])[0]]
    every = sorted(SCENARIOS.rglob("*.fdc"))
    return paths + [path for path in every if part in parts_of(path)]


def killed_by(fdcsim: Path, part: str, seed: int, scenario: Path) -> set[int]:
    """Returns lanes. Each scenario has another power-up state."""
    words: list[str | Path] = [fdcsim, "run", scenario, "--part", part, "--seed", str(seed)]
    status, out, err = execute([*words, "--mismatch-folder", ""])
    if status:
        sys.exit(f"{scenario} fails with no mutant: {err}")
    return set(map(int, re.findall(r"^killed: (\d+)", out, re.MULTILINE)))


def is_equivalent(design: Path, number: int, command: str) -> bool:
    """For any inputs, from the state of all zeros."""
    mutant = design.with_name(f"{number}.aig")
    yosys(f"read_rtlil {design}; {command}; {TO_AIGER} {mutant}")
    script = f"miter -n {design.with_suffix('.aig')} {mutant}; scorr; dc2; pdr -T {PROOF_SECONDS}"
    said = subprocess.run(["yosys-abc", "-c", script], capture_output=True, text=True, check=False)
    return "Property proved" in said.stdout


def describe(command: str) -> str:
    """The cell's block and kind, the fault, and the lines; not those that instances span."""
    cell = re.findall(r"-cell (?:\$flatten)?(\S*?)\$(?:rtl|\d|auto)", command)[0].replace("\\", "")
    spans = re.findall(r"-src rtl/\w+/(\w+\.v):(\d+)\.\d+-(\d+)", command)
    lines = sorted({f"{name}:{first}" for name, first, last in spans if first == last != "0"})
    fault = re.findall(r"-(?:mode|port|portbit|ctrlbit|wire|wirebit) (\S+)", command)
    return " ".join([cell, *fault, *lines])


def judge(settings: Settings, pool: ThreadPoolExecutor, part: str) -> bool:
    design = settings.build / "mutate" / part / "design.il"
    design.parent.mkdir(parents=True, exist_ok=True)
    alive = commands = sample(design, TOPS[part], settings.seed)
    scenarios = scenarios_for(settings, part)

    for stage in (scenarios[:FIRST_TESTS], scenarios[FIRST_TESTS:]):
        run = partial(killed_by, build_lanes(settings.build, design, TOPS[part], alive), part)
        killed = set[int]().union(*pool.map(run, range(1, len(stage) + 1), stage))
        alive = [command for lane, command in enumerate(alive, 1) if lane not in killed]
    proofs = pool.map(partial(is_equivalent, design), range(len(alive)), alive)
    fates = {
        command: "equivalent" if proved else "survived"
        for command, proved in zip(alive, proofs, strict=True)
    }
    return mutation.report(
        part, [(describe(one), fates.get(one, "killed")) for one in commands], LEAST_KILLED
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(TOPS), help=" ".join(TOPS))
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    if not set(args.parts) <= set(TOPS):
        parser.error(f"the parts are {' '.join(TOPS)}")

    settings = Settings(args.build, args.seed, False, None, None, [])
    with ThreadPoolExecutor(args.jobs) as pool:
        failed = sum(not judge(settings, pool, part) for part in args.parts)
    print(f"{len(args.parts) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
