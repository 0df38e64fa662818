"""The disk that a core with a sector buffer gets, as a raw or an EDSK image."""

import struct
from dataclasses import dataclass

SIDES, SECTORS = 2, 9
RAW_CYLINDERS = 80  # 720 KB, which every core knows
EDSK_CYLINDERS, ODD_CYLINDER = 8, 7
DATA_ERROR, CONTROL_MARK = 0x20, 0x40  # in a 765's ST1 and ST2


@dataclass(frozen=True)
class Sector:
    number: int
    size_code: int = 2
    st1: int = 0
    st2: int = 0

    def data(self, cylinder: int, side: int) -> bytes:
        """It says where it belongs, and its halves differ."""
        half = 64 << self.size_code
        return bytes([cylinder, side, self.number]).ljust(half, b"\x5a") + b"\xa5" * half


USUAL_TRACK = [Sector(number) for number in range(1, SECTORS + 1)]
ODD_TRACK = [
    Sector(0xC1),
    Sector(0xC2, st2=CONTROL_MARK),
    Sector(0xC3, st1=DATA_ERROR, st2=DATA_ERROR),
    Sector(0xC4, size_code=1),
]


def raw_image() -> bytes:
    return b"".join(
        sector.data(cylinder, side)
        for cylinder in range(RAW_CYLINDERS)
        for side in range(SIDES)
        for sector in USUAL_TRACK
    )


def edsk_track(cylinder: int, side: int) -> bytes:
    sectors = ODD_TRACK if cylinder == ODD_CYLINDER else USUAL_TRACK
    bodies = [sector.data(cylinder, side) for sector in sectors]
    head = b"Track-Info\r\n".ljust(16, b"\0")
    head += bytes([cylinder, side, 1, 2, 2, len(sectors), 0x52, 0xE5])
    for sector, body in zip(sectors, bodies, strict=True):
        identity = (cylinder, side, sector.number, sector.size_code)
        head += struct.pack("<6BH", *identity, sector.st1, sector.st2, len(body))
    return head.ljust(256, b"\0") + b"".join(bodies)


def edsk_image() -> bytes:
    tracks = [edsk_track(c, side) for c in range(EDSK_CYLINDERS) for side in range(SIDES)]
    head = b"EXTENDED CPC DSK File\r\nDisk-Info\r\nfdc-conform".ljust(48, b"\0")
    head += bytes([EDSK_CYLINDERS, SIDES, 0, 0, *(len(track) // 256 for track in tracks)])
    return head.ljust(256, b"\0") + b"".join(tracks)


IMAGES = {"raw": raw_image, "edsk": edsk_image}
