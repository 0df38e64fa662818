#!/usr/bin/env python3
"""Run the conformance scenarios on somebody's RTL beside the golden model, and print a table."""

import argparse
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatch
from functools import partial
from itertools import zip_longest
from pathlib import Path

from jobs import Result, execute
from lockstep import SCENARIOS, parts_of

# What the lines of a transcript show, and the verdict on a difference. A byte that differs has
# passed the scenario's own expectation, so the datasheet leaves it open.
STREAMS = (("event", "FAIL"), ("disk", "FAIL"), ("read|receive|result|count", "warn"))
WAVEFORM_MS = 20  # before the end of the run


def first_difference(kinds: str, model: str, rtl: str) -> str:
    lines = (re.findall(rf"^(?:{kinds}):.*", text, re.MULTILINE) for text in (model, rtl))
    for number, (wanted, got) in enumerate(zip_longest(*lines, fillvalue="nothing"), 1):
        if wanted == got:
            continue
        if kinds.startswith("read"):
            words = list(zip_longest(wanted.split(), got.split(), fillvalue="nothing"))
            place = next(place for place, (a, b) in enumerate(words) if a != b)
            return (
                f"{words[0][0]} byte {place} is {words[place][1]}; the model's is {words[place][0]}"
            )
        return f"{kinds} {number} is {got.split(': ')[-1]}; the model's is {wanted.split(': ')[-1]}"
    return ""


def judge(args: argparse.Namespace, scenario: Path) -> Result:
    waveform = args.bench.with_name(f"{scenario.stem}.vcd")
    waveform.unlink(missing_ok=True)
    run = [args.bench, str(args.clocks), args.times, "run", scenario, "--part", args.part]
    model_status, model, why = execute([*run, "--engine", "c"])
    if model_status:
        sys.exit(f"{scenario}: the golden model itself fails: {why}")

    status, rtl, why = execute([*run, "--engine", "rtl"])
    findings = [("FAIL", why.strip() or f"exit status {status}")] if status else []
    findings += [(verdict, first_difference(kinds, model, rtl)) for kinds, verdict in STREAMS]
    verdict, detail = next((finding for finding in findings if finding[1]), ("ok", ""))
    if verdict == "FAIL" and "\n# open:" in scenario.read_text():
        verdict = "warn"
    if verdict == "FAIL":
        # A failed expectation ends the run, but a difference in the transcript may lie anywhere.
        end = re.search(r"^time: (\d+) ms", rtl, re.MULTILINE)
        start_ms = max(0, int(end[1]) - WAVEFORM_MS) if end and status else 0
        execute([*run, "--engine", "rtl", "--vcd", waveform, "--from", f"{start_ms}ms"])
        detail += f"\nwaveform: {waveform}"
    return Result(scenario.stem, verdict, detail)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bench", type=Path)
    parser.add_argument("--part", type=str.lower, default="wd1772")
    parser.add_argument("--clocks", type=int, choices=range(1, 65), default=1, metavar="1..64")
    parser.add_argument("--times", choices=["keep", "ignore"], default="keep")
    parser.add_argument("--test", default="*")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args()

    scenarios = [
        path
        for path in sorted((SCENARIOS / "conformance").rglob("*.fdc"))
        if args.part.removesuffix("_bare") in parts_of(path)
        and (fnmatch(path.stem, args.test) or fnmatch(path.stem, f"{args.test}.*"))
    ]
    if not scenarios:
        print(f"no conformance scenario matches PART={args.part} TEST={args.test}", file=sys.stderr)
        return 2

    verdicts = []
    print(f"{'command':<18} {'feature':<24} verdict")
    with ThreadPoolExecutor(args.jobs) as pool:
        for result in pool.map(partial(judge, args), scenarios):
            command, _, feature = result.name.replace("_", " ").partition(".")
            print(f"{command:<18} {feature:<24} {result.verdict}", flush=True)
            print("".join(f"    {line}\n" for line in result.detail.splitlines()), end="")
            verdicts.append(result.verdict)
    failed = verdicts.count("FAIL")
    print(
        f"{verdicts.count('warn')} with a warning\n{len(verdicts) - failed} passed, {failed} failed"
    )
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
