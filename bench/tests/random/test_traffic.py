"""A short run of each kind of random traffic. long_run.py has the long one."""

import pytest

from bench.tests.random.runs import run_aimed, run_careless
from bench.tests.support.lockstep import COMPENSATED, MFM_CORES, STRICT
from bench.tests.support.settings import BENCH, FULL, chosen
from bench.tests.support.verdicts import case, must_be_empty

RUNS = 10 if FULL else 1
AIMED_TICKS = 5_000_000
CORES = [*MFM_CORES, "upd372"]


def runs_on(parts, first, *options):
    return [
        case("random", " ".join([f"{number} on {part}", *options[-1:]]), part, number, options)
        for part in chosen(parts)
        for number in range(first, first + RUNS)
    ]


@pytest.mark.parametrize(
    ("part", "number", "options"),
    runs_on([*CORES, "separator"], 10, *COMPENSATED)
    + runs_on(["wd1772", "fd1793", "tc8569af", "upd765a"], 20, *STRICT)
    + runs_on(list(BENCH.parts()), 0),
)
def test_random(part, number, options):
    must_be_empty(run_careless(part, number, *options))


@pytest.mark.parametrize(
    "part", [case("stress", f"on {part}", part) for part in chosen([*CORES, "upd765a"])]
)
def test_stress(part):
    must_be_empty(run_aimed(part, AIMED_TICKS, 0, [])[1])
