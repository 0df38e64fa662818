"""What the make variables say, as scripts/tests.mk passes them on."""

import os
from pathlib import Path

from bench.sim.python.programs import ROOT, Build

BUILD = ROOT / (os.getenv("FDC_BUILD") or "build")
BENCH = Build(BUILD)
FULL = bool(os.getenv("FDC_FULL"))
SEED = int(os.getenv("FDC_SEED") or 1)
JOBS = int(os.getenv("FDC_JOBS") or 1)
PART = os.getenv("FDC_PART", "").lower()
TEST = os.getenv("FDC_TEST", "")
CAPTURES = Path(os.environ["FDC_DISKS"]) if os.getenv("FDC_DISKS") else None
ASYNC_MODELS = os.getenv("FDC_ASYNC_MODELS", "").split()

SHARED = ROOT.parent / "shared"
TOOLS = SHARED / "tools"
DISKS = SHARED / "disks"


def chosen(parts: list[str]) -> list[str]:
    """All of these, unless PART= asks for one."""
    return [part for part in parts if PART in ("", part)]
