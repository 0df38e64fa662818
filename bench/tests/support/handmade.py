"""Small images, built byte by byte from the formats' descriptions."""

import binascii
import struct

WEAK = [bytes(100) + bytes([fill]) * 28 for fill in (0x12, 0x6B, 0xE3)]
# R, ST1, ST2 and what is stored, out of order and with one number twice.
AWKWARD = [
    (3, 0x00, 0x00, b"\x33" * 128),
    (1, 0x00, 0x40, b"\x11" * 128),
    (7, 0x20, 0x60, b"\x77" * 128),
    (2, 0x20, 0x20, b"".join(WEAK)),
    (5, 0x20, 0x00, b""),
    (4, 0x01, 0x01, b""),
    (3, 0x00, 0x00, b"\x34" * 128),
]
OUTCOMES = {3: "ok", 1: "deleted", 7: "data-crc", 2: "data-crc", 5: "id-crc", 4: "no-data"}


Entry = tuple[int, int, int, bytes]


def edsk(entries: list[Entry], n: int = 0, gap: int = 42) -> bytes:
    table = b"".join(struct.pack("<6BH", 0, 0, r, n, *st, len(d)) for r, *st, d in entries)
    track = b"Track-Info\r\n".ljust(16, b"\0") + bytes([0, 0, 1, 2, n, len(entries), gap, 0xE5])
    track = (track + table).ljust(256, b"\0") + b"".join(entry[3] for entry in entries)
    track += bytes(-len(track) % 256)
    header = b"EXTENDED CPC DSK File\r\nDisk-Info\r\n".ljust(48, b"\0")
    return (header + bytes([1, 1, 0, 0, len(track) // 256])).ljust(256, b"\0") + track


def edsk_entries(file: bytes) -> list[Entry]:
    entries, at = [], 512
    for _, _, r, _, st1, st2, size in struct.iter_unpack("<6BH", file[280:][: 8 * file[277]]):
        entries.append((r, st1, st2, file[at : at + size]))
        at += size
    return entries


def geometry_word(
    cylinders: int,
    sides: int,
    sectors: int,
    code: int,
    first: int = 1,
    stride: int = 1,
    head_zero: int = 0,
    apart: int = 0,
    fm: int = 0,
) -> int:
    """Of a raw image, as doc/virtual-drive.md lays it out."""
    word = f"{cylinders:07b}{sides - 1}{sectors:06b}{code:02b}{first:08b}{stride:05b}"
    return int(f"{word}{head_zero:d}{apart:d}{fm:d}", 2)


def dmk_field(mfm: bool, mark: int, body: bytes) -> bytes:
    opening = (bytes(12) + b"\xa1" * 3 if mfm else bytes(6)) + bytes([mark])
    crc = binascii.crc_hqx(opening.lstrip(b"\0") + body, 0xFFFF).to_bytes(2, "big")
    field = opening + body + crc + (b"\x4e" * 22 if mfm else b"\xff" * 11)
    return field if mfm else bytes(byte for byte in field for _ in "12")


def mixed_dmk() -> bytes:
    """Sector 1 is FM, with each byte stored twice, and 2 and 3 are MFM and hold sync bytes."""
    track, pointers = b"\xff" * 33, []
    for r, mfm in ((1, False), (2, True), (3, True)):
        pointers.append(128 + len(track) + (0x800F if mfm else 12))
        track += dmk_field(mfm, 0xFE, bytes([0, 0, r, 0]))
        track += dmk_field(mfm, 0xFB, b"\xa1\xa1\xa1\xfe" * 31 + bytes([r] * 4))
    table = struct.pack("<3H", *pointers).ljust(128, b"\0")
    return struct.pack("<BBHB11x", 0, 1, 6400, 0x10) + (table + track).ljust(6400, b"\x4e")


def field(mfm: bool, mark: int, body: bytes) -> str:
    """For a scenario's `lay`."""
    crc = binascii.crc_hqx(b"\xa1" * 3 * mfm + bytes([mark]) + body, 0xFFFF).to_bytes(2, "big")
    opening = f"00*12 A1:FB*3 {mark:02X}" if mfm else f"00*6 {mark:02X}:C7"
    return f"{opening} {(body + crc).hex(' ')} {'4E*22' if mfm else 'FF*11'}"


def kryoflux_stream() -> bytes:
    """One short revolution between two index blocks."""
    index = b"\x0d\x02\x0c\x00"
    stream = index + bytes(12) + b"\x60\x90\xc0" * 200 + index + struct.pack("<3I", 600, 0, 10800)
    return stream + b"\x60\x0d\x03\x08\x00" + struct.pack("<2I", 601, 0) + b"\x0d" * 4
