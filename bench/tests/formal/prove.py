"""`make formal`: prove each property, reach its trigger, and see it fail without its guard."""

import argparse
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from fnmatch import fnmatch
from functools import partial
from pathlib import Path

from scripts.yosys import sources_of, yosys

LIMIT_S = 600


@dataclass(frozen=True)
class Proof:
    name: str
    bench: str
    top: str  # whose list has the sources
    property: str
    guard: tuple[str, str, str]  # a file, some text in it, and that text without the guard
    # These wires may take any value at any time. That only adds behaviour, so the proof holds for
    # the real ones too, and a counterexample need not wait for a timer.
    cuts: str = ""
    parameters: dict[str, int] = field(default_factory=dict)
    witness_clocks: int = 8000
    search: str = "bmc3"  # for the counterexample; pdr finds a deep one sooner


WD_CUTS = "*.bit_clock.ticks_q *.core.bits_left *.core.count *.core.window_i *.core.cell_i"
WD_CUTS += " *.core.byte_read *.core.mark *.core.disk_byte *.core.crc_zero *.core.last_byte"
CUTS_765 = "chip.phases.wait_q chip.fields.count_q chip.byte_read chip.mark_read chip.disk_byte"
CUTS_765 += " chip.crc_zero"
SEQUENCER, TRANSFER = "wd/fdc_wd_sequencer.v", "765/fdc_765_transfer.v"
ENCODER = "channel/fdc_encoder.v"
GATE_RESET = (ENCODER, "if (rst_i || (ce_i && (stop_i", "if ((ce_i && (stop_i")

wd = partial(Proof, bench="wd", top="fdc_wd1772", cuts=WD_CUTS, witness_clocks=20_000)
p765 = partial(Proof, bench="p765", top="fdc_765", cuts=CUTS_765, witness_clocks=70_000)
upd372 = partial(Proof, bench="upd372", top="fdc_upd372")
channel = partial(Proof, bench="channel", top="fdc_765")
# The formats, the buffer and the timers may say anything.
DRIVE_CUTS = "last_q looks_i recordable_i draining_i fits_i formatted_i"
DRIVE_CUTS = " ".join(f"drive.loader.{name}" for name in DRIVE_CUTS.split())
DRIVE_CUTS += " drive.write_q drive.write_at_q drive.data_q drive.aim drive.blocks"
drive = partial(Proof, bench="drive", top="fdc_drive", cuts=DRIVE_CUTS, witness_clocks=12_000)

PROOFS = [
    wd(
        "wd: no write gate outside a write command",
        property="command",
        guard=(SEQUENCER, "!writes ? ST_READ_TRACK : format_i", "format_i"),
    ),
    wd(
        "wd: none on a protected disk",
        property="protect",
        guard=("wd/fdc_wd_core.v", "(protected_i), .no_format_i", "(1'b0), .no_format_i"),
    ),
    wd("wd: reset frees it in one clock", property="reset", guard=GATE_RESET),
    wd(
        "wd: Force Interrupt frees it in seven bits",
        property="force",
        guard=(SEQUENCER, "state_d = idle_o && !STRICT ? ST_FORCE_MOTOR : ST_FORCE;", ""),
        cuts=WD_CUTS.replace("*.core.bits_left ", ""),
    ),
    p765(
        "765: no write gate outside a write command",
        property="command",
        guard=(TRANSFER, "formats_i ? ST_WRITE : ST_SEARCH", "ST_WRITE"),
    ),
    p765(
        "765: none on a protected disk",
        property="protect",
        guard=(TRANSFER, "if (not_ready || not_writable)", "if (not_ready)"),
    ),
    p765("765: reset frees it in one clock and a tick", property="reset", guard=GATE_RESET),
    upd372(
        "upd372: no write gate without the host's order",
        property="command",
        guard=("upd372/fdc_upd372_serial.v", "gate_o <= want_gate_i", "gate_o <= 1'b1"),
    ),
    upd372(
        "upd372: reset frees it in one clock",
        property="reset",
        guard=("upd372/fdc_upd372_core.v", "wire stop = reset || ", "wire stop = "),
    ),
    channel(
        "encoder: keeps the FM and MFM run lengths",
        property="runs",
        guard=(ENCODER, " && !(mfm_i && bits_q[1:0] != 2'b00)", ""),
        cuts="encoder.tick_q",
    ),
    channel(
        "encoder: one pulse in each full cell, in its place",
        property="pulses",
        guard=(ENCODER, "pulse_starts = flux && (early", "pulse_starts = (early"),
        cuts="data clocks",
    ),
    channel(
        "dpll: stays in its range",
        property="range",
        guard=("channel/fdc_plain_loop.v", "rate_q <= RATE_MAX;", "rate_q <= rate_sum;"),
        cuts="dpll.plain.loop.rate_fix_q",
        witness_clocks=200_000,
    ),
    drive(
        "drive: no block goes to a read-only image",
        property="readonly",
        guard=("virtual_drive/fdc_vd_loader.v", " && writable_i && here_i", " && here_i"),
    ),
    drive(
        "drive: none goes past a remount",
        property="remount",
        guard=("virtual_drive/fdc_vd_blocks.v", "ack || mounting_i[unit_q]", "ack"),
    ),
]
PROOFS += [
    replace(
        proof,
        name=proof.name.replace("765:", "upd765a:"),
        parameters={"FAMILY": 7650},
        cuts=f"{CUTS_765} chip.head_timers.head.time_up chip.transfer.gap_q",
        search="pdr",
    )
    for proof in PROOFS
    if proof.bench == "p765"
]
OTHER_FAMILIES = ((1771, 0), (1773, 1), (1790, 1), (1790, 2), (2790, 1), (8870, 1), (89311, 0))


def for_other_families() -> list[Proof]:
    return [
        replace(
            proof,
            name=proof.name.replace("wd:", f"wd {family}/{side}:"),
            parameters={"FAMILY": family, "SIDE": side},
        )
        for family, side in OTHER_FAMILIES
        for proof in PROOFS
        if proof.bench == "wd"
    ]


def abc(proof: Proof, aiger: Path, sources: list[str], output: str, command: str) -> str:
    """Runs the command on a circuit with that one output. `&sim` gets the bench's own script."""
    top, witness = f"{proof.bench}_properties", "&sim" in command
    parameters = proof.parameters | {"WITNESS": int(witness)}
    script = (
        f"read_verilog -defer bench/tests/formal/{top}.v {' '.join(sources)}; hierarchy -top {top}"
    )
    script += "".join(f" -chparam {name} {value}" for name, value in parameters.items())
    script += "; proc; flatten; memory_collect; memory_map; "
    for wire in [] if witness else proof.cuts.split():
        script += f"select -assert-count 1 w:{wire}; cutpoint w:{wire}; "
    script += f"select -assert-count 1 o:{output}; delete -output o:* o:{output} %d; "
    script += "check -assert; setundef -zero -init; " if witness else ""
    script += "opt_clean -purge; techmap; setundef -anyseq; aigmap; opt_clean; "
    yosys(f"{script}write_aiger -zinit {aiger}")
    words = ["yosys-abc", "-c", f"read {aiger}; strash; {command}"]
    return subprocess.run(words, capture_output=True, text=True, check=False).stdout


def frame_in(said: str) -> str | None:
    """ABC exits with 0 whatever it finds."""
    found = re.search(r"asserted (?:output \d+ )?in frame (\d+)", said)
    return found[1] if found else None


def check(build: Path, proof: Proof) -> str:
    folder = build / "formal" / re.sub(r"\W+", "_", proof.name)
    folder.mkdir(parents=True, exist_ok=True)
    sources = sources_of(proof.top)
    path, guarded, unguarded = proof.guard
    text = Path("rtl", path).read_text()
    if text.count(guarded) != 1:
        sys.exit(f"rtl/{path} should hold '{guarded}' once, as the guard of '{proof.name}'")
    (folder / "unguarded.v").write_text(text.replace(guarded, unguarded))
    faulty = [str(folder / "unguarded.v") if name == f"rtl/{path}" else name for name in sources]

    bad, hit = f"bad_{proof.property}", f"hit_{proof.property}"
    simulate = f"&get; &sim -m -W 1 -F {proof.witness_clocks} -T {LIMIT_S}"
    said = abc(proof, folder / "proof.aig", sources, bad, f"dc2; pdr -T {LIMIT_S}")
    proved = "Property proved" in said
    reached = frame_in(abc(proof, folder / "hit.aig", sources, hit, simulate))
    search = f"dc2; {proof.search} -T {LIMIT_S}"
    broken = frame_in(abc(proof, folder / "fault.aig", faulty, bad, search))
    verdict = (
        "proved" if proved else f"false at {frame_in(said)}" if frame_in(said) else "undecided"
    )
    row = f"{proof.name:<54} {verdict:<12} {reached or 'never':>10} {broken or 'never':>16}"
    return row if proved and reached and broken else f"{row}  FAIL"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--full", action="store_true", help="every family of the WD core")
    parser.add_argument("--test", default="")
    args = parser.parse_args()
    proofs = PROOFS + (for_other_families() if args.full else [])
    proofs = [proof for proof in proofs if fnmatch(proof.name, f"{args.test}*")]

    failed = 0
    print(f"{'property':<54} {'verdict':<12} {'trigger at':>10} {'unguarded fails':>16}  (clocks)")
    with ThreadPoolExecutor(args.jobs) as pool:
        try:
            for row in pool.map(partial(check, args.build), proofs):
                print(row, flush=True)
                failed += "FAIL" in row
        except subprocess.CalledProcessError as refusal:
            sys.exit(refusal.stderr)
    print(f"{len(proofs) - failed} passed, {failed} failed")
    return 1 if failed or not proofs else 0


if __name__ == "__main__":
    sys.exit(main())
