"""Says how many pairs of scenario and part a run has covered."""

from bench.tests.scenarios.pairs import parts_for, scenarios
from bench.tests.support.settings import FULL, PART, SEED, TEST


def pytest_terminal_summary(terminalreporter):
    if FULL or PART or TEST:
        return
    ran = sum(len(parts_for(scenario)) for scenario in scenarios())
    counts = [len(one.parts) for one in scenarios() if parts_for(one) != one.parts]
    total = sum(len(scenario.parts) for scenario in scenarios())
    terminalreporter.write_line(
        f"SEED={SEED} ran {ran:,} of the {total:,} pairs of scenario and part; "
        f"any {max(counts)} seeds in a row, or FULL=1, run them all"
    )
