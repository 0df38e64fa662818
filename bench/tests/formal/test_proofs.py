"""The formal proofs, as one test."""

import pytest

from bench.tests.support.verdicts import case, module_must_succeed

BLOCKS = ("wd", "765", "upd765a", "upd372", "encoder", "dpll", "drive")


@pytest.mark.parametrize("block", [case("formal", block, block) for block in BLOCKS])
def test_formal(block):
    module_must_succeed("bench.tests.formal.prove", "--test", block)
