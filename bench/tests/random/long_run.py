"""`make random`: lockstep on every part, until enough ticks have passed and every pair is hit."""

import itertools
import re
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from bench.tests.random.runs import pairs_of, run_aimed, run_careless
from bench.tests.support.lockstep import STRICT, has_strict_switch
from bench.tests.support.settings import BENCH, FULL, JOBS, PART, chosen

TICKS_A_RUN = 20_000_000
FULL_TICKS = 10**10
# Each poll is a line, and a whole run of them would come near the largest scenario.
POLLED_PARTS = ("765", "upd765a")


class Tally:
    def __init__(self, controllers: list[str]) -> None:
        self.pairs = {part: pairs_of(part) for part in controllers}
        self.hits: Counter[str] = Counter()
        self.ticks: Counter[str] = Counter()

    def missing(self, part: str) -> list[int]:
        return [number for number, pair in enumerate(self.pairs[part]) if not self.hits[pair]]

    def add(self, part: str, scenario: str) -> None:
        numbers = re.findall(r"^# pair (\d+)", scenario, re.MULTILINE)
        self.hits.update(self.pairs[part][int(number)] for number in numbers)
        self.ticks[part] += int(scenario.rpartition("# ticks ")[2])


def run_once(tally: Tally, number: int, part: str) -> list[str]:
    """Returns each run's complaint. Odd rounds are strict, where the part can be.

    Two rounds in eight also have careless traffic, uncounted.
    """
    options = STRICT if number % 2 and has_strict_switch(part) else ()
    careless = [run_careless(part, 100 + number, *options)] if number % 8 < 2 else []
    if part not in tally.pairs:
        return careless
    ticks = TICKS_A_RUN // 2 if part in POLLED_PARTS else TICKS_A_RUN
    path, complaint = run_aimed(part, ticks, number, tally.missing(part), *options)
    if not complaint:
        tally.add(part, path.read_text())
        path.unlink()
    return [*careless, complaint]


def report(tally: Tally) -> list[str]:
    """Returns the pairs that were never hit."""
    missed = []
    print(f"{'core':<8} {'parts':>5} {'ticks':>16} {'interruptions':>14} {'pairs hit':>12}")
    for pairs in dict.fromkeys(map(tuple, tally.pairs.values())):
        parts = [part for part in tally.pairs if tuple(tally.pairs[part]) == pairs]
        hits = [tally.hits[pair] for pair in pairs]
        row = f"{pairs[0].split()[0]:<8} {len(parts):>5} {sum(tally.ticks[p] for p in parts):>16,}"
        print(f"{row} {sum(hits):>14,} {sum(map(bool, hits)):>5} of {len(pairs)}")
        missed += [pair for pair in pairs if not tally.hits[pair]]
    return missed


def main() -> int:
    summaries = BENCH.parts()
    parts = chosen(list(summaries))
    if not parts:
        sys.exit(f"PART={PART}: expected a part that 'fdcsim parts' lists")
    tally = Tally([part for part in parts if "support" not in summaries[part]])

    runs_made = failed = 0
    wanted = FULL_TICKS if FULL else 2 * TICKS_A_RUN * len(tally.pairs)
    with ThreadPoolExecutor(JOBS) as pool:
        for number in itertools.count():
            runs = pool.map(partial(run_once, tally, number), parts)
            for complaint in itertools.chain.from_iterable(runs):
                runs_made += 1
                if complaint:
                    print(f"FAIL  {complaint}", flush=True)
                    failed += 1
            print(f"round {number + 1}: {tally.ticks.total():,} ticks, {failed} failed", flush=True)
            if failed or tally.ticks.total() >= wanted or not tally.pairs:
                break

    missed = report(tally)
    if FULL and not PART and missed:
        print("FAIL  never hit:", ", ".join(missed))
        failed += 1
    print(f"{runs_made - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
