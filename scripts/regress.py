#!/usr/bin/env python3
"""Run test suites in parallel, print a line for each test, and write JUnit XML."""

import argparse
import sys
import time
import xml.etree.ElementTree as xml
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatch
from pathlib import Path

from jobs import Job, Result, Settings
from suites import SUITES


def timed(job: Job) -> list[Result]:
    start = time.monotonic()
    results = job.run()
    for result in results:
        result.seconds = (time.monotonic() - start) / len(results)
    return results


def show(result: Result) -> None:
    print(f"{result.verdict:<4}  {result.name:<68} {result.seconds:5.1f} s", flush=True)
    if result.verdict != "ok":
        for line in result.detail.splitlines():
            print(f"      {line}", flush=True)


def write_junit(results: list[Result], path: Path) -> None:
    suite = xml.Element(
        "testsuite",
        name="fdc",
        tests=str(len(results)),
        failures=str(sum(result.verdict == "FAIL" for result in results)),
        skipped=str(sum(result.verdict == "skip" for result in results)),
    )
    for result in results:
        group, _, name = result.name.partition(" ")
        case = xml.SubElement(
            suite, "testcase", classname=group, name=name, time=f"{result.seconds:.3f}"
        )
        if result.verdict != "ok":
            tag = "failure" if result.verdict == "FAIL" else "skipped"
            xml.SubElement(case, tag, message=result.detail.partition("\n")[0]).text = result.detail
    xml.ElementTree(suite).write(path, encoding="utf-8", xml_declaration=True)


def select(jobs: list[Job], pattern: str | None) -> list[Job]:
    """A pattern is a name with or without its ending (seek, seek_fm), a path, or a glob."""
    if not pattern:
        return jobs
    stem = Path(pattern).name.removesuffix(".fdc")
    return [job for job in jobs if fnmatch(job.name, stem) or fnmatch(job.name, f"{stem}_*")]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="+", choices=list(SUITES))
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--full", action="store_true")
    parser.add_argument("--part")
    parser.add_argument("--test")
    parser.add_argument("--disks", type=Path)
    parser.add_argument("--benches", default="", help="SystemC programs, with spaces between")
    args = parser.parse_args()

    benches = [Path(name) for name in args.benches.split()]
    settings = Settings(args.build, args.seed, args.full, args.part, args.disks, benches)
    jobs = select([job for suite in args.suites for job in SUITES[suite](settings)], args.test)
    if not jobs:
        print(f"no test matches TEST={args.test or '*'} PART={args.part or '*'}", file=sys.stderr)
        return 2

    results: list[Result] = []
    with ThreadPoolExecutor(args.jobs) as pool:
        for finished in pool.map(timed, jobs):
            results += finished
            for result in finished:
                show(result)

    write_junit(results, args.build / "junit.xml")
    verdicts = [result.verdict for result in results]
    if "skip" in verdicts:
        print(f"{verdicts.count('skip')} skipped, each marked above with its reason")
    print(f"{verdicts.count('ok')} passed, {verdicts.count('FAIL')} failed")
    return 1 if "FAIL" in verdicts else 0


if __name__ == "__main__":
    sys.exit(main())
