#!/usr/bin/env python3
"""Synthesize tops for the iCE40 HX8K, and print their size and speed."""

import argparse
import json
import statistics
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

LISTS = Path("rtl/lists")
LEAST_MHZ = {"fdc_dpll": 85.0}
ROUTED = ("fdc_dpll", "fdc_wd1772", "fdc_fd1793_dpll", "fdc_tc8569af")  # unless --full
SEEDS = (1, 2, 3)

# A register of each optional feature, and which controllers may keep it.
FEATURES = {
    "extensions.step_q": ("mb89311",),
    "formatter.sectors_q": ("mb89311",),
    "spindle.cold_q": ("wd1770", "wd1772"),
    "read_gate.cells_q": ("fd1791", "fd1792", "fd1793", "fd1794", "mb8"),
    "command_port.on_ready_q": ("fd17", "wd1773", "wd279", "mb8"),
    "core.inner_track_o": ("fd17", "wd279", "mb88"),
    "core.side_o": ("fd1795", "fd1797", "wd2795", "wd2797"),
    "encoder.early_o": ("fd1791", "fd1793", "fd1795", "fd1797", "mb88"),
    "dpll.rate_q": ("_dpll", "wd177", "wd279", "tc8569", "765"),
}


def synthesize(top: str, folder: Path, **parameters: int) -> dict[str, Any] | None:
    """Returns the netlist, or None for a latch, a loop or any other error."""
    sources = " ".join(f"rtl/{name}" for name in (LISTS / f"{top}.f").read_text().split())
    netlist = folder / f"{top}.json"
    settings = "".join(f"chparam -set {name} {parameters[name]} {top}; " for name in parameters)
    script = (
        f"read_verilog {sources}; {settings}hierarchy -top {top}; "
        "proc; select -assert-none t:$dlatch t:$adlatch t:$dlatchsr; "
        f"synth_ice40 -top {top} -json {netlist}; check -assert"
    )
    if subprocess.run(["yosys", "-q", "-p", script], check=False).returncode:
        return None
    module: dict[str, Any] = json.loads(netlist.read_text())["modules"][top]
    return module


def misplaced_features(top: str, module: dict[str, Any]) -> list[str]:
    """Those that the netlist holds though the part lacks them, or the other way round."""
    if not Path(f"rtl/parts/{top}.v").exists():
        return []
    cells = module["cells"].values()
    stored = {cell["connections"]["Q"][0] for cell in cells if cell["type"].startswith("SB_DFF")}
    registers = [name for name, net in module["netnames"].items() if stored & set(net["bits"])]
    return [
        feature
        for feature, owners in FEATURES.items()
        if any(name.endswith(feature) for name in registers)
        != any(owner in top for owner in owners)
    ]


def route(top: str, seed: int, folder: Path) -> float:
    """Returns the Fmax of the top's one clock."""
    report = folder / f"{top}.{seed}.report.json"
    place: list[str | Path] = ["nextpnr-ice40", "--hx8k", "--package", "ct256", "--freq", "85"]
    place += ["--timing-allow-fail", "--seed", str(seed), "--json", folder / f"{top}.json"]
    place += ["--report", report, "--log", folder / f"{top}.{seed}.log"]
    subprocess.run(place, capture_output=True, check=True)
    (clock,) = json.loads(report.read_text())["fmax"].values()
    return float(clock["achieved"])


def measure(folder: Path, full: bool, top: str) -> str:
    module = synthesize(top, folder)
    if module is None:
        return f"{top:<18} FAIL: Yosys refused it"

    cells = Counter(cell["type"] for cell in module["cells"].values())
    flip_flops = sum(count for name, count in cells.items() if name.startswith("SB_DFF"))
    row = f"{top:<18} {cells['SB_LUT4']:>5} {flip_flops:>5} {cells['SB_RAM40_4K']:>4}"
    if full or top in ROUTED:
        speeds = [route(top, seed, folder) for seed in SEEDS]
        row += f" {statistics.median(speeds):>6.1f} ({min(speeds):.1f} to {max(speeds):.1f})"
        if statistics.median(speeds) <= LEAST_MHZ.get(top, 0):
            row += f"  FAIL: not above {LEAST_MHZ[top]:g} MHz"
    if misplaced := misplaced_features(top, module):
        row += f"  FAIL: wrongly kept or pruned: {' '.join(misplaced)}"
    return row


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tops", nargs="*", default=sorted(path.stem for path in LISTS.glob("*.f")))
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--full", action="store_true", help="place and route every top")
    args = parser.parse_args()
    folder = args.build / "synth"
    folder.mkdir(parents=True, exist_ok=True)

    failed = 0
    print(f"{'top':<18} {'LUT4':>5} {'FF':>5} {'RAM':>4}    MHz (of {len(SEEDS)} seeds)")
    with ThreadPoolExecutor(args.jobs) as pool:
        for row in pool.map(partial(measure, folder, args.full), args.tops):
            print(row, flush=True)
            failed += "FAIL" in row
    print(f"{len(args.tops) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
