#!/usr/bin/env python3
"""Synthesize each top for the iCE40 HX8K, and print its size and speed."""

import argparse
import json
import statistics
import subprocess
import sys
from collections import Counter
from pathlib import Path

LEAST_MHZ = {"fdc_dpll": 85.0}
SEEDS = (1, 2, 3)


def synthesize(top: str, sources: list[str], folder: Path) -> Counter[str] | None:
    """Returns the cells by type, or None for a latch, a loop or any other error."""
    netlist = folder / f"{top}.json"
    script = (
        f"read_verilog {' '.join(f'rtl/{source}' for source in sources)}; hierarchy -top {top}; "
        "proc; select -assert-none t:$dlatch t:$adlatch t:$dlatchsr; "
        f"synth_ice40 -top {top} -json {netlist}; check -assert"
    )
    if subprocess.run(["yosys", "-q", "-p", script], check=False).returncode:
        return None
    cells = json.loads(netlist.read_text())["modules"][top]["cells"]
    return Counter(cell["type"] for cell in cells.values())


def route(top: str, seed: int, folder: Path) -> float:
    """Returns the Fmax of the top's one clock."""
    report = folder / f"{top}.{seed}.report.json"
    place: list[str | Path] = ["nextpnr-ice40", "--hx8k", "--package", "ct256", "--freq", "85"]
    place += ["--timing-allow-fail", "--seed", str(seed), "--json", folder / f"{top}.json"]
    place += ["--report", report, "--log", folder / f"{top}.{seed}.log"]
    subprocess.run(place, capture_output=True, check=True)
    (clock,) = json.loads(report.read_text())["fmax"].values()
    return float(clock["achieved"])


def measure(file_list: Path, folder: Path) -> bool:
    top = file_list.stem
    cells = synthesize(top, file_list.read_text().split(), folder)
    if cells is None:
        print(f"{top:<14} FAIL: Yosys refused it")
        return False

    speeds = [route(top, seed, folder) for seed in SEEDS]
    median = statistics.median(speeds)
    flip_flops = sum(count for name, count in cells.items() if name.startswith("SB_DFF"))
    good = median > LEAST_MHZ.get(top, 0)
    print(
        f"{top:<14} {cells['SB_LUT4']:>5} {flip_flops:>5} {cells['SB_RAM40_4K']:>4} "
        f"{median:>6.1f} ({min(speeds):.1f} to {max(speeds):.1f})"
        + ("" if good else f"  FAIL: not above {LEAST_MHZ[top]:g}"),
        flush=True,
    )
    return good


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    folder = parser.parse_args().build / "synth"
    folder.mkdir(parents=True, exist_ok=True)

    print(f"{'top':<14} {'LUT4':>5} {'FF':>5} {'RAM':>4}    MHz (of {len(SEEDS)} seeds)")
    verdicts = [measure(path, folder) for path in sorted(Path("rtl/lists").glob("*.f"))]
    print(f"{verdicts.count(True)} passed, {verdicts.count(False)} failed")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
