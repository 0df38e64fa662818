#!/usr/bin/env python3
"""Open a scenario, a timing row or a given waveform in GTKWave, with signals grouped."""

import argparse
import math
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NoReturn

from lockstep import SCENARIOS, parts_of
from timing import dump_row

# Each signal is named by the end of its path. One that a part lacks is left out.
GROUPS = {
    "Host": "rtl.cs_n rtl.re_n rtl.we_n rtl.ior_n rtl.iow_n rtl.wr_n rtl.ds rtl.d_oe rtl.a rtl.rs "
    "rtl.d_in rtl.d_out rtl.drq rtl.drq2 rtl.dack_n rtl.dack2_n rtl.tc rtl.dmatc rtl.intrq rtl.req "
    "registers.host_byte_o status_register.status_o core.status_o",
    "Drive": "rtl.mo rtl.ready rtl.hld rtl.sso rtl.ip_n rtl.tr00_n rtl.step rtl.dirc rtl.dirc_rg "
    "rtl.ds0 rtl.ds1 rtl.hs rtl.idx_n rtl.tk0_n rtl.stp rtl.dr rtl.idx rtl.t00 rtl.sos rtl.sid "
    "rtl.rd_n rtl.raw_read_n rtl.fddata rtl.rdt_n rtl.rclk rtl.rck rtl.rd rtl.rg rtl.vfoe_n "
    "rtl.wg rtl.we rtl.wd rtl.wdt1 rtl.early rtl.late",
    "States": "sequencer.state_q positioner.state_q phases.state_q transfer.state_q "
    "searcher.state_q sector_reader.state_q sector_writer.state_q track_reader.state_q "
    "track_writer.state_q fields.field_writer.state_q serial.state_q",
    "Channel": "dpll.hold_i dpll.age_q dpll.cell_o decoder.mark_o decoder.byte_o crc.crc_q",
    "C model": "model_d_out model_drq model_drq2 model_intrq model_req model_mo model_hld "
    "model_step model_stp model_dirc model_wg model_we model_wd model_wdt1",
    "Clock": "rtl.clk rtl.ce",
}
CLOSED_GROUPS = {"Clock"}
BEFORE_NS, AFTER_NS = 700_000, 400_000  # around the first thing of interest
WINDOW_PIXELS = (1500, 1100)


def fail(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(2)


def find_scenario(name: str) -> Path:
    if Path(name).is_file():
        return Path(name)
    paths = sorted(SCENARIOS.rglob("*.fdc"))
    for wanted in (name, f"{name}_mfm"):
        for path in paths:
            if path.stem == wanted:
                return path
    fail(f"TEST={name}: the scenarios are {' '.join(path.stem for path in paths)}")


def first_activity_ns(run: list[str | Path], scratch: Path) -> int:
    """When data, or failing that a step or an interrupt, first shows on the C model's pins."""
    if (
        subprocess.run([*run, "--engine", "c", "--vcd", scratch], capture_output=True).returncode
        > 1
    ):
        return 0
    text = scratch.read_text()
    scratch.unlink()
    for pin in ("wg", "we", "drq", "drq2", "step", "stp", "intrq", "req"):
        code = re.findall(rf"(\S+) {pin} \$end", text)
        if code and (rise := text.find(f"\n1{code[0]}\n")) >= 0:
            return int(text[text.rindex("\n#", 0, rise) + 2 :].split(maxsplit=1)[0]) // 1000
    return 0


def dump(args: argparse.Namespace) -> Path:
    scenario = find_scenario(args.test)
    vcd: Path = args.build / "waves" / f"{scenario.stem}.vcd"
    vcd.parent.mkdir(parents=True, exist_ok=True)
    run = [args.build / "fdcsim", "run", scenario, "--part", args.part or parts_of(scenario)[0]]
    if args.start and not args.end:
        fail("FROM= needs TO=: a whole run can fill gigabytes")
    if args.end:
        window = [args.start or "0", args.end]
    else:
        moment = first_activity_ns(run, vcd)
        window = [f"{max(moment - BEFORE_NS, 0)}ns", f"{moment + AFTER_NS}ns"]
    print(f"{scenario} from {window[0]} to {window[1]}; FROM= and TO= choose another time")
    words = [*run, "--seed", args.seed, "--vcd", vcd, "--from", window[0], "--to", window[1]]
    if subprocess.run(words, stdout=subprocess.DEVNULL, check=False).returncode > 1:
        sys.exit(2)
    return vcd


def read_vcd(vcd: Path) -> tuple[list[str], int, int]:
    """Returns the signals as GTKWave spells them, and the first and last time."""
    scopes: list[str] = []
    signals = []
    times: list[int] = []
    with vcd.open() as lines:
        for words in map(str.split, lines):
            if words[:1] == ["$scope"]:
                scopes.append(words[2])
            elif words[:1] == ["$upscope"]:
                scopes.pop()
            elif words[:1] == ["$var"]:
                signals.append(".".join([*scopes, "".join(words[4:-1])]))
            elif words and words[0].startswith("#"):
                times[1:] = [int(words[0][1:])]
    if not times:
        fail(f"{vcd}: the waveform is empty")
    return signals, times[0], times[-1]


def state_names(instance: str, signals: list[str]) -> dict[str, str]:
    """From the ST_ constants of the module that this core instantiates under this name."""
    other_core = "wd" if any(".phases." in signal for signal in signals) else "tc8569"
    paths = [path for path in Path("rtl").rglob("*.v") if path.parent.name != other_core]
    sources = {path.stem: path.read_text() for path in paths}
    pattern = rf"^ *(fdc_\w+) (?:#\([^;]*?\) )?{instance} \("
    module = re.findall(pattern, "".join(sources.values()), re.MULTILINE)[0]
    return {code: name for name, code in re.findall(r"ST_(\w+) = \d+'d(\d+)", sources[module])}


def trace(signal: str, signals: list[str], folder: Path, number: int) -> Iterator[str]:
    instance, name = signal.split(".")[-2:]
    if name.startswith("state_q"):
        names = folder / f"{instance}.states"
        names.write_text(
            "".join(f"{code} {text}\n" for code, text in state_names(instance, signals).items())
        )
        yield from ("@2024", f"^{number} {names.resolve()}", f"+{{{instance}}} {signal}")
    else:
        yield from ("@22" if signal.endswith("]") else "@28", signal)


def markers(vcd: Path) -> str:
    """The primary marker, and A and B, on the edges that a timing row's waveform names."""
    with vcd.open() as lines:
        edges = re.match(r"\$comment markers (\d+) (\d+)", lines.readline())
    return f"{edges[2]} {edges[1]} {edges[2]}" if edges else "-1"


def save_file(vcd: Path) -> Path:
    signals, first, last = read_vcd(vcd)
    zoom = -math.log2(max(last - first, 1) / (WINDOW_PIXELS[0] - 270) * 200)
    lines = [f'[dumpfile] "{vcd.resolve()}"', f"[size] {WINDOW_PIXELS[0]} {WINDOW_PIXELS[1]}"]
    lines += [
        "[sst_width] 1",
        "[signals_width] 230",
        f"[timestart] {first}",
    ]
    lines += [f"*{zoom:.2f} {markers(vcd)}"]
    shown = 0
    for group, endings in GROUPS.items():
        members = [
            signal
            for ending in endings.split()
            for signal in signals
            if signal.partition("[")[0].endswith(f".{ending}") and "harness." in signal
        ]
        if members:
            closed = group in CLOSED_GROUPS
            lines += ["@c00200" if closed else "@800200", f"-{group}"]
            for signal in members:
                shown += 1
                lines += trace(signal, signals, vcd.parent, shown)
            lines += ["@1401200" if closed else "@1000200", f"-{group}"]
    if not any(".crc." in signal for signal in signals):  # a support chip, or the model's pins
        pins = [signal for signal in signals if signal.split(".")[-2] in ("rtl", "model")]
        lines += [
            line
            for signal in pins
            if "state_q" not in signal and signal.split(".")[-1].islower()
            for line in trace(signal, signals, vcd.parent, 0)
        ]
    vcd.with_suffix(".gtkw").write_text("\n".join(lines) + "\n")
    return vcd.with_suffix(".gtkw")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--test", default="read_sector")
    parser.add_argument("--vcd", type=Path)
    parser.add_argument("--row")
    parser.add_argument("--bench", type=Path)
    parser.add_argument("--part")
    parser.add_argument("--seed", default="0")  # the calmest picture
    parser.add_argument("--from", dest="start")
    parser.add_argument("--to", dest="end")
    args = parser.parse_args()

    if args.vcd and not args.vcd.is_file():
        fail(f"VCD={args.vcd}: no such file")
    if args.row:
        args.vcd = args.build / "waves/row.vcd"
        dump_row(args.bench, args.row, args.vcd)
    vcd = args.vcd or dump(args)
    viewer = ["gtkwave", "--rcvar", "splash_disable on", "--rcvar", "hide_sst on"]
    viewer += [str(vcd), str(save_file(vcd))]
    if sys.platform == "linux" and not (os.getenv("DISPLAY") or os.getenv("WAYLAND_DISPLAY")):
        print(f"no display here; elsewhere, run: gtkwave {' '.join(viewer[-2:])}")
    elif subprocess.run(["scripts/deps.sh", "check", "waves"], check=False).returncode:
        sys.exit(2)
    else:
        sys.exit(subprocess.run(viewer, check=False).returncode)


if __name__ == "__main__":
    main()
