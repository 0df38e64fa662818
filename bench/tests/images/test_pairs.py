"""From every format that we save to every other: the warning names just what was dropped."""

import itertools
import random

from bench.tests.support.folder_test import FolderTest
from bench.tests.support.settings import SEED

FORMATS = ("scp", "hfe", "imd", "edsk", "d88", "dmk", "jv3", "msa", "img")
CYLINDERS, SECTORS, SIZE = 40, 9, 512
# JV3 is the yardstick, since its table is so plain. These are its flags.
TABLE, MFM_512, DELETED, CRC_ERROR = 0x21FF, 0x83, 0x20, 0x08
WORDS = {"flags": "deleted mark", "order": "tracks' order", "protection": "write protection"}


def invent(rng):
    odd_flags = rng.sample([0, 0, DELETED, CRC_ERROR], 3)
    shuffled = rng.random() < 0.7
    table = b""
    for cylinder in range(CYLINDERS):
        numbers = range(1, SECTORS + 1)
        for number in rng.sample(numbers, SECTORS) if shuffled else numbers:
            flags = rng.choice(odd_flags) if rng.random() < 0.1 else 0
            table += bytes([cylinder, number, MFM_512 | flags])
    writable = rng.choice([b"\0", b"\xff"])
    return table.ljust(TABLE, b"\xff") + writable + rng.randbytes(CYLINDERS * SECTORS * SIZE)


class PairsTest(FolderTest):
    def facts(self, name):
        self.fdcsim("convert", name, "-o", "seen.jv3")
        file = self.get("seen.jv3")
        entries = [file[at : at + 3] for at in range(0, TABLE, 3) if file[at] != 0xFF]
        data = file[TABLE + 1 :]
        return {
            "data": {e[:2]: data[i * SIZE :][:SIZE] for i, e in enumerate(entries)},
            "flags": {e[:2]: e[2] for e in entries},
            "order": [e[:2] for e in entries],
            "protection": file[TABLE],
        }

    def test_every_pair_keeps_the_disk_or_names_the_loss(self):
        sources = {}
        for first in FORMATS:
            self.put("made.jv3", invent(random.Random(f"{SEED} {first}")))
            self.fdcsim("convert", "made.jv3", "-o", f"first.{first}")
            sources[first] = self.facts(f"first.{first}")
            self.assertEqual(sources[first]["data"], self.facts("made.jv3")["data"])
        for first, second in itertools.product(FORMATS, repeat=2):
            with self.subTest(first=first, second=second):
                warning = self.fdcsim("convert", f"first.{first}", "-o", f"second.{second}").stderr
                before, after = sources[first], self.facts(f"second.{second}")
                dropped = {kind for kind in before if before[kind] != after[kind]}
                self.assertEqual({kind for kind in WORDS if WORDS[kind] in warning}, dropped)
                self.assertEqual(bool(warning), bool(dropped), warning)
