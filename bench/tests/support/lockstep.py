"""Runs fdcsim in lockstep, and reports what it found."""

import re

from bench.sim.python.programs import Done
from bench.tests.support.settings import BENCH, BUILD, SEED

COMPENSATED = ("--separator", "compensated")
STRICT = ("--strict",)
MFM_CORES = ["wd1772", "tc8569af"]
OUTPUT = BUILD / "sim"


def lockstep(part: str, *words: object) -> Done:
    OUTPUT.mkdir(exist_ok=True)
    return BENCH.run(
        [BENCH.fdcsim, "--part", part, "--seed", SEED, "--mismatch-folder", OUTPUT, *words]
    )


def complaint_of(done: Done) -> str:
    """Empty if all went well."""
    if done.returncode == 0:
        return ""
    rows = "".join(f"{line}\n" for line in done.stdout.splitlines() if re.search(r"\sFAIL", line))
    return rows + re.sub(r".*: breach at .*\n", "", done.stderr) or f"exit status {done.returncode}"


def controllers() -> list[str]:
    """Not the support chips, the circuits or the bare forms."""
    parts = BENCH.parts()
    return [part for part in parts if "_" not in part and "support" not in parts[part]]


def has_strict_switch(part: str) -> bool:
    return part.startswith(("wd177", "wd279", "fd17", "mb8", "tc8569af", "765", "upd765a"))
