"""Reads real flux captures in lockstep, and judges them by their listings."""

import hashlib
import json
import sys
from pathlib import Path

import pytest

from bench.sim.python.programs import execute
from bench.tests.support.lockstep import MFM_CORES, controllers, lockstep
from bench.tests.support.settings import BENCH, CAPTURES, FULL, PART
from bench.tests.support.verdicts import case, must_be_empty


def against_listing(records: str, listing: Path) -> list[str]:
    """A listing has `cyl head C H R N sha1` for each good sector. Returns the complaints."""
    rows = [line.split() for line in listing.read_text().splitlines() if line[:1].isdigit()]
    listed = {(" ".join(row[:6]), row[6]) for row in rows}
    read = {
        (
            " ".join(str(sector[key]) for key in ("cyl", "head", "c", "h", "r", "n")),
            hashlib.sha1(bytes.fromhex(sector["data"])).hexdigest()[:16],
        )
        for sector in map(json.loads, records.splitlines())
        if sector["status"] in ("ok", "deleted")
    }
    places = {place for place, _ in listed}
    return [f"not read: {place}" for place, _ in sorted(listed - read)] + [
        f"wrong data called good: {place}" for place, _ in sorted(read - listed) if place in places
    ]


def readers():
    if PART:
        return [] if "support" in BENCH.parts()[PART] else [PART]
    return controllers() if FULL else MFM_CORES


def cases():
    """The quick form gives only the two smallest to more than one part."""
    if not CAPTURES:
        return [case("captures", "all", None, None)]
    files = sorted(CAPTURES.glob("*.[sS][cC][pP]"))
    if not files:
        pytest.fail(f"DISKS={CAPTURES}: no .scp file is there", pytrace=False)
    small = sorted(files, key=lambda path: path.stat().st_size)[:2]
    return [
        case(capture.stem, f"{capture.name} on {part}", capture, part)
        for capture in files
        for part in (readers() if FULL or capture in small else readers()[:1])
    ]


@pytest.mark.parametrize(("capture", "part"), cases())
def test_capture(capture, part):
    if not capture:
        pytest.skip("real captures need DISKS=folder")
    listing = capture.with_name(capture.name + ".sectors")
    if not listing.exists():
        pytest.skip(f"no {listing.name} beside it")

    # Exit status 1 may only mean that the disk has a bad sector.
    done = lockstep(part, "read", capture, "--json")
    if done.returncode not in (0, 1) or "simulated" not in done.stderr:
        pytest.fail(done.stderr, pytrace=False)
    if "has only FM" in done.stderr:
        pytest.skip(f"the {part} has only FM")
    must_be_empty("\n".join(against_listing(done.stdout, listing)))
    checker = capture.resolve().parent.parent / "tools/check_sectors.py"
    if checker.exists():
        checked = execute([sys.executable, checker, listing], input=done.stdout)
        assert checked.returncode == 0, checked.stdout + checked.stderr
