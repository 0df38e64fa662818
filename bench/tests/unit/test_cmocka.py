"""Runs each cmocka program."""

import pytest

from bench.tests.support.cmocka import must_pass, programs_in
from bench.tests.support.settings import BUILD


@pytest.mark.parametrize("program", programs_in(BUILD))
def test_unit(program):
    must_pass(program)
