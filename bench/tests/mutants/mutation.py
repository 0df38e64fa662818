"""Runs tests on mutants, of which one program holds all and the variable MUTANT picks one."""

import csv
import os
import subprocess
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from bench.sim.python.programs import ROOT

EQUIVALENTS = ROOT / "vectors/coverage/equivalent_mutants.tsv"


@dataclass
class Test:
    words: list[str | Path]
    seconds: float = 0
    kills: int = 0

    def passes(self, mutant: int, **env: str) -> bool:
        """A mutant that takes far longer than the original has hung."""
        try:
            done = subprocess.run(
                self.words,
                env=os.environ | env | {"MUTANT": str(mutant)},
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                timeout=20 * self.seconds + 20 if mutant else None,
                check=False,
            )
        except subprocess.TimeoutExpired:
            return False
        return done.returncode == 0

    def calibrate(self, **env: str) -> None:
        start = time.monotonic()
        if not self.passes(0, **env):
            raise SystemExit(f"fails with no mutant: {' '.join(map(str, self.words))}")
        self.seconds = time.monotonic() - start


def by_promise(tests: Iterable[Test]) -> list[Test]:
    return sorted(tests, key=lambda test: (test.seconds + 0.05) / (test.kills + 0.1))


def kills(tests: Iterable[Test], mutant: int) -> bool:
    for test in tests:
        if not test.passes(mutant):
            test.kills += 1
            return True
    return False


def known_equivalents() -> set[str]:
    with EQUIVALENTS.open() as table:
        return {
            row["mutant"] for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)
        }


def report(name: str, verdicts: list[tuple[str, str]], least: float) -> bool:
    """Takes each mutant's description, and `killed`, `equivalent` or `survived`."""
    known = known_equivalents()
    survivors = [what for what, verdict in verdicts if verdict == "survived" and what not in known]
    killed = sum(verdict == "killed" for _, verdict in verdicts)
    share = killed / (killed + len(survivors))
    row = f"{name:<10} {len(verdicts)} mutants: {killed} killed, "
    row += f"{len(verdicts) - killed - len(survivors)} equivalent, "
    row += f"{len(survivors)} survived; {share:.1%}"
    print(row if share >= least else f"{row}  FAIL: under {least:.0%}")
    print("".join(f"    {what}\n" for what in survivors), end="", flush=True)
    return share >= least
