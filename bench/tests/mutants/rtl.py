"""Yosys mutants of one part of each core, against lockstep. ABC proves survivors equivalent."""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from bench.sim.python.programs import execute
from bench.tests.mutants import mutation
from bench.tests.mutants.lanes import build_lanes
from bench.tests.random.runs import aimed_file, careless_file
from bench.tests.support.settings import BENCH, BUILD, JOBS, PART, SEED, chosen
from scripts.yosys import reading, yosys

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


def scenarios_for(part: str) -> list[Path]:
    """The busiest first."""
    paths = [careless_file(part, number) for number in range(FIRST_TESTS - 1)]
    paths += [aimed_file(part, 5_000_000, 0, [])[0]]
    return paths + [one.path for one in BENCH.scenarios() if part in one.parts]


def killed_by(folder: Path, part: str, seed: int, scenario: Path) -> set[int]:
    """Returns lanes of the model in that folder. Each scenario has another power-up state."""
    words = [BENCH.fdcsim, "run", scenario, "--part", part, "--seed", seed, "--mismatch-folder", ""]
    done = execute(words, env=os.environ | {"LD_LIBRARY_PATH": str(folder)})
    if done.returncode:
        sys.exit(f"{scenario} fails with no mutant: {done.stderr}")
    return set(map(int, re.findall(r"^killed: (\d+)", done.stdout, re.MULTILINE)))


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


def judge(part: str, jobs: int) -> bool:
    design = BUILD / "mutate" / part / "design.il"
    design.parent.mkdir(parents=True, exist_ok=True)
    alive = commands = sample(design, TOPS[part], SEED)
    scenarios = scenarios_for(part)

    with ThreadPoolExecutor(jobs) as pool:
        for stage in (scenarios[:FIRST_TESTS], scenarios[FIRST_TESTS:]):
            build_lanes(design, TOPS[part], alive)
            run = partial(killed_by, design.parent, part)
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
    parts = chosen(list(TOPS))
    if not parts:
        sys.exit(f"PART={PART}: the parts are {' '.join(TOPS)}")
    failed = sum(not judge(part, JOBS) for part in parts)
    print(f"{len(parts) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
