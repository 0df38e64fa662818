"""Yosys mutants of one part of each core, and of the virtual drive, against lockstep.

ABC proves survivors equivalent.
"""

import os
import re
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from bench.sim.python.programs import ROOT, Done, execute
from bench.tests.drive import runs as drive
from bench.tests.mutants import mutation
from bench.tests.mutants.lanes import PARAMETERS, build_lanes
from bench.tests.random.runs import aimed_file, careless_file
from bench.tests.support.settings import BENCH, BUILD, JOBS, PART, SEED, chosen
from scripts.yosys import reading, yosys

TOPS = {
    "wd1772": "fdc_wd1772",
    "tc8569af": "fdc_tc8569af",
    "upd372_bare": "fdc_upd372",
    "drive": "fdc_drive",
}
HARNESSES = ROOT / "bench/sim/harness"
MUTANTS, LEAST_KILLED, PROOF_SECONDS = 200, 0.95, 10
FIRST_RUNS = 4  # these leave few enough mutants for a narrower and faster simulation
# A proof must hold whatever a memory gives, and keep all that goes to it.
TO_AIGER = "expose -evert t:$mem_v2; "
TO_AIGER += "techmap; dffunmap; setundef -zero -init; aigmap; opt_clean; write_aiger -zinit"

Run = Callable[..., Done]  # takes the options of subprocess.run()


def harness_of(part: str) -> str:
    if part == "drive":
        return (HARNESSES / "drive.v").read_text()
    macros = execute([BUILD / "describe_part", TOPS[part]]).stdout
    return macros + (HARNESSES / "lockstep.v").read_text()


def sample(design: Path, top: str, harness: str) -> list[str]:
    """Returns a Yosys command for each mutant. What the top ties off is pruned first."""
    listing = design.with_name("mutants.ys")
    given = re.findall(r"(\w+)\((\d+)\)", "".join(PARAMETERS.findall(harness)))
    script = reading(top, **{name: int(value) for name, value in given})
    script += (
        f"prep -flatten -nordff -top {top}; opt -full -nosdff -nodffe; wreduce; zinit; opt_clean; "
    )
    script += f"write_rtlil {design}; mutate -list {MUTANTS} -seed {SEED} -o {listing}"
    yosys(script)
    # Read afresh, as each mutant is, so that the ports are in the same order.
    yosys(f"read_rtlil {design}; {TO_AIGER} {design.with_suffix('.aig')}")
    return listing.read_text().splitlines()


def runs_of(part: str) -> list[Run]:
    """The busiest first. Each has another power-up state."""
    if part == "drive":
        return [partial(drive.run_careless, *one) for one in drive.LONG_FORM]
    paths = [careless_file(part, number) for number in range(FIRST_RUNS - 1)]
    paths += [aimed_file(part, 5_000_000, 0, [])[0]]
    paths += [one.path for one in BENCH.scenarios() if part in one.parts]
    words = ["--part", part, "--mismatch-folder", ""]
    return [
        partial(execute, [BENCH.fdcsim, "run", path, *words, "--seed", seed])
        for seed, path in enumerate(paths, 1)
    ]


def killed_by(folder: Path, run: Run) -> set[int]:
    """Returns lanes of the model in that folder."""
    done = run(env=os.environ | {"LD_LIBRARY_PATH": str(folder)})
    if done.returncode:
        sys.exit(f"fails with no mutant: {' '.join(done.args)}\n{done.stderr}")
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
    cell = re.findall(r"-cell (?:\$flatten)?(\S*?)(?:\$(?:rtl|\d|auto)| )", command)[0]
    spans = re.findall(r"-src rtl/\w+/(\w+\.v):(\d+)\.\d+-(\d+)", command)
    lines = sorted({f"{name}:{first}" for name, first, last in spans if first == last != "0"})
    fault = re.findall(r"-(?:mode|port|portbit|ctrlbit|wire|wirebit) (\S+)", command)
    return " ".join([cell.replace("\\", ""), *fault, *lines])


def judge(part: str, jobs: int) -> bool:
    design = BUILD / "mutate" / part / "design.il"
    design.parent.mkdir(parents=True, exist_ok=True)
    harness = harness_of(part)
    alive = commands = sample(design, TOPS[part], harness)
    runs = runs_of(part)

    with ThreadPoolExecutor(jobs) as pool:
        for stage in (runs[:FIRST_RUNS], runs[FIRST_RUNS:]):
            build_lanes(design, TOPS[part], harness, alive)
            killed = set[int]().union(*pool.map(partial(killed_by, design.parent), stage))
            if max(killed, default=0) > len(alive):
                sys.exit(f"{part}: a lane with no mutant was killed")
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
