"""Writes the .gtkw file that makes GTKWave show a waveform with its signals grouped."""

import math
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from bench.sim.python.programs import ROOT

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
WINDOW_PIXELS = (1500, 1100)


@dataclass
class Outline:
    signals: list[str]  # as GTKWave spells them
    first: int
    last: int
    markers: str  # the primary one, and A and B, on the edges that a timing row's waveform names


def outline_of_vcd(lines: Iterable[str], path: Path) -> Outline:
    scopes: list[str] = []
    signals = []
    times: list[int] = []
    markers = "-1"
    for words in map(str.split, lines):
        if words[:1] == ["$scope"]:
            scopes.append(words[2])
        elif words[:1] == ["$upscope"]:
            scopes.pop()
        elif words[:1] == ["$var"]:
            signals.append(".".join([*scopes, "".join(words[4:-1])]))
        elif words[:2] == ["$comment", "markers"]:
            markers = f"{words[3]} {words[2]} {words[3]}"
        elif len(words) == 1 and re.fullmatch(r"#\d+", words[0]):
            times[1:] = [int(words[0][1:])]
    if not times:
        sys.exit(f"{path}: the waveform is empty, or is neither VCD nor FST")
    return Outline(signals, times[0], times[-1], markers)


def outline_of(path: Path) -> Outline:
    if path.suffix.lower() != ".fst":
        with path.open(errors="replace") as lines:
            return outline_of_vcd(lines, path)
    with subprocess.Popen(["fst2vcd", "-f", path], stdout=subprocess.PIPE, text=True) as reader:
        return outline_of_vcd(reader.stdout or [], path)


def state_names(instance: str, signals: list[str]) -> dict[str, str]:
    """From the ST_ constants of the module that this core instantiates under this name."""
    other_core = "wd" if any(".phases." in signal for signal in signals) else "765"
    paths = [path for path in (ROOT / "rtl").rglob("*.v") if path.parent.name != other_core]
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


def group(name: str, traces: list[str]) -> list[str]:
    if not traces:
        return []
    opening, closing = ("@c00200", "@1401200") if name in CLOSED_GROUPS else ("@800200", "@1000200")
    return [opening, f"-{name}", *traces, closing, f"-{name}"]


def write_save_file(waveform: Path, path: Path) -> None:
    outline = outline_of(waveform)
    signals = outline.signals
    width, height = WINDOW_PIXELS
    zoom = -math.log2(max(outline.last - outline.first, 1) / (width - 270) * 200)
    lines = [f'[dumpfile] "{waveform.resolve()}"', f"[size] {width} {height}", "[sst_width] 1"]
    lines += [
        "[signals_width] 230",
        f"[timestart] {outline.first}",
        f"*{zoom:.2f} {outline.markers}",
    ]

    lanes = [signal for signal in signals if signal.startswith("story.")]
    lines += group("Story", [line for lane in lanes for line in ("@20", lane)])
    for name, endings in GROUPS.items():
        members = [
            signal
            for ending in endings.split()
            for signal in signals
            if signal.partition("[")[0].endswith(f".{ending}") and "harness." in signal
        ]
        traces = [trace(one, signals, path.parent, n) for n, one in enumerate(members, 1)]
        lines += group(name, [line for one in traces for line in one])
    if not any(".crc." in signal for signal in signals):  # a support chip, or the model's pins
        pins = [signal for signal in signals if signal.split(".")[-2] in ("rtl", "model")]
        lines += [
            line
            for signal in pins
            if "state_q" not in signal and signal.split(".")[-1].islower()
            for line in trace(signal, signals, path.parent, 0)
        ]
    path.write_text("\n".join(lines) + "\n")
