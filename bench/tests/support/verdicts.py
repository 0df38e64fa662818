"""For tests that are one run of a program, whose own words say best what went wrong."""

import sys

import pytest

from bench.sim.python.programs import ROOT, Done, execute
from bench.tests.support.lockstep import complaint_of
from bench.tests.support.settings import BUILD


def case(name: str, label: str, *values: object) -> object:
    """One set of parameters. TEST= matches `name`, and the test's line shows `label`."""
    return pytest.param(*values, id=label, marks=pytest.mark.named(name))


def must_be_empty(complaint: str) -> None:
    if complaint:
        pytest.fail(complaint, pytrace=False)


def must_succeed(done: Done) -> None:
    must_be_empty(complaint_of(done))


def module_must_succeed(module: str, *words: object) -> None:
    must_succeed(execute([sys.executable, "-B", "-m", module, "--build", BUILD, *words], cwd=ROOT))
