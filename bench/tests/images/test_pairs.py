"""From every format to every one that we save: the warning names just what was dropped."""

import random
import re
import struct

from bench.tests.support.folder_test import FolderTest
from bench.tests.support.handmade import edsk
from bench.tests.support.more_formats import SAMPLES, fdi, udi
from bench.tests.support.raw_samples import jvc, scl, vdk
from bench.tests.support.settings import SEED

FORMATS = ("scp", "hfe", "imd", "edsk", "d88", "dmk", "jv3", "msa", "img")
CYLINDERS, SECTORS, SIZE = 40, 9, 512
# JV3 is the yardstick, since its table is so plain. These are its flags.
TABLE, MFM, MARK, SIDE, CRC_ERROR, SIZE_BITS = 0x21FF, 0x80, 0x60, 0x10, 0x08, 0x03
MFM_DELETED, FA, F9, F8, OF_512 = 0x20, 0x20, 0x40, 0x60, 0x03
WORDS = {
    "flags": "(?<! 0 )(CRC errors or|without their CRC error or) deleted mark",
    "order": "tracks' order",
    "protection": "write protection",
    "density": "sectors' densities",
    "marks": "data marks FA or F9",
    "weak": "weak sectors",
    "heads": "IDs' cylinders or heads",
}


def invent_jv3(rng, mixed):
    """If mixed, some tracks have one sector in FM, and each of its four marks occurs."""
    odd_flags = rng.sample([0, 0, MFM_DELETED, CRC_ERROR], 3)
    shuffled = rng.random() < 0.7
    marks = dict(zip(rng.sample(range(CYLINDERS), 8 * mixed), [0, FA, F9, F8] * 2, strict=False))
    table = b""
    for cylinder in range(CYLINDERS):
        numbers = range(1, SECTORS + 1)
        in_fm = rng.choice(numbers) if cylinder in marks else None
        for number in rng.sample(numbers, SECTORS) if shuffled else numbers:
            flags = MFM | (rng.choice(odd_flags) if rng.random() < 0.1 else 0)
            flags = marks[cylinder] if number == in_fm else flags
            table += bytes([cylinder, number, OF_512 | flags])
    writable = rng.choice([b"\0", b"\xff"])
    return table.ljust(TABLE, b"\xff") + writable + rng.randbytes(CYLINDERS * SECTORS * SIZE)


def invent_weak_edsk(rng):
    entries = [(r, 0, 0, rng.randbytes(SIZE)) for r in range(1, SECTORS + 1)]
    for i in rng.sample(range(SECTORS), 2):
        r, _, _, data = entries[i]
        entries[i] = (r, 0x20, 0x20, b"".join(data[:-32] + rng.randbytes(32) for _ in range(3)))
    return edsk(entries, n=2)


def jv3_sectors(file):
    """The flags and data at each cylinder, side and number."""
    sectors, at = {}, TABLE + 1
    for cylinder, r, flags in struct.iter_unpack("3B", file[:TABLE]):
        if cylinder != 0xFF:
            size = 128 << (flags & SIZE_BITS ^ 1)
            sectors[cylinder, bool(flags & SIDE), r] = (flags, file[at : at + size])
            at += size
    return sectors


def edsk_sectors(file):
    """What JV3 cannot show: each ID's H, and whether there are several readings."""
    sectors, at = {}, 256
    for pages in filter(None, file[0x34:256]):
        cylinder, side, count = struct.unpack_from("16x2B3xB", file, at)
        for _, h, r, n, size in struct.iter_unpack("<4B2xH", file[at + 24 :][: 8 * count]):
            sectors[cylinder, side, r] = (h, size > 128 << n)
        at += 256 * pages
    return sectors


def is_deleted(flags):
    return bool(flags & (MFM_DELETED if flags & MFM else F9))


class PairsTest(FolderTest):
    def setUp(self):
        super().setUp()
        self.geometries = {}

    def convert(self, source, target):
        """Returns the warning. Its advice on how to load the new file is followed from now on."""
        words = self.geometries.get(source, [])
        lines = self.fdcsim("convert", source, "-o", target, *words).stderr.splitlines()
        warning = "".join(line for line in lines if line.startswith(f"{target}: "))
        warning, _, geometry = warning.partition("; to read it back, give ")
        self.geometries[target] = geometry.split()
        return "" if re.fullmatch(".*: saved as [^:;]*", warning) else warning

    def facts(self, name):
        self.convert(name, "seen.jv3")
        self.convert(name, "seen.edsk")
        file = self.get("seen.jv3")
        sectors, more = jv3_sectors(file), edsk_sectors(self.get("seen.edsk"))
        flags = {place: sector[0] for place, sector in sectors.items()}
        return {
            "data": {place: sector[1] for place, sector in sectors.items()},
            "flags": {place: (is_deleted(f), f & CRC_ERROR) for place, f in flags.items()},
            "order": list(sectors),
            "protection": file[TABLE],
            "density": {place for place, f in flags.items() if not f & MFM},
            "marks": {place for place, f in flags.items() if f & (MFM | MARK) in (FA, F9)},
            "weak": {place for place, (_, weak) in more.items() if weak},
            "heads": {place: h for place, (h, _) in more.items()},
        }

    def check_save(self, source, before, target):
        """Returns the facts of the new file."""
        warning = self.convert(source, target)
        after = self.facts(target)
        for place in before["weak"]:  # any of its readings may come first
            after["data"][place] = before["data"][place]
        dropped = {kind for kind in before if before[kind] != after[kind]}
        self.assertEqual({k for k in WORDS if re.search(WORDS[k], warning)}, dropped, warning)
        self.assertEqual(bool(warning), bool(dropped), warning)
        return after

    def check_pairs(self, extension, invent):
        for first in FORMATS:
            made = self.put(f"made.{extension}", invent(random.Random(f"{SEED} {first}")))
            before = self.check_save(made, self.facts(made), f"first.{first}")
            for second in FORMATS:
                with self.subTest(first=first, second=second):
                    self.check_save(f"first.{first}", before, f"second.{second}")

    def test_flags_order_and_protection(self):
        self.check_pairs("jv3", lambda rng: invent_jv3(rng, mixed=False))

    def test_mixed_density_and_the_marks_of_fm(self):
        self.check_pairs("jv3", lambda rng: invent_jv3(rng, mixed=True))

    def test_weak_bits(self):
        self.check_pairs("edsk", invent_weak_edsk)

    def test_the_formats_that_are_only_read(self):
        sources = SAMPLES | {
            "flags.fdi": fdi((2, 0, 0x81), (1, 0, 0), protected=True),
            "weak.udi": udi(0x80),
            "a.scl": scl(),
            "a.vdk": vdk(flags=1),
            "a.jvc": jvc(),
            "a.jv1": random.Random(SEED).randbytes(35 * 2560),
        }
        for name, file in sources.items():
            before = self.facts(self.put(name, file))
            # None of them has the sectors of 512 bytes that MSA needs.
            for second in (second for second in FORMATS if second != "msa"):
                with self.subTest(first=name, second=second):
                    self.check_save(name, before, f"second.{second}")
