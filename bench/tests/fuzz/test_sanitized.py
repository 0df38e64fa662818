"""The unit tests again, under the address and undefined-behaviour sanitizers."""

import pytest

from bench.tests.support.cmocka import must_pass, programs_in
from bench.tests.support.settings import BUILD


@pytest.mark.parametrize("program", programs_in(BUILD / "sanitized"))
def test_sanitized(program):
    must_pass(program)
