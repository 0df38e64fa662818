"""The look of the manual's pictures. The same data gives the same file."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure


def figure(width_inches: float, height_inches: float) -> Figure:
    matplotlib.rcParams.update({"font.size": 9, "svg.fonttype": "none", "svg.hashsalt": "fdc"})
    return Figure(figsize=(width_inches, height_inches), layout="constrained")


def save(picture: Figure, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    picture.savefig(path, metadata={"Date": None, "Creator": None})
