"""The files of vectors/scenarios, in lockstep."""

import pytest

from bench.sim.python.programs import execute
from bench.tests.scenarios.pairs import parts_for, scenarios
from bench.tests.support.lockstep import lockstep
from bench.tests.support.settings import BENCH, chosen
from bench.tests.support.verdicts import case, must_succeed


def cases(parts_of):
    return [
        case(one.path.stem, f"{one.path.stem} on {part}", one.path, part)
        for one in scenarios()
        for part in parts_of(one)
    ]


@pytest.mark.parametrize(("path", "part"), cases(parts_for))
def test_scenario(path, part):
    must_succeed(lockstep(part, "run", path))


@pytest.mark.parametrize(("path", "part"), cases(lambda one: chosen(one.fails_on)))
def test_refuted(path, part):
    """A scenario of a difference proves it only if a part that lacks the feature fails it."""
    done = execute([BENCH.fdcsim, "run", path, "--part", part, "--engine", "c"])
    assert done.returncode == 1 or "expected a pin of" in done.stderr, done.stderr or "it passed"
