"""Which lines and branches of the library the tests reach, with the model as every engine."""

import json
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

from bench.tests.support.model_only import build_model_only
from bench.tests.support.settings import BENCH, JOBS

LEAST_BRANCHES = 0.95
# The others build programs of their own, judge the RTL, or only repeat these at length.
SUITES = (
    "unit",
    "scenarios",
    "timing/test_rows.py",
    "random",
    "dropin",
    "tools",
    "images",
    "library",
)
LEFT_OUT = (
    "images/test_family.py",
    "images/test_margins.py",
    "tools/test_waves.py",
)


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
    folder = BENCH.spelling() / "c_coverage"
    units = [folder / path.with_suffix("") for path in Path("bench/tests/unit").glob("test_*.c")]
    build_model_only(folder, "-Og --coverage", "all", folder / "stress", folder / "dropin", *units)
    for old in folder.rglob("*.gcda"):
        old.unlink()

    words = [sys.executable, "-B", "-m", "pytest", f"--numprocesses={JOBS}"]
    words += [f"bench/tests/{name}" for name in SUITES]
    words += [f"--ignore=bench/tests/{name}" for name in LEFT_OUT]
    env = os.environ | {"FDC_BUILD": str(folder), "FDC_ASYNC_MODELS": ""}
    subprocess.run(words, env=env, capture_output=True, check=False)  # `make test` gives verdicts
    return report(folder)


if __name__ == "__main__":
    sys.exit(main())
