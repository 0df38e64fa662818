"""A small sample of RTL mutants, to keep the mutation tools working."""

from bench.tests.mutants.rtl import judge


def test_mutants_of_the_upd372():
    assert judge("upd372_bare", jobs=1)
