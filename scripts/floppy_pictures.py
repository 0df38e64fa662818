"""Draw the pictures of doc/floppy.md."""

import sys
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle, Wedge

from scripts import plots

GAP, SYNC, ID, DATA = "#eeeeee", "#d9d9d9", "#fdd49e", "#c6dbef"
# Each with its width in the picture.
FIELDS = [
    ("gap", 3, GAP),
    ("zeros", 3, SYNC),
    ("ID\nmark", 3, ID),
    ("C H R N", 5, ID),
    ("CRC", 3, ID),
    ("gap", 3, GAP),
    ("zeros", 3, SYNC),
    ("data\nmark", 3, DATA),
    ("128 to 1024 bytes", 10, DATA),
    ("CRC", 3, DATA),
    ("gap", 3, GAP),
]


def draw_disk(axes: Axes) -> None:
    for radius in (1.0, 0.9, 0.78, 0.66, 0.54, 0.25):
        axes.add_patch(Circle((0, 0), radius, fill=False, color="#999999", linewidth=0.8))
    for sector in range(9):
        start = 90 - 40 * sector
        axes.add_patch(Wedge((0, 0), 0.9, start - 8, start - 3, width=0.12, color=ID))
        axes.add_patch(Wedge((0, 0), 0.9, start - 38, start - 11, width=0.12, color=DATA))
    axes.add_patch(Circle((0, 0.38), 0.04, color="black"))
    axes.text(0.08, 0.38, "index", va="center")
    axes.set(
        xlim=(-1.05, 1.05), ylim=(-1.05, 1.05), aspect="equal", title="A track of nine sectors"
    )


def draw_sector(axes: Axes) -> None:
    left = 0
    for name, width, colour in FIELDS:
        axes.add_patch(Rectangle((left, 0), width, 1, facecolor=colour, edgecolor="#555555"))
        axes.text(left + width / 2, 0.5, name, ha="center", va="center")
        left += width
    for text, start, end in (("written by a format", 3, 17), ("replaced by each write", 20, 39)):
        axes.annotate("", (start, -0.25), (end, -0.25), arrowprops={"arrowstyle": "<->"})
        axes.text((start + end) / 2, -0.65, text, ha="center")
    axes.set(xlim=(-0.5, left + 0.5), ylim=(-1.6, 2.2), title="One sector")


def draw_byte(axes: Axes, title: str, byte: int, mfm: bool, missing: int | None = None) -> None:
    """`missing` is the place of a bit whose clock is left out."""
    previous = 0
    for place in range(8):
        bit = byte >> (7 - place) & 1
        has_clock = not (mfm and (bit or previous))
        axes.add_patch(Rectangle((2 * place, 0), 1, 1, color=GAP))
        axes.text(2 * place + 1.5, 1.1, str(bit), ha="center")
        if has_clock:
            style = ":" if place == missing else "-"
            axes.plot([2 * place + 0.5] * 2, [0, 0.9], style, color="#d95f02", linewidth=2)
        if bit:
            axes.plot([2 * place + 1.5] * 2, [0, 0.9], color="#1f77b4", linewidth=2)
        previous = bit
    axes.axhline(0, color="#555555")
    axes.set(xlim=(0, 16), ylim=(-0.1, 1.5))
    axes.set_title(title, loc="left")


def main(folder: Path) -> None:
    track = plots.figure(10, 2.8)
    disk, sector = track.subplots(1, 2, width_ratios=(1, 3))
    draw_disk(disk)
    draw_sector(sector)

    flux = plots.figure(8, 3.8)
    fm, mfm, mark = flux.subplots(3, 1)
    draw_byte(fm, "A1 in FM. Clock cells are grey, and each line is a reversal", 0xA1, mfm=False)
    draw_byte(mfm, "A1 in MFM", 0xA1, mfm=True)
    draw_byte(mark, "A1 in an MFM address mark: one clock is missing", 0xA1, mfm=True, missing=5)

    for name, figure in (("track", track), ("flux", flux)):
        for axes in figure.axes:
            axes.set_axis_off()
        plots.save(figure, folder / f"floppy-{name}.svg")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
