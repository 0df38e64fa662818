"""Run the conformance scenarios on somebody's RTL beside the golden model, and print a table."""

import argparse
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatch
from functools import partial
from itertools import zip_longest
from pathlib import Path

from bench.sim.python.programs import SCENARIOS, Build, Done, Scenario, execute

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


def judge(args: argparse.Namespace, scenario: Scenario) -> tuple[str, str]:
    """Returns the verdict, and what led to it."""

    def run(*words: object) -> Done:
        bench = [args.build / "conform_bench", args.clocks, args.times]
        env = os.environ | {"LD_LIBRARY_PATH": str(args.kit)}
        return execute([*bench, "run", scenario.path, "--part", args.part, *words], env=env)

    waveform = args.kit / f"{scenario.path.stem}.vcd"
    waveform.unlink(missing_ok=True)
    model = run("--engine", "c")
    if model.returncode:
        sys.exit(f"{scenario.path}: the golden model itself fails: {model.stderr}")

    rtl = run("--engine", "rtl")
    status = rtl.returncode
    findings = [("FAIL", rtl.stderr.strip() or f"exit status {status}")] if status else []
    findings += [
        (verdict, first_difference(kinds, model.stdout, rtl.stdout)) for kinds, verdict in STREAMS
    ]
    verdict, detail = next((finding for finding in findings if finding[1]), ("ok", ""))
    if verdict == "FAIL" and scenario.open:
        verdict = "warn"
    if verdict == "FAIL":
        # A failed expectation ends the run, but a difference in the transcript may lie anywhere.
        end = re.search(r"^time: (\d+) ms", rtl.stdout, re.MULTILINE)
        start_ms = max(0, int(end[1]) - WAVEFORM_MS) if end and status else 0
        run("--engine", "rtl", "--vcd", waveform, "--from", f"{start_ms}ms")
        detail += f"\nwaveform: {waveform}"
    return verdict, detail


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kit", type=Path, help="the folder of fdc_adapter.so")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--part", type=str.lower, default="wd1772")
    parser.add_argument("--clocks", type=int, choices=range(1, 65), default=1, metavar="1..64")
    parser.add_argument("--times", choices=["keep", "ignore"], default="keep")
    parser.add_argument("--test", default="*")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args()

    scenarios = [
        one
        for one in Build(args.build).scenarios(sorted((SCENARIOS / "conformance").rglob("*.fdc")))
        if args.part.removesuffix("_bare") in one.parts
        and (fnmatch(one.path.stem, args.test) or fnmatch(one.path.stem, f"{args.test}.*"))
    ]
    if not scenarios:
        print(f"no conformance scenario matches PART={args.part} TEST={args.test}", file=sys.stderr)
        return 2

    verdicts = []
    print(f"{'command':<18} {'feature':<24} verdict")
    with ThreadPoolExecutor(args.jobs) as pool:
        results = pool.map(partial(judge, args), scenarios)
        for scenario, (verdict, detail) in zip(scenarios, results, strict=True):
            command, _, feature = scenario.path.stem.replace("_", " ").partition(".")
            print(f"{command:<18} {feature:<24} {verdict}", flush=True)
            print("".join(f"    {line}\n" for line in detail.splitlines()), end="")
            verdicts.append(verdict)
    failed = verdicts.count("FAIL")
    print(
        f"{verdicts.count('warn')} with a warning\n{len(verdicts) - failed} passed, {failed} failed"
    )
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
