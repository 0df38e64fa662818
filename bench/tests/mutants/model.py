"""Mutants of the chips' C model, with no RTL beside it: would the witnesses alone catch them?"""

import random
import re
import shutil
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from bench.sim.python.programs import SCENARIOS
from bench.sim.python.timing_rows import CIRCUITS_WITH_ROWS
from bench.tests.mutants import mutation
from bench.tests.support.lockstep import STRICT, controllers
from bench.tests.support.model_only import build_model_only
from bench.tests.support.settings import BUILD, CAPTURES, JOBS, SEED

FOLDERS = ("channel", "wd", "765", "upd372", "support")
MUTANTS, LEAST_KILLED = 200, 0.90
# Those whose values come from outside. Single ticks are the witness for the code that skips them,
# and a run without a break for saved states.
UNIT_TESTS = """chip crc16 dpll encoder strides system_strides emulation system machines board
    states adversity""".split()  # noqa: SIM905
SCOREBOARD_PARTS = """wd1772 fd1771 fd1793 wd2797 mb8877 mb89311 tc8569af upd765a upd372
    fd1793_wd1691""".split()  # noqa: SIM905
SUITES = ("images/test_disks", "library/test_states", "scenarios/test_die", "tools/test_strict")
# A whole condition, result or assigned value on one line.
SITE = re.compile(
    r"^ +(?:(?:\} else )?if \((.+)\)(?: \{)?|(?:return|[\w .>\[\]*-]+ [-+|&^]?=) ([^{}]+);)$"
)
CHANGES = {
    " == ": " != ", " != ": " == ", " && ": " || ", " || ": " && ", " < ": " <= ", " <= ": " < ",
    " > ": " >= ", " >= ": " > ", " + ": " - ", " - ": " + ", " | ": " & ", " << ": " >> ",
    " >> ": " << ", r"\btrue\b": "false", r"\bfalse\b": "true", r"!(?!=)": "",
    r"\b\d+\b": r"(\g<0> + 1)",
}  # fmt: skip
# With no mutant chosen, it lists the sites that the run has reached.
SWITCH_H = """extern int mutant;
extern char reached[];
#define MUTATE(n, changed, plain) (reached[n] = 1, mutant == n ? (changed) : (plain))
"""
SWITCH_C = f"""#include <stdio.h>
#include <stdlib.h>
int mutant;
char reached[{MUTANTS + 1}];
__attribute__((constructor)) static void choose(void) {{
    mutant = getenv("MUTANT") ? atoi(getenv("MUTANT")) : 0;
}}
__attribute__((destructor)) static void tell(void) {{
    FILE *file = getenv("REACHED") ? fopen(getenv("REACHED"), "a") : NULL;
    for (int n = 0; file && n <= {MUTANTS}; n++) if (reached[n]) fprintf(file, "%d ", n);
    if (file) fclose(file);
}}
"""


@dataclass
class Mutant:
    path: Path
    line: int
    span: tuple[int, int]
    text: str  # of the whole line
    changed: str

    def with_site(self, site: str) -> str:
        return self.text[: self.span[0]] + site + self.text[self.span[1] :]

    def switched(self, number: int) -> str:
        return self.with_site(f"MUTATE({number}, {self.changed}, {self.text[slice(*self.span)]})")

    def __str__(self) -> str:
        return f"{self.path.name}: {self.with_site(self.changed).strip()}"


def candidates(rng: random.Random) -> Iterator[Mutant]:
    """One for each site."""
    for path in sorted(path for name in FOLDERS for path in Path("csim", name).glob("*.[ch]")):
        for number, line in enumerate(path.read_text().splitlines()):
            site = SITE.match(re.sub(r" +/\*.*\*/$", "", line))
            if not site or "static" in line or not site.lastindex:
                continue
            plain = site[site.lastindex]
            changes = [
                plain[: found.start()] + found.expand(new) + plain[found.end() :]
                for old, new in CHANGES.items()
                for found in re.finditer(
                    old if "\\" in old or "(" in old else re.escape(old), plain
                )
            ]
            changes += [f"!({plain})"] if site.lastindex == 1 else []
            whole = plain.count("(") == plain.count(")") and not re.search(r"^[^(]*,", plain)
            if changes and whole:
                yield Mutant(path, number, site.span(site.lastindex), line, rng.choice(changes))


def build_mutants(tree: Path, mutants: list[Mutant]) -> None:
    shutil.rmtree(tree, ignore_errors=True)
    for name in ("csim", "bench", "scripts", "vectors", "rtl"):
        shutil.copytree(name, tree / name)
    shutil.copy("Makefile", tree)
    for number, mutant in enumerate(mutants, 1):
        lines = (tree / mutant.path).read_text().split("\n")
        lines[mutant.line] = mutant.switched(number)
        (tree / mutant.path).write_text("\n".join(lines))
    (tree / "switch.h").write_text(SWITCH_H)
    (tree / "csim/parts/switch.c").write_text(SWITCH_C)
    units = [f"build/bench/tests/unit/test_{name}" for name in UNIT_TESTS]
    flags = "-O1 -w -include switch.h"
    programs = ["build/fdcsim", "build/stress", "build/libfdc.so"]
    build_model_only(Path("build"), flags, "-C", tree, *programs, *units)


def witnesses(tree: Path) -> Iterator[list[str | Path]]:
    fdcsim = tree / "build/fdcsim"
    for path in sorted(SCENARIOS.rglob("*.fdc")):
        yield [fdcsim, "run", path]
    for name in UNIT_TESTS:
        yield [tree / f"build/bench/tests/unit/test_{name}"]
    for part in [*controllers(), *CIRCUITS_WITH_ROWS]:
        yield [fdcsim, "timing", "--part", part]
    for part in SCOREBOARD_PARTS:
        yield [tree / "build/stress", "40000000", "--part", part]
    for part in ("wd1772", "upd765a"):
        yield [tree / "build/stress", "40000000", "--part", part, *STRICT]
    for suite in [*SUITES, "images/test_separator"] if CAPTURES else SUITES:
        pytest = [sys.executable, "-B", "-m", "pytest", "-x", f"bench/tests/{suite}.py"]
        yield ["env", f"FDC_BUILD={tree}/build", *pytest]


def sites_reached(tree: Path, number: int, test: mutation.Test) -> set[int]:
    listing = tree.resolve() / f"reached.{number}"
    test.calibrate(REACHED=str(listing))
    return set(map(int, listing.read_text().split()))


def main() -> int:
    rng, tree = random.Random(SEED), BUILD / "mutate/c"
    mutants = rng.sample(list(candidates(rng)), MUTANTS)
    build_mutants(tree, mutants)
    tests = list(map(mutation.Test, witnesses(tree)))

    def judge(number: int, mutant: Mutant) -> tuple[str, str]:
        useful = (test for test, sites in zip(tests, reach, strict=True) if number in sites)
        return str(mutant), "killed" if mutation.kills(
            mutation.by_promise(useful), number
        ) else "survived"

    with ThreadPoolExecutor(JOBS) as pool:
        reach = list(pool.map(partial(sites_reached, tree), range(len(tests)), tests))
        verdicts = list(pool.map(judge, range(1, MUTANTS + 1), mutants))
    return 0 if mutation.report("C model", verdicts, LEAST_KILLED) else 1


if __name__ == "__main__":
    sys.exit(main())
