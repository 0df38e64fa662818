"""Random images of each format that the virtual drive reads, with one track that is worth a visit.

The rest of a file is a hole, so large ones cost nothing. Some are cut short, or have a bit wrong.
"""

import random
import struct
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from bench.tests.support.handmade import dmk_field, geometry_word

BY_SIGNATURE, RAW, DSK, HFE, D88, JV1, JV3, DMK = range(8)
TURN_BYTES, LAST_CYLINDER = 6250, 85
DATA_MARK, DELETED_MARK, NO_DATA = 0xFB, 0xF8, 0
SIGNATURES = (b"MV - CPC", b"EXTENDED", b"HXCPICFE", b"HXCHFEV3")

Header = tuple[int, int, int, int, int]  # C, H, R, N and the data mark


@dataclass
class Image:
    cylinder: int
    side: int
    format: int = RAW
    geometry: int = 0
    headers: list[Header] = field(default_factory=list)  # of a format that it may take
    tables: dict[int, bytes] = field(default_factory=dict)  # by their place in the file
    track_at: int = 0
    track: bytes = b""


def seldom(rng: random.Random, odds: int = 12) -> bool:
    return rng.randrange(odds) == 0


def any_length(rng: random.Random, bits: int) -> int:
    return rng.getrandbits(rng.randint(1, bits))


def cylinders_and_sides(rng: random.Random, image: Image, most: int = 255) -> tuple[int, int]:
    """Mostly enough for the track."""
    cylinders = min(most, image.cylinder + (0 if seldom(rng, 24) else 1 + any_length(rng, 8)))
    return cylinders, 1 if seldom(rng, 16) else max(image.side + 1, rng.randint(1, 2))


def track_number(image: Image, sides: int) -> int:
    return image.cylinder * 2 + image.side if sides == 2 else image.cylinder


def sector_count(rng: random.Random, code: int, fm: bool, most: int) -> int:
    """A few, which are quick to format; about a turn's worth; or any number."""
    turns_worth = (TURN_BYTES << rng.choice([0, 0, 0, 1, 2]) >> fm) // ((128 << code) + 60)
    near_most = most + rng.randint(-1, 1)
    counts = [rng.randint(1, 4), turns_worth + rng.randint(-2, 2), rng.randint(0, most), near_most]
    return max(0, min(most + 1, rng.choices(counts, [5, 8, 3, 1])[0]))


def size_code(rng: random.Random, most: int) -> int:
    return rng.choices(range(most + 1), [24, 8, 4, 3, 1, 1, 1, 1][: most + 1])[0]


def any_headers(rng: random.Random, fm: bool, most: int) -> list[Header]:
    usual, mixed = size_code(rng, 7), seldom(rng, 4)
    headers = []
    for _ in range(sector_count(rng, usual, fm, most)):
        code = size_code(rng, 7) if mixed and seldom(rng, 4) else usual
        code |= rng.randrange(32) << 3 if mixed and seldom(rng, 8) else 0
        mark = rng.choice([DATA_MARK, DELETED_MARK])
        headers.append((rng.randrange(256), rng.randrange(256), rng.randrange(256), code, mark))
    return headers


def stored_size(rng: random.Random, code: int) -> int:
    size = 128 << (code & 7)
    odd = [0, any_length(rng, 9), size + rng.randint(-1, 1), size * rng.randint(2, 4)]
    return min(0xFFFF, rng.choice(odd)) if seldom(rng, 5) else size


def raw(rng: random.Random, image: Image) -> None:
    cylinders, sides = cylinders_and_sides(rng, image, 127)
    code, fm, first = size_code(rng, 3), seldom(rng, 3), rng.randrange(256)
    count = sector_count(rng, code, fm, 62)
    stride, head_zero, apart = 1 + any_length(rng, 5) % 31, rng.randrange(2), rng.randrange(2)
    image.geometry = geometry_word(
        cylinders, sides, count, code, first, stride, head_zero, apart, fm
    )
    image.format = rng.choice([BY_SIGNATURE, RAW, JV1])

    probes = head_zero and (image.cylinder, image.side) == (0, 1) and not seldom(rng, 3)
    place = (image.cylinder + probes, image.side & ~head_zero)
    numbers = rng.sample(range(first, first + count), count)
    image.headers = [(*place, number % 256, code, DATA_MARK) for number in numbers]
    number = image.cylinder + image.side * cylinders if apart else track_number(image, sides)
    image.track = rng.randbytes(count * 128 << code)
    image.track_at = number * len(image.track)
    if seldom(rng, 3):
        image.tables = {0: rng.choice(SIGNATURES), 256: rng.choice([b"Trac", b"Trap", b"trac"])}


def dsk(rng: random.Random, image: Image) -> None:
    cylinders, sides = cylinders_and_sides(rng, image)
    extended, fm = not seldom(rng, 3), seldom(rng, 3)
    headers = any_headers(rng, fm, 29)
    plain_code = headers[0][3] if headers else 2
    entries, stored = b"", 0
    for *identity, mark in headers:
        size = stored_size(rng, identity[3]) if extended else min(0x1800, 128 << (plain_code & 7))
        st1, st2 = rng.randbytes(2) if seldom(rng, 5) else (0, 0x40 * (mark == DELETED_MARK))
        st2 |= 0x20 * (size >= 256 << (identity[3] & 7))  # weak
        entries += struct.pack("<6BH", *identity, st1, st2, size)
        stored += size
    rate = rng.choice([0, 1, 1, 1, 2, 3, any_length(rng, 8)])
    recording = 1 if fm else rng.choice([0, 2, any_length(rng, 8)])
    head = b"Track-Info\r\n".ljust(18, b"\0") + bytes([rate, recording, plain_code, len(headers)])
    length = min(0xFF00, 256 + stored + any_length(rng, 10))
    length += -length % 256 if extended or not seldom(rng, 3) else 0
    image.track = (head + b"\x2a\xe5" + entries)[:256].ljust(256) + rng.randbytes(length - 256)

    number, most = track_number(image, sides), rng.choice([2, 32, 256])
    sizes = [rng.randrange(most) for _ in range(204)]
    sizes[0], sizes[number] = max(1, sizes[0]), length // 256
    signature = SIGNATURES[extended].ljust(48)
    table = signature + struct.pack("<BBH", cylinders, sides, length) + bytes(sizes)
    image.tables = {0: table, 256: b"Trac"}
    image.track_at = 256 + (256 * sum(sizes[:number]) if extended else number * length)
    image.format = rng.choice([BY_SIGNATURE, DSK])
    image.headers = headers if seldom(rng, 2) else any_headers(rng, fm, 29)[: any_length(rng, 5)]
    if seldom(rng, 3):
        image.headers = [(*one[:4], NO_DATA) if seldom(rng, 2) else one for one in image.headers]


def hfe(rng: random.Random, image: Image) -> None:
    cylinders, sides = cylinders_and_sides(rng, image)
    kbps = rng.choice([250, 300, 383, 384, 500, 767, 768, 1000, any_length(rng, 16)])
    table_block, block = 1 + any_length(rng, 8) % 255, 256 + any_length(rng, 15)
    side_bytes = 8 + any_length(rng, 15) % 32760
    header = rng.choice(SIGNATURES[2:]) + struct.pack(
        "<4BH4xH", 0, cylinders, sides, 0, kbps, table_block
    )
    entries = bytearray(rng.randbytes(512))
    struct.pack_into("<2H", entries, 4 * image.cylinder, block, 2 * side_bytes)
    image.tables = {0: header, 512 * table_block: bytes(entries)}
    opcodes = (0x0F, 0x8F, 0x4F, 0xCF, 0x2F)
    cells = rng.randbytes(512 * -(-side_bytes // 256))
    image.track = bytes(opcodes[byte % 5] if byte % 16 == 1 else byte for byte in cells)
    image.track_at = 512 * block
    image.format = rng.choice([BY_SIGNATURE, HFE])
    image.headers = [(0, 0, 1, 0, DATA_MARK)]


def d88(rng: random.Random, image: Image) -> None:
    fm = seldom(rng, 3)
    image.headers = any_headers(rng, fm, 63)
    for *identity, mark in image.headers:
        size = stored_size(rng, identity[3])
        density, deleted = 0x40 * (fm != seldom(rng, 24)), 0x10 * (mark == DELETED_MARK)
        odd = [0x10, 0xA0, 0xB0, 0xE0, 0xF0, rng.randrange(256), 1 << rng.randrange(8)]
        status = rng.choice(odd) if seldom(rng, 4) else deleted
        deleted = 1 << rng.randrange(8) if seldom(rng) else deleted
        fields = (*identity, len(image.headers), density, deleted, status, size)
        image.track += struct.pack("<4BH3B5xH", *fields) + rng.randbytes(size)

    image.track_at = 0x2B0 + any_length(rng, 24) % 0xF00000
    end = image.track_at + len(image.track)
    disk_size = end + (any_length(rng, 19) if seldom(rng, 2) else 0)
    slots = rng.choice([160, 164])
    starts = [
        rng.choice([0, rng.randrange(image.track_at), end + any_length(rng, 24)])
        for _ in range(172)
    ]
    starts[0] = 0x20 + 4 * slots
    own = track_number(image, 2)
    starts[own] = image.track_at
    if not seldom(rng):
        starts[rng.randint(own + 1, max(own + 1, slots)) % 172] = end
    media = rng.choice([0x00, 0x10, 0x20, rng.randrange(256)])
    image.tables = {0x1B: struct.pack("<B173I", media, disk_size, *starts)}
    image.format = D88


def jv3(rng: random.Random, image: Image) -> None:
    entries, side_flag = 2901, 0x10
    fm, usual = seldom(rng, 2), size_code(rng, 3)
    own = []
    for _ in range(sector_count(rng, usual, fm, 63)):
        code = size_code(rng, 3) if seldom(rng) else usual
        mfm, mark_bits = fm == seldom(rng, 60), rng.randrange(4)
        flags = mfm << 7 | mark_bits << 5 | image.side * side_flag | seldom(rng, 40) << 3 | code ^ 1
        own.append(bytes([image.cylinder, rng.randrange(256), flags]))
        mark = DATA_MARK - (mark_bits % 2 * 3 if mfm else mark_bits)
        image.headers.append((image.cylinder, image.side, own[-1][1], code, mark))
        image.track += rng.randbytes(128 << code)

    def other() -> bytes:
        track = rng.choice([0xFF, rng.randrange(256), image.cylinder ^ 1 << rng.randrange(8)])
        flags = rng.randrange(256)
        if track == image.cylinder:
            flags = flags & ~side_flag | (not image.side) * side_flag
        return bytes([track, rng.randrange(256), flags])

    before = [other() for _ in range(min(any_length(rng, 12), entries - len(own)))]
    after = [other() for _ in range(entries - len(before) - len(own))]
    if own and after and seldom(rng, 16):
        after[rng.randrange(len(after))] = own[0]
    image.tables = {0: b"".join(before + own + after) + b"\xff"}
    sizes = (128 << (flags & 3 ^ (2 if track == 0xFF else 1)) for track, _, flags in before)
    image.track_at = 0x2200 + sum(sizes)
    image.format = JV3


def dmk(rng: random.Random, image: Image) -> None:
    cylinders, sides = cylinders_and_sides(rng, image)
    fm, flags = seldom(rng, 2), rng.choice([0x00, 0x00, 0x40, 0x80])
    length = rng.choice([6400, 6400, 3264, 8000, 8001, 12628, 100 + any_length(rng, 16) % 65400])
    body, pointers = b"", list[int]()
    while len(body) < min(length, 0x4000) - 200 and len(pointers) < 64:
        body += rng.randbytes(any_length(rng, 6))
        copies = 2 if fm and not flags else 1
        pointers.append(128 + len(body) + (6 * copies if fm else 0x800F))
        fields = dmk_field(not fm, 0xFE, rng.randbytes(4))
        fields += dmk_field(not fm, rng.randint(0xF7, 0xFC), rng.randbytes(any_length(rng, 8)))
        body += fields[::2] if fm and flags else fields
    pointers = [] if seldom(rng, 16) else [pointer & 0xFFFF for pointer in pointers]
    table = struct.pack(f"<{len(pointers)}H", *pointers).ljust(128, b"\0")
    image.track = (table + body + rng.randbytes(length))[:length]
    image.track_at = 16 + track_number(image, sides) * length
    image.tables = {0: struct.pack("<BBHB", 0, cylinders, length, flags | 0x10 * (sides == 1))}
    image.format = DMK
    marks = [DATA_MARK] * rng.randint(1, 3) if seldom(rng, 2) else [NO_DATA] * rng.randint(1, 66)
    image.headers = [(0, 0, rng.randrange(256), 0, mark) for mark in marks]


MAKERS: dict[str, Callable[[random.Random, Image], None]] = {
    maker.__name__: maker for maker in (raw, dsk, hfe, d88, jv3, dmk)
}


def with_a_wrong_bit(rng: random.Random, data: bytes) -> bytes:
    """Most often near the start, where the fields are."""
    at = any_length(rng, 9) % len(data)
    return data[:at] + bytes([data[at] ^ 1 << rng.randrange(8)]) + data[at + 1 :]


def save(rng: random.Random, image: Image, path: Path) -> None:
    pieces = [*image.tables.items(), (image.track_at, image.track)]
    end = image.track_at + len(image.track)
    if seldom(rng, 8):
        size = max(1, end - any_length(rng, 17) % (len(image.track) + 1024))
    else:
        size = max(1, *(at + len(data) for at, data in pieces)) + any_length(rng, 25)
    with path.open("wb") as file:
        for at, data in pieces:
            file.seek(at)
            file.write(with_a_wrong_bit(rng, data) if data and seldom(rng) else data)
        file.truncate(size)


def make_list(folder: Path, kind: str, visits: int, seed: str) -> Path:
    """Mostly images of that kind. An HFE's short turns would keep the others from their ends."""
    rng, lines, cylinder = random.Random(seed), [], 0
    others = [name for name in MAKERS if name != "hfe"]
    for number in range(visits):
        name = rng.choice(others) if seldom(rng, 8) else kind
        if seldom(rng, 6):  # each seek costs the time to settle
            cylinder = rng.choice([0, 0, 17, *rng.sample(range(LAST_CYLINDER + 1), 6)])
        image = Image(cylinder, rng.randrange(2))
        MAKERS[name](rng, image)
        save(rng, image, folder / f"{number}.{name}")
        fields = [image.format, image.geometry, image.cylinder, image.side, len(image.headers)]
        fields += [value for header in image.headers for value in header]
        lines.append(f"{number}.{name} {' '.join(f'{value:x}' for value in fields)}\n")
    (folder / "list.txt").write_text("".join(lines))
    return folder / "list.txt"
