"""Copy-protected Amstrad and Spectrum disks, from EDSK images through a uPD765A."""

import binascii
import random
import struct

from bench.tests.support.folder_test import FolderTest
from bench.tests.support.handmade import edsk
from bench.tests.support.settings import FULL

ENGINE = "both" if FULL else "c"
GOOD, BAD, BAD_DELETED = (0x00, 0x00), (0x20, 0x20), (0x20, 0x60)
SYNC = b"\xa1" * 3
BYTE_US = 32


def noise(size, seed=0):
    return random.Random(seed).randbytes(size)


def crc(field):
    return binascii.crc_hqx(SYNC + field, 0xFFFF).to_bytes(2, "big")


def opening(r, n):
    """What lies before a sector's data."""
    ident = bytes([0xFE, 0, 0, r, n])
    return bytes(12) + SYNC + ident + crc(ident) + b"\x4e" * 22 + bytes(12) + SYNC + b"\xfb"


def offset_info(length, *places):
    return b"Offset-Info\r\n\0\0" + struct.pack(f"<{1 + len(places)}H", length, *places)


def read_data(r, n, result):
    """With no terminal count, a good sector ends in End of Cylinder: 40 80 00."""
    command = f"command 46 00 00 00 {r:02X} {n:02X} {r:02X} 2A FF"
    return [command, "receive all", f"result expect {result} ..."]


def read_ids(first, *following):
    """Finds sector `first`, then expects each (R, bytes since the last ID) in turn."""
    lines = [*read_data(first, 2, "40 80 00"), "command 4A 00", "result"]
    for r, distance in following:
        us = distance * BYTE_US
        lines += ["command 4A 00", f"wait intrq=1 within {us - 400}..{us + 32}us"]
        lines += [f"result expect 00 00 00 00 00 {r:02X} 02"]
    return lines


class ProtectedTest(FolderTest):
    def play(self, image, *lines):
        """Returns the bytes of each `receive`."""
        start = ["part upd765a", f"insert 0 {self.put('game.dsk', image)}", "command 03 F1 03"]
        done = self.fdcsim(
            "run", self.put("x.fdc", "\n".join([*start, *lines])), "--engine", ENGINE
        )
        found = (line.partition("receive:") for line in done.stdout.splitlines())
        return [bytes.fromhex(data) for _, word, data in found if word]

    def convert(self, image, target="x.dsk"):
        return self.fdcsim("convert", self.put("game.dsk", image), "-o", target).stderr

    def test_a_weak_sector_gives_its_copies_in_turn(self):
        copies = [noise(256) + noise(256, seed) for seed in (1, 2, 3)]
        image = edsk([(1, *GOOD, noise(512)), (2, *BAD, b"".join(copies))], n=2)
        readings = self.play(image, *read_data(2, 2, "40 20 20") * 6)
        first = copies.index(readings[0])
        self.assertEqual(readings, (copies * 3)[first : first + 6])

    def test_an_8k_sector_crosses_the_index_of_an_ordinary_turn(self):
        for stored, status, result in (
            (6144, BAD, "40 20 20"),
            (8192, BAD_DELETED, "40 20 60"),
            (6144, GOOD, "40 20 20"),
        ):
            with self.subTest(stored=stored, status=status):
                image = edsk([(0xC1, *status, noise(stored))], n=6)
                (data,) = self.play(image, *read_data(0xC1, 6, result))
                self.assertEqual(data[:6144], noise(stored)[:6144])
                self.assertEqual(
                    data[6250 - 60 :], opening(0xC1, 6)[:-1] + data[6249:6250] + data[:1942]
                )
                self.assertEqual("longer than a turn" in self.convert(image), status == GOOD)

    def test_read_track_runs_on_into_the_stored_gap(self):
        first = noise(512) + crc(b"\xfb" + noise(512)) + b"\xf7" * 50 + bytes(12)
        image = edsk([(1, *GOOD, first), (2, *GOOD, noise(512, 2))], n=2)
        track = ["command 42 00 00 00 01 03 01 2A FF", "receive all", "result"]
        data, sector = self.play(image, *track, *read_data(1, 2, "40 80 00"))
        self.assertEqual(data, (first + opening(2, 2)[12:] + noise(512, 2))[:1024])
        self.assertEqual(sector, noise(512))

    def test_ids_come_in_order_and_as_far_apart_as_gap_3_says(self):
        image = edsk([(r, *GOOD, noise(512)) for r in (1, 7, 3, 3, 9)], n=2, gap=150)
        self.play(image, *read_ids(1, *((r, 62 + 512 + 150) for r in (3, 3, 9))))

    def test_ids_come_when_offset_info_says(self):
        image = edsk([(r, *GOOD, noise(512)) for r in (1, 7, 3, 9)], n=2)
        image += offset_info(6250, 400, 1100, 3100, 6000)
        self.play(image, *read_ids(1, (3, 2000), (9, 2900), (1, 650)))
        self.assertEqual(self.play(image, *read_data(9, 2, "40 80 00")), [noise(512)])

    def test_a_sector_may_start_inside_another(self):
        outer = noise(100) + opening(2, 2) + noise(352, 1)
        inner = noise(352, 1) + crc(b"\xfb" + outer) + noise(158, 2)
        image = edsk([(1, *GOOD, outer), (2, *GOOD, inner), (3, *GOOD, noise(512))], n=2)
        reads = [*read_data(1, 2, "40 80 00"), *read_data(2, 2, "40 80 00")]
        self.assertEqual(
            self.play(image, *reads, *read_ids(3, (2, 160))), [outer, inner, noise(512)]
        )
        self.assertEqual(self.convert(image, "x.hfe"), "")

    def test_an_id_in_the_data_by_chance_spoils_no_sector(self):
        data = [noise(100) + opening(2, 2) + noise(352, 1), noise(512, 2)]
        image = edsk([(1, *GOOD, data[0]), (2, *GOOD, data[1])], n=2)
        reads = [*read_data(1, 2, "40 80 00"), *read_data(2, 2, "40 80 00")]
        self.assertEqual(self.play(image, *reads), data)

    def test_saving_keeps_the_layout_or_says_what_it_drops(self):
        image = edsk([(1, *GOOD, noise(540))], n=2) + offset_info(6240, 900)
        self.assertEqual(self.convert(image), "")
        self.assertEqual(self.get("x.dsk")[256:], image[256:])
        self.assertEqual(self.convert(image, "x.hfe"), "")
        drops = "bytes behind sectors (1), tracks' measured ID positions (1)"
        self.assertIn(drops, self.convert(image, "x.imd"))

    def test_loading_says_what_it_cannot_follow(self):
        two = edsk([(1, *GOOD, noise(512)), (2, *GOOD, noise(512))], n=2)
        short = two[:48] + b"\2" + two[49:53] + two[52:53] + two[54:]
        for warning, image in {
            "missing at the end of the file": short,
            "missing from Offset-Info": two + offset_info(6250, 200),
            "do not fit their Offset-Info": two + offset_info(6250, 200, 300),
            "cut to 8 readings": edsk([(1, *BAD, noise(9 * 128))]),
            "differing copies": edsk([(1, *GOOD, noise(256))]),
            "too full": edsk([(r, *GOOD, noise(520)) for r in range(13)], n=2),
        }.items():
            with self.subTest(warning):
                self.assertIn(warning, self.convert(image))
