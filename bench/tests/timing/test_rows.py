"""The datasheets' rows: those of whole ticks in lockstep, and the finer ones under SystemC."""

import pytest

from bench.sim.python.timing_rows import CIRCUITS_WITH_ROWS
from bench.tests.support.lockstep import controllers, lockstep
from bench.tests.support.settings import ASYNC_MODELS, BENCH, BUILD, chosen
from bench.tests.support.verdicts import case, must_succeed

PARTS = chosen([*controllers(), *CIRCUITS_WITH_ROWS])


@pytest.mark.parametrize("part", [case("timing", f"rows of {part}", part) for part in PARTS])
def test_timing(part):
    must_succeed(lockstep(part, "timing"))


@pytest.mark.parametrize("model", [case("timing", f"of {one} MHz", one) for one in ASYNC_MODELS])
def test_pins(model):
    must_succeed(BENCH.run([BUILD / "timing_bench", model, "fine"]))
