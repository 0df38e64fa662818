#!/usr/bin/env python3
"""Which lines and branches of the library the tests reach, with the model as every engine."""

import argparse
import json
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from jobs import Job, Settings
from suites import SUITES, unittests
from variant_builds import model_only

LEAST_BRANCHES = 0.95
# These build programs of their own, judge the RTL, or only repeat others at length.
LEFT_OUT = (
    "test_faults",
    "test_fpga",
    "test_install",
    "test_library",
    "test_timing",
    "test_family",
)


def jobs_for(settings: Settings) -> list[Job]:
    jobs = [job for name in ("unit", "sim", "dropin") for job in SUITES[name](settings)]
    return jobs + list(unittests("bench/cli", settings, LEFT_OUT))


def report(folder: Path) -> int:
    """The page beside the summary shows each line and branch."""
    summary, page = folder / "summary.json", folder / "html/index.html"
    page.parent.mkdir(exist_ok=True)
    words: list[str | Path] = [".venv/bin/gcovr", folder / "csim", "--filter", "csim/"]
    words += ["--json-summary", summary, "--html-details", page, "--merge-lines"]
    subprocess.run([*words, "--gcov-ignore-parse-errors", "all"], check=True, capture_output=True)

    totals: dict[str, Counter[str]] = {"all": Counter()}
    for file in json.loads(summary.read_text())["files"]:
        numbers = {key: file[key] for key in file if key.endswith(("_total", "_covered"))}
        for name in (str(Path(file["filename"]).parent), "all"):
            totals.setdefault(name, Counter()).update(numbers)
    print(f"{'C':<16} {'lines':>16} {'branches':>22}")
    for name, total in sorted(totals.items(), key=lambda item: item[0] == "all"):
        pairs = [(total[f"{kind}_covered"], total[f"{kind}_total"]) for kind in ("line", "branch")]
        print(f"{name:<16}" + "".join(f"{a:>7} of {b:<5}{a / max(b, 1):>6.1%}" for a, b in pairs))
    enough = totals["all"]["branch_covered"] >= LEAST_BRANCHES * totals["all"]["branch_total"]
    print(f"see {page}" if enough else f"FAIL  under {LEAST_BRANCHES:.0%} of branches; see {page}")
    return 0 if enough else 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--disks", type=Path)
    args = parser.parse_args()
    folder = args.build / "c_coverage"

    units = [folder / source.with_suffix("") for source in Path("bench/unit").glob("test_*.c")]
    model_only(
        args.build, folder, "-Og --coverage", "all", folder / "stress", folder / "dropin", *units
    )
    for old in folder.rglob("*.gcda"):
        old.unlink()
    settings = Settings(folder, 1, False, None, args.disks, [])
    with ThreadPoolExecutor(args.jobs) as pool:
        list(pool.map(lambda job: job.run(), jobs_for(settings)))  # `make test` gives the verdicts
    return report(folder)


if __name__ == "__main__":
    sys.exit(main())
