"""The WD core against what the die-read microprograms do."""

import re
import sys

import pytest

from bench.sim.python.programs import ROOT, SCENARIOS, execute
from bench.tests.support.settings import BUILD, SHARED, TOOLS
from bench.tests.support.verdicts import case


@pytest.mark.parametrize(
    ("pattern", "options"),
    [
        case("traces", "of every host, strict", "*.trace", []),
        case("traces", "of lawful hosts, forgiving", "*_lawful_*.trace", ["--forgiving"]),
    ],
)
def test_traces(pattern, options):
    traces = sorted((SHARED / "die").glob(pattern))
    if not traces:
        pytest.skip("needs the traces in ../shared/die")
    words = [sys.executable, "-B", TOOLS / "replay_traces.py", BUILD / "libfdc.so"]
    done = execute([*words, *traces, *options])
    # Reset restarts our bit clock, and not the die's.
    assert f"\n{len(traces) - 1} tick, 1 bit, 0 differs" in done.stdout, done.stdout + done.stderr
    assert re.search(r"^bit +fd1793_mfm_lawful_reset ", done.stdout, re.M)


def test_each_item_of_the_parts_page_has_a_scenario():
    items = set(re.findall(r"\bD\d\d?\b", evidence_column()))
    shown = {
        item
        for path in SCENARIOS.glob("die/*.fdc")
        for item in re.findall(r"D\d+", path.read_text().partition(":")[0])
    }
    assert items == {f"D{number}" for number in range(1, 35)}
    assert items <= shown


def evidence_column():
    rows = re.findall(r"^\|[^|]*\|([^|]*)\|[^|]*\|$", (ROOT / "doc/wd177x.md").read_text(), re.M)
    return " ".join(cell for cell in rows if re.match(r" D\d", cell))
