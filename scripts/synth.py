"""Synthesize tops, and print their size and speed on the iCE40 HX8K and their cells elsewhere."""

import argparse
import json
import re
import statistics
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from scripts.yosys import reading, yosys


@dataclass
class Target:
    under_luts: int = 7680  # the HX8K's
    above_mhz: float = 0
    parameters: dict[str, int] = field(default_factory=dict)
    most_ram: int = 0


TARGETS = {
    "fdc_separator": Target(301, 85),
    "fdc_wd1772": Target(1100, 85),
    "fdc_fd1793_dpll": Target(1200),
    "fdc_tc8569af": Target(2500, 64),
    "fdc_upd765a": Target(1900, 64),
    "fdc_upd372": Target(),
    "fdc_wd1772_dropin": Target(2400, 65, {"DRIVES": 1, "EDSK": 0, "HFE": 0}, most_ram=32),
    "fdc_fd1793_dropin": Target(above_mhz=65, most_ram=32),
}
NEVER_ALONE = ("fdc_drive", "fdc_geometry", "fdc_half_rate")
CLOCK_PORTS = ("clk", "clk_i", "clk_sys", "clkcpu")  # the last two are the wrappers'
SEEDS = (1, 2, 3)
ICE40_CELLS = ("SB_LUT4", "SB_DFF.*", "SB_RAM40_4K")
SWITCHES = {
    "fdc_separator": {"COMPENSATED": Target(1500, 60)},
    "fdc_wd1772": {"COMPENSATED": Target(), "STRICT": Target()},
}

# Each family's command, and its cells that count as logic and as flip-flops.
FAMILIES = {
    "ECP5": ("synth_ecp5", "LUT4|CCU2C", "TRELLIS_FF"),
    "Xilinx 7": ("synth_xilinx -flatten", r"LUT\d", "FD.E"),
    "Cyclone V": ("synth_intel_alm -family cyclonev", "MISTRAL_ALUT.*", "MISTRAL_FF"),
    "Gowin": ("synth_gowin -nowidelut", r"LUT\d|ALU", "DFF.*"),
}

# A register of each optional feature, and which controllers may keep it.
FEATURES = {
    "extensions.step_q": ("mb89311",),
    "formatter.sectors_q": ("mb89311",),
    "spindle.expired_q": ("wd1770", "wd1772"),
    "read_gate.cells_q": ("fd179", "wd1773", "wd279", "mb8"),
    "interrupt.ready_q": ("fd17", "wd1773", "wd279", "mb8"),
    "core.inner_track_o": ("fd17", "wd279", "mb88"),
    "core.side_o": ("fd1795", "fd1797", "wd2795", "wd2797"),
    "encoder.early_o": ("fd1791", "fd1793", "fd1795", "fd1797", "mb88"),
    "input_latch.value_q": (),
    "head.ticks_q": ("upd765a",),
    "scan.lower_q": ("upd765a",),
    "port.service_q": (),
    "dpll.age_q": ("_dpll", "wd177", "wd279", "tc8569", "765"),
}


def all_tops() -> list[str]:
    return sorted(path.stem for path in Path("rtl/lists").glob("*.f"))


def netlist(top: str, path: Path, script: str) -> dict[str, Any]:
    yosys(f"{script}; write_json {path}")
    module: dict[str, Any] = json.loads(path.read_text())["modules"][top]
    return module


def structural_fault(top: str, folder: Path) -> str:
    """A latch, a loop or a second clock; found before any mapping could hide it."""
    script = f"{reading(top)}proc; select -assert-none t:$*dlatch* t:$sr; flatten; opt_clean; "
    try:
        module = netlist(top, folder / f"{top}.plain.json", f"{script}check -assert")
    except subprocess.CalledProcessError as refusal:
        return str(refusal.stderr).strip()
    clocks = {
        (cell["connections"]["CLK"][0], int(cell["parameters"]["CLK_POLARITY"], 2))
        for cell in module["cells"].values()
        if cell["connections"].get("CLK", ["x"]) != ["x"]
    }
    own = {(port["bits"][0], 1) for name, port in module["ports"].items() if name in CLOCK_PORTS}
    return "a clock other than the rising edge of clk" if clocks - own else ""


def synthesize(top: str, folder: Path, **parameters: int) -> dict[str, Any]:
    script = f"{reading(top, **parameters)}synth_ice40 -top {top}; check -assert"
    return netlist(top, folder / f"{top}.json", script)


def count_cells(module: dict[str, Any], *patterns: str) -> list[int]:
    cells = Counter(cell["type"] for cell in module["cells"].values())
    return [sum(cells[name] for name in cells if re.fullmatch(kind, name)) for kind in patterns]


def misplaced_features(top: str, module: dict[str, Any]) -> list[str]:
    """Those that the netlist holds though the part lacks them, or the other way round."""
    if not Path(f"rtl/parts/{top}.v").exists() or top == "fdc_separator":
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
    """Returns the Fmax of the top's one clock, or 0 if the top does not fit."""
    report = folder / f"{top}.{seed}.report.json"
    place: list[str | Path] = ["nextpnr-ice40", "--hx8k", "--package", "ct256", "--freq", "85"]
    place += ["--timing-allow-fail", "--seed", str(seed), "--json", folder / f"{top}.json"]
    place += ["--report", report, "--log", folder / f"{top}.{seed}.log"]
    if subprocess.run(place, capture_output=True, check=False).returncode:
        return 0
    clocks = json.loads(report.read_text())["fmax"].values()
    return min((float(clock["achieved"]) for clock in clocks), default=float("inf"))


def size(name: str, module: dict[str, Any]) -> str:
    return "{:<20} {:>5} {:>5} {:>4}".format(name, *count_cells(module, *ICE40_CELLS))


def with_switch(top: str, switch: str, folder: Path) -> str:
    target = SWITCHES[top][switch]
    module = synthesize(top, folder, **{switch: 1})
    mhz = route(top, SEEDS[0], folder)
    meets = count_cells(module, *ICE40_CELLS)[0] < target.under_luts and mhz > target.above_mhz
    verdict = f"  FAIL: not under {target.under_luts} LUT4 and above {target.above_mhz} MHz"
    return f"{size(f'  {switch.lower()}', module)} {mhz:>6.1f}{'' if meets else verdict}"


def on_ice40(args: argparse.Namespace, top: str) -> str:
    folder = args.build / "synth"
    if fault := structural_fault(top, folder):
        return f"{top:<20} FAIL: {fault}"
    if args.only == "structure":
        return f"{top:<20} no latch, no loop, one clock"

    target = TARGETS.get(top)
    module = synthesize(top, folder, **(target.parameters if target else {}))
    luts, _, ram = count_cells(module, *ICE40_CELLS)
    row = size(top, module)
    faults = [f"wrongly kept or pruned: {name}" for name in misplaced_features(top, module)]
    if target and (luts >= target.under_luts or ram > target.most_ram):
        faults.append(f"not under {target.under_luts} LUT4 with at most {target.most_ram} RAM")
    if args.only != "size" and top not in NEVER_ALONE:
        seeds = SEEDS if target and target.above_mhz else SEEDS[:1]
        speeds = [route(top, seed, folder) for seed in seeds]
        row += f" {statistics.median(speeds):>6.1f}"
        row += f" ({min(speeds):.1f} to {max(speeds):.1f})" if len(seeds) > 1 else ""
        if statistics.median(speeds) <= (target.above_mhz if target else 0):
            faults.append("too slow, or does not fit")
    row += "".join(f"  FAIL: {fault}" for fault in faults)
    switches = [] if args.only else list(SWITCHES.get(top, {}))
    return "\n".join([row, *(with_switch(top, switch, folder) for switch in switches)])


def elsewhere(folder: Path, top: str) -> str:
    row = f"{top:<20}"
    start = reading(top, **TARGETS.get(top, Target()).parameters)
    for command, *kinds in FAMILIES.values():
        module = netlist(top, folder / f"{top}.other.json", f"{start}{command} -top {top}")
        row += "{:>9} /{:>5}".format(*count_cells(module, *kinds))
    return row


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tops", nargs="*")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--full", action="store_true", help="every top on the iCE40")
    parser.add_argument("--only", choices=["structure", "size", "ice40"])
    args = parser.parse_args()
    if unknown := set(args.tops) - set(all_tops()):
        parser.error(f"rtl/lists has no list for {' '.join(unknown)}")
    folder = args.build / "synth"
    folder.mkdir(parents=True, exist_ok=True)
    chosen = args.tops or list(TARGETS)
    tops = all_tops() if args.full else chosen

    failed = 0
    print(f"{'iCE40 HX8K':<20} {'LUT4':>5} {'FF':>5} {'RAM':>4} {'MHz':>6}")
    with ThreadPoolExecutor(args.jobs) as pool:
        for row in pool.map(partial(on_ice40, args), tops):
            print(row, flush=True)
            failed += "FAIL" in row
        if not args.only:
            print(f"\n{'logic / flip-flops':<20}" + "".join(f"{name:>16}" for name in FAMILIES))
            for row in pool.map(partial(elsewhere, folder), chosen):
                print(row, flush=True)
    print(f"{len(tops) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
