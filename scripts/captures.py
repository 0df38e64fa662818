"""Reads real flux captures in lockstep, and judges them by their listings."""

import hashlib
import json
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from jobs import Job, Result, Settings, execute, skipped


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


def read_capture(settings: Settings, part: str, capture: Path) -> list[Result]:
    name = f"capture {capture.name} on {part}"
    listing = capture.with_name(capture.name + ".sectors")
    if not listing.exists():
        return skipped(name, f"no {listing.name} beside it")

    # Exit status 1 may only mean that the disk has a bad sector.
    status, records, err = execute([*settings.lockstep(part), "read", capture, "--json"])
    if status not in (0, 1) or "simulated" not in err:
        return [Result(name, "FAIL", err)]
    if "has only FM" in err:
        return skipped(name, f"the {part} has only FM")
    complaints = against_listing(records, listing)
    checker = capture.resolve().parent.parent / "tools/check_sectors.py"
    if checker.exists():
        status, out, err = execute([sys.executable, checker, listing], records)
        complaints += [out + err] if status else []
    return [Result(name, "FAIL" if complaints else "ok", "\n".join(complaints))]


def captures(settings: Settings, parts: list[str]) -> Iterator[Job]:
    if not settings.disks:
        yield Job("captures", partial(skipped, "capture all", "real captures need DISKS=folder"))
        return
    files = sorted(settings.disks.glob("*.[sS][cC][pP]"))
    if not files:
        sys.exit(f"DISKS={settings.disks}: no .scp file is there")
    small = sorted(files, key=lambda path: path.stat().st_size)[:2]
    for capture in files:
        for part in parts if settings.full or capture in small else parts[:1]:
            yield Job(capture.stem, partial(read_capture, settings, part, capture))
