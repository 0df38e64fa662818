"""TD0, FDI and UDI files, built byte by byte."""

import struct

from bench.tests.support.handmade import dmk_field

DATA = bytes(range(128))


def td0_crc(data: bytes) -> int:
    crc = 0
    for byte in data:
        crc ^= byte << 8
        for _ in range(8):
            crc = crc << 1 ^ (0x1A097 if crc & 0x8000 else 0)
    return crc


def td0_header(signature: bytes = b"TD", volume: int = 0, version: int = 21) -> bytes:
    header = signature + bytes([volume, 0, version, 0, 1, 0, 0, 1])
    return header + struct.pack("<H", td0_crc(header))


def td0_sector(r: int, data: bytes = DATA, flags: int = 0, packed: bytes = b"") -> bytes:
    header = bytes([0, 0, r, 0, flags, td0_crc(data) & 0xFF])
    block = packed or b"\0" + data
    return header if flags & 0x30 else header + struct.pack("<H", len(block)) + block


def td0_body(*tracks: list[bytes]) -> bytes:
    body = b""
    for cylinder, sectors in enumerate(tracks):
        header = bytes([len(sectors), cylinder, 0])
        body += header + bytes([td0_crc(header) & 0xFF]) + b"".join(sectors)
    return body + b"\xff"


def lzhuf(items: list[int | tuple[int, int]], again: int = 0) -> bytes:
    """Of bytes and (length, distance up to 64), too few for the weights to be halved.

    The last item comes `again` more times. It must outweigh all others, so that its code stays.
    """
    nodes = [(1, ~symbol) for symbol in range(314)]
    for child in range(0, 626, 2):
        nodes.append((nodes[child][0] + nodes[child + 1][0], child))
        nodes.sort(key=lambda node: node[0])

    def holder(content: int) -> int:
        return [node[1] for node in nodes].index(content)

    bits = ""
    for item in items:
        place = at = holder(~(item if isinstance(item, int) else item[0] + 253))
        code = "" if isinstance(item, int) else f"{item[1] - 1:09b}"
        while at != 626:
            code, at = str(at & 1) + code, holder(at & ~1)
        bits += code
        while place != 626:
            weight, content = nodes[place]
            last = max(i for i in range(place, 626) if nodes[i][0] == weight)
            nodes[place] = nodes[last]
            nodes[last] = (weight + 1, content)
            place = holder(last & ~1)
    bits += code * again
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def fdi(*sectors: tuple[int, int, int], protected: bool = False) -> bytes:
    """One track of (R, N, flags), which all point to the same data."""
    table = b"".join(struct.pack("<5BH", 0, 0, *sector, 0) for sector in sectors)
    header = b"FDI" + struct.pack("<B5H", protected, 1, 1, 0, 21 + len(table), 0)
    return header + struct.pack("<IHB", 0, 0, len(sectors)) + table + DATA


def udi(kind: int = 0) -> bytes:
    """One MFM sector, with a weak byte if the type is 80."""
    track = b"\x4e" * 60 + dmk_field(True, 0xFE, b"\0\0\1\0") + dmk_field(True, 0xFB, DATA)
    marks = 7 << track.index(b"\xa1") | 7 << track.index(b"\xa1\xa1\xa1\xfb")
    body = struct.pack("<BH", kind, 6250) + track.ljust(6250, b"\x4e")
    body += marks.to_bytes(782, "little")
    body += (1 << track.index(DATA)).to_bytes(782, "little") if kind == 0x80 else b""
    file = b"UDI!" + struct.pack("<I8x", 16 + len(body)) + body
    crc = -1
    for byte in file:
        crc = ~crc ^ byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xEDB88320 - (1 << 32) if crc & 1 else 0)
        crc = ~crc
    return file + struct.pack("<i", crc)


SAMPLES = {
    "a.td0": td0_header() + td0_body([td0_sector(1)]),
    "packed.td0": td0_header(b"td") + lzhuf(list(td0_body([td0_sector(1)]))),
    "a.fdi": fdi((1, 0, 1)),
    "a.udi": udi(),
}
