#!/usr/bin/env python3
"""Random lockstep on every part, until enough ticks have passed and every pair has been hit."""

import argparse
import itertools
import re
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from jobs import Result, Settings, execute
from lockstep import all_parts, run_random_traffic, run_stress

TICKS_A_RUN = 20_000_000
FULL_TICKS = 10**10


class Tally:
    def __init__(self, settings: Settings, controllers: list[str]) -> None:
        self.pairs = {
            part: execute([settings.build / "stress", "pairs", "--part", part])[1].splitlines()
            for part in controllers
        }
        self.hits: Counter[str] = Counter()
        self.ticks: Counter[str] = Counter()

    def missing(self, part: str) -> list[int]:
        return [number for number, pair in enumerate(self.pairs[part]) if not self.hits[pair]]

    def add(self, part: str, scenario: str) -> None:
        numbers = re.findall(r"^# pair (\d+)", scenario, re.MULTILINE)
        self.hits.update(self.pairs[part][int(number)] for number in numbers)
        self.ticks[part] += int(scenario.rpartition("# ticks ")[2])


def run_once(settings: Settings, tally: Tally, number: int, part: str) -> list[Result]:
    """Every fourth round also has careless traffic, whose ticks are not counted."""
    careless = run_random_traffic(settings, part, 100 + number) if number % 4 == 0 else []
    if part not in tally.pairs:
        return careless
    aims = list(map(str, tally.missing(part)))
    result, path = run_stress(settings, part, TICKS_A_RUN, number, aims)
    if result.verdict == "ok":
        tally.add(part, path.read_text())
        path.unlink()
    return [*careless, result]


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
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--full", action="store_true")
    parser.add_argument("--part")
    args = parser.parse_args()
    settings = Settings(args.build, args.seed, args.full, args.part, None, [])
    summaries = all_parts(settings)
    parts = settings.choose(list(summaries), every=True)
    if not parts:
        parser.error(f"PART={args.part}: expected a part that 'fdcsim parts' lists")
    tally = Tally(settings, [part for part in parts if "support" not in summaries[part]])

    runs_made = failed = 0
    wanted = FULL_TICKS if args.full else TICKS_A_RUN * len(tally.pairs)
    with ThreadPoolExecutor(args.jobs) as pool:
        for number in itertools.count():
            runs = pool.map(partial(run_once, settings, tally, number), parts)
            for result in itertools.chain.from_iterable(runs):
                runs_made += 1
                if result.verdict != "ok":
                    print(f"FAIL  {result.name}\n{result.detail}", flush=True)
                    failed += 1
            print(f"round {number + 1}: {tally.ticks.total():,} ticks, {failed} failed", flush=True)
            if failed or tally.ticks.total() >= wanted or not tally.pairs:
                break

    missed = report(tally)
    if args.full and not args.part and missed:
        print("FAIL  never hit:", ", ".join(missed))
        failed += 1
    print(f"{runs_made - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
