"""Small valid files of the formats that wrap raw sectors, built byte by byte."""

import struct

# One plain track, then a run, a literal and an E5 that has to be written as a run.
MSA_TRACKS = [b"\xe5\x01" * 256, b"\x11" * 510 + b"\x22\xe5"]


def msa(first=0):
    packed = bytes.fromhex("e5 11 01fe 22 e5 e5 0001")
    header = struct.pack(">5H", 0x0E0F, 1, 0, first, first + 1)
    return header + b"".join(struct.pack(">H", len(t)) + t for t in (MSA_TRACKS[0], packed))


def scl():
    """A file of two sectors, and a deleted one of one."""
    file = b"SINCLAIR\x02" + b"boot    B\0\0\0\2\2" + b"\x01ld     C\0\0\0\1\1"
    file += b"a" * 512 + b"b" * 256
    return file + struct.pack("<I", sum(file))


def vdk(flags=0, compression=0, oldest=0x10):
    """Two cylinders of two sides, of which one sector is stored."""
    return b"dk\x0c\0" + bytes([0x10, oldest, 0, 0, 2, 2, flags, compression]) + b"v" * 256


def jvc():
    """Two sectors of 128 bytes a track, numbered from 5, on two sides."""
    return bytes([2, 2, 0, 5]) + b"".join(bytes([i]) * 128 for i in range(4))


def samples():
    return {"a.msa": msa(), "a.scl": scl(), "a.vdk": vdk(), "a.jvc": jvc()}
