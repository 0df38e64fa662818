"""Draw the manual's timing diagrams from waveforms of the WD1772's SystemC bench."""

import argparse
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from matplotlib.axes import Axes
from vcd.reader import TokenKind, tokenize

from bench.sim.python.programs import Build
from bench.sim.python.timing_rows import dump_row
from scripts import plots

Changes = list[tuple[float, int]]  # ns from the row's first marker, and the new value
Edge = tuple[str, float]  # the change of that trace which is nearest to that time


@dataclass
class Diagram:
    title: str
    row: str
    window_ns: tuple[float, float]
    traces: list[str]
    spans: dict[str, tuple[Edge, Edge]] = field(default_factory=dict)


# The bench's bus lines are active high, and named for any part.
PIN_OF_LINE = {"reading": "cs_n", "writing": "cs_n", "selected": "r_w", "address": "a"}
PIN_OF_LINE |= {"data_in": "d_in", "data_out": "d_out", "driven": "d_oe"}

DIAGRAMS = {
    "bus-read": Diagram(
        "WD1772: the shortest read, with clk at 32 MHz",
        "TDV",
        (-90, 300),
        ["clk", "address", "selected", "reading", "driven", "data_out"],
        {
            "TAS": (("address", -50), ("reading", 0)),
            "TRE": (("reading", 0), ("reading", 150)),
            "TAH": (("reading", 150), ("address", 170)),
            "TDV": (("reading", 0), ("driven", 100)),
            "TDOH": (("reading", 150), ("driven", 230)),
        },
    ),
    "bus-write": Diagram(
        "WD1772: the shortest write of the data register, with clk at 32 MHz",
        "TDRW",
        (-90, 300),
        ["clk", "address", "selected", "writing", "data_in", "drq"],
        {
            "TAS": (("address", -50), ("writing", 0)),
            "TWE": (("writing", 0), ("writing", 150)),
            "TAH": (("writing", 150), ("address", 170)),
            "TDS": (("data_in", 0), ("writing", 150)),
            "TDRW": (("writing", 0), ("drq", 80)),
        },
    ),
    "drq-service": Diagram(
        "WD1772: Read Sector in MFM, with the slowest host that loses nothing",
        "service MFM",
        (-6000, 42000),
        ["rd_n", "drq", "reading"],
        {
            "service": (("drq", 0), ("reading", 31700)),
            "a byte": (("drq", 0), ("drq", 32000)),
        },
    ),
    "step": Diagram(
        "WD1772: a step in MFM waits for the timer",
        "TDIR MFM",
        (-100_000, 1_400_000),
        ["dirc", "step"],
        {"TDIR": (("dirc", 0), ("step", 0))},
    ),
    "write-data": Diagram(
        "WD1772: the start of writing in MFM",
        "Twg MFM",
        (-1400, 9800),
        ["wg", "wd"],
        {
            "Twg": (("wg", 0), ("wd", 2000)),
            "Twp": (("wd", 2000), ("wd", 2700)),
            "Tbc": (("wd", 2000), ("wd", 8000)),
        },
    ),
}


def read_waveform(path: Path) -> tuple[dict[str, Changes], set[str]]:
    """Returns each signal's changes, and which signals are buses."""
    by_code: dict[str, Changes] = {}
    signals, buses = {}, set()
    origin_ps, now_ns = 0, 0.0
    with path.open("rb") as stream:
        for token in tokenize(stream):
            if token.kind is TokenKind.COMMENT:
                origin_ps = int(token.comment.split()[1])
            elif token.kind is TokenKind.VAR:
                signals[token.var.reference] = by_code[token.var.id_code] = []
                buses |= {token.var.reference} if token.var.size > 1 else set()
            elif token.kind is TokenKind.CHANGE_TIME:
                now_ns = (token.time_change - origin_ps) / 1000
            elif token.kind in (TokenKind.CHANGE_SCALAR, TokenKind.CHANGE_VECTOR):
                scalar = token.kind is TokenKind.CHANGE_SCALAR
                code, value = token.scalar_change if scalar else token.vector_change
                by_code[code].append((now_ns, int(value)))
    return signals, buses


def draw_bus(axes: Axes, changes: Changes, base: float, window: tuple[float, float]) -> None:
    slant = (window[1] - window[0]) / 150
    for (start, value), (end, _) in pairwise([*changes, (window[1] + 2 * slant, 0)]):
        times = [start, start + slant, end - slant, end]
        half = 0.3 if value else 0  # the bench gives 0 for a bus that floats
        for sign in (-half, half):
            axes.plot(times, [base + 0.3 + sign * k for k in (0, 1, 1, 0)], color="C0")
        left, right = max(start, window[0]), min(end, window[1])
        if value and right - left > 6 * slant:
            axes.text((left + right) / 2, base + 0.3, f"{value:02X}", ha="center", va="center")


def draw(diagram: Diagram, vcd: Path, picture: Path) -> None:
    signals, buses = read_waveform(vcd)
    figure = plots.figure(8, 1 + 0.4 * len(diagram.traces) + 0.25 * len(diagram.spans))
    axes = figure.add_subplot(title=diagram.title, xlabel="ns", xlim=diagram.window_ns)
    labels = [PIN_OF_LINE.get(name, name) for name in diagram.traces]

    for place, (name, label) in enumerate(zip(diagram.traces, labels, strict=True)):
        changes = [*signals[name], (diagram.window_ns[1] * 2, signals[name][-1][1])]
        if name in buses:
            mask = 0x03 if name == "address" else 0xFF
            draw_bus(
                axes, [(t, value & mask) for t, value in signals[name]], -place, diagram.window_ns
            )
        else:
            levels = [0.6 * (value ^ (label == "cs_n")) - place for _, value in changes]
            axes.step([time for time, _ in changes], levels, where="post", color="C0")

    for place, (symbol, edges) in enumerate(diagram.spans.items()):
        height = 0.2 - len(diagram.traces) - 0.65 * place
        ends = [min((abs(t - near), t) for t, _ in signals[name][1:])[1] for name, near in edges]
        for (name, _), time in zip(edges, ends, strict=True):
            axes.vlines(time, height, -diagram.traces.index(name), "grey", "dotted", lw=0.8)
        arrow = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", (ends[0], height), (ends[1], height), arrowprops=arrow)
        axes.text(sum(ends) / 2, height + 0.1, f"{symbol} {ends[1] - ends[0]:,.0f}", ha="center")

    axes.set_yticks([0.3 - place for place in range(len(labels))], labels)
    axes.spines[["left", "top", "right"]].set_visible(False)
    plots.save(figure, picture)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", default=list(DIAGRAMS))
    args = parser.parse_args()

    for name in args.names:
        vcd = args.build / f"waves/{name}.vcd"
        dump_row(Build(args.build), "fdc_wd1772-32", DIAGRAMS[name].row, vcd)
        draw(DIAGRAMS[name], vcd, args.folder / f"{name}.svg")


if __name__ == "__main__":
    main()
