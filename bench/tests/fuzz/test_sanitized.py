"""The unit tests again, under the address and undefined-behaviour sanitizers."""

import pytest

from bench.tests.support.cmocka import must_pass, programs_in
from bench.tests.support.settings import BUILD, FULL


@pytest.mark.parametrize("program", programs_in(BUILD / "sanitized"))
def test_sanitized(program):
    if program.name.endswith("strides") and not FULL:
        pytest.skip("minutes long under the sanitizers, so it needs FULL=1")
    must_pass(program)
