"""The virtual drive alone, in lockstep, on random images and under any mishap."""

import re

import pytest

from bench.tests.drive.images import MAKERS
from bench.tests.drive.runs import LONG_FORM, VISITS, run_careless
from bench.tests.support.settings import FULL
from bench.tests.support.verdicts import case, must_succeed

RUNS = LONG_FORM if FULL else [(kind, 0) for kind in MAKERS]


@pytest.mark.parametrize(("kind", "number"), [case("careless", f"{k} {n}", k, n) for k, n in RUNS])
def test_careless_drive(kind, number):
    done = run_careless(kind, number, VISITS if FULL else VISITS // 5)
    must_succeed(done)
    assert int(re.search(r"(\d+) blocks read", done.stdout)[1]) > 0
