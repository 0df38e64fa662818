"""Builds the C model alone, with other flags or sources."""

from pathlib import Path

from bench.sim.python.programs import make


def build_model_only(folder: Path, flags: str, *goals: object) -> None:
    """Builds programs in `folder` whose every engine is the C model."""
    make(f"BUILD={folder}", "VERILATOR=absent", f"CFLAGS={flags} -DMODEL_ONLY", "LTO=", *goals)
