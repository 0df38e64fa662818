"""The separators' margins, as one test."""

from bench.tests.support.verdicts import module_must_succeed


def test_margins_of_the_separators():
    module_must_succeed("scripts.margins")
