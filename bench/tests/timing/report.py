"""`make timing`: print the benches' rows as one table, and count the rows of each datasheet."""

import argparse
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from bench.sim.python.programs import Build
from bench.sim.python.timing_rows import (
    CIRCUITS_WITH_ROWS,
    Run,
    module_and_mhz,
    run_bench,
    run_rows,
)
from scripts import synth


def count_rows(runs: list[Run]) -> int:
    """Prints a line for each datasheet. Returns how many rows no part has at all."""
    verdicts: dict[str, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
    for run in runs:
        for row in run.rows:
            verdicts[run.table][row.line].add(row.verdict)

    orphans = 0
    print(f"\n{'datasheet':<30} rows  exercised  deviates  electrical  failed")
    for table, lines in sorted(verdicts.items()):
        texts = Path(table).read_text(encoding="utf-8-sig", errors="replace").splitlines()
        numbers = [n for n, text in enumerate(texts, 1) if text.strip('" \t')[:1] not in "#"][1:]
        absent = [number for number in numbers if number not in lines]
        failed = sum("FAIL" in seen for seen in lines.values()) + len(absent)
        exercised = sum(seen <= {"ok", "deviates"} for seen in lines.values())
        deviates = sum("deviates" in seen for seen in lines.values())
        electrical = sum(seen == {"electrical"} for seen in lines.values())
        counts = f"{len(numbers):>4} {exercised:>10} {deviates:>9} {electrical:>11} {failed:>7}"
        print(f"{table:<30} {counts}")
        for number in absent:
            print(f"{table}:{number}: FAIL: no part exercises this row")
        orphans += len(absent)
    return orphans


def least_clock(build: Build, vectors: str, model: str) -> str:
    """Steps down from the bench's own clock, since a pass need not imply one at the next MHz."""
    module, least = module_and_mhz(model)
    while least > 1:
        run = run_bench(build, model, "fine", least - 1, "--vectors", vectors)
        if run.status:
            break
        least -= 1
    failures = dict.fromkeys(row.name.split()[0] for row in run.rows if row.text.endswith("FAIL"))
    limit = " ".join(failures) or run.complaints.strip().partition("\n")[0]

    folder = build.folder / "least_clock"
    folder.mkdir(exist_ok=True)
    synth.synthesize(module, folder, ASYNC_KHZ=least * 1000)
    fmax = synth.route(module, 1, folder)
    verdict = "" if least < fmax else "  FAIL: not below its Fmax"
    return f"{module:<18} {least:>9} {fmax:>6.1f}  {limit}{verdict}"


def show(run: Run, mhz: str) -> int:
    """Returns the number of failures."""
    for row in run.rows:
        print(f"{mhz:>3} {row.text}", flush=True)
    print(run.complaints, end="", file=sys.stderr)
    return max(sum(row.verdict == "FAIL" for row in run.rows), run.status != 0)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="+", metavar="MODULE-MHZ")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--vectors", default="vectors/timing")
    parser.add_argument("--count", action="store_true", help="the models cover their datasheets")
    parser.add_argument("--full", action="store_true", help="also find each part's least clock")
    args = parser.parse_args()

    build = Build(args.build)
    runs: list[Run] = []
    failed = 0
    with ThreadPoolExecutor(args.jobs) as pool:
        run_all = pool.map(
            lambda model: run_bench(build, model, "all", "--vectors", args.vectors), args.models
        )
        for model, run in zip(args.models, run_all, strict=True):
            if not runs:
                print(f"MHz {run.heading}")
            runs.append(run)
            failed += show(run, str(module_and_mhz(model)[1]))
        if args.count:
            parts = {row.part for run in runs for row in run.rows}
            for circuit in (name for name in CIRCUITS_WITH_ROWS if name.split("_")[0] in parts):
                words = [build.fdcsim, "timing", "--part", circuit, "--vectors", args.vectors]
                runs.append(run_rows(build, words))
                failed += show(runs[-1], "-")
            failed += count_rows(runs)
        if args.full:
            slowest = sorted(args.models, key=module_and_mhz, reverse=True)
            models = {module_and_mhz(model)[0]: model for model in slowest}.values()
            print(f"\n{'top':<18} least MHz   Fmax  what fails 1 MHz lower")
            for line in pool.map(partial(least_clock, build, args.vectors), sorted(models)):
                print(line, flush=True)
                failed += "FAIL" in line
    verdicts = [row.verdict for run in runs for row in run.rows]
    print(f"{verdicts.count('deviates')} known to deviate, each with its reason above")
    print(f"{verdicts.count('ok')} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
