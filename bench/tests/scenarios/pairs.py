"""Which scenario runs on which part."""

from functools import cache

from bench.sim.python.programs import Scenario
from bench.tests.support.settings import BENCH, FULL, PART, SEED, chosen


@cache
def scenarios() -> list[Scenario]:
    return BENCH.scenarios()


def parts_for(scenario: Scenario) -> list[str]:
    """The quick form takes one of its parts, and the next seed takes the next."""
    if FULL or PART or scenario.path.parent.name == "every_part":
        return chosen(scenario.parts)
    return [scenario.parts[(SEED - 1) % len(scenario.parts)]]
