"""The readers of TD0, FDI and UDI."""

from bench.tests.support.folder_test import FolderTest
from bench.tests.support.more_formats import (
    DATA,
    SAMPLES,
    fdi,
    lzhuf,
    td0_body,
    td0_header,
    td0_sector,
    udi,
)


class MoreFormatsTest(FolderTest):
    def found(self, image, status=0):
        sectors = self.sectors(self.put("image", image), "--engine", "c", status=status)
        return [(sector["status"], bytes.fromhex(sector["data"])) for sector in sectors]

    def info(self, image):
        return self.fdcsim("info", self.put("image", image))

    def test_each_sample_reads_with_no_warning(self):
        for name, sample in SAMPLES.items():
            with self.subTest(name):
                self.assertEqual(self.found(sample), [("ok", DATA)])
                done = self.info(sample)
                self.assertIn(f"format: {name[-3:].upper()}", done.stdout)
                self.assertEqual(done.stderr, "")

    def test_td0_unpacks_pairs_and_runs(self):
        pairs = td0_sector(1, b"ab" * 64, packed=b"\1\x40\0ab")
        runs = td0_sector(2, b"wxyz" + b"1234" * 31, flags=4, packed=b"\2\0\4wxyz\2\x1f1234")
        self.assertEqual(
            self.found(td0_header() + td0_body([pairs, runs])),
            [("ok", b"ab" * 64), ("deleted", b"wxyz" + b"1234" * 31)],
        )

    def test_lzhuf_copies_from_before_the_start_and_over_itself(self):
        data = b" " * 8 + b"ab" * 60
        start = td0_body([td0_sector(1, data)])[:13]
        stream = lzhuf([*start, (8, 64), *b"ab", (60, 2), (58, 2), 0xFF])
        self.assertEqual(self.found(td0_header(b"td") + stream), [("ok", data)])

    def test_a_td0_may_unpack_to_4_mib(self):
        # Tracks of 32 KB, in which all but the first 32 bytes are copies of those.
        sector = td0_sector(1, b"ab" * 64, packed=b"\1\x40\0ab".ljust(32768 - 12, b"\0"))
        start = td0_body([sector])[:32]

        def image(tracks):
            return td0_header(b"td") + lzhuf([*start, *[(32, 32)] * 700], again=tracks * 1024 - 701)

        self.assertIn("format: TD0", self.info(image(127)).stdout)
        self.assertIn("4 MiB at most", self.refused("info", self.put("bad", image(129))))

    def test_fdi_has_flags_protection_and_sizes_of_two_bits(self):
        image = fdi((1, 0, 0x81), (2, 0, 0), (3, 0, 0x40), (4, 4, 1), protected=True)
        self.assertEqual(
            self.found(image, status=1),
            [("deleted", DATA), ("data-crc", DATA), ("no-data", b""), ("ok", DATA)],
        )
        self.assertIn("write-protected: yes", self.info(image).stdout)

    def test_a_weak_byte_of_udi_changes(self):
        self.fdcsim("convert", self.put("weak.udi", udi(0x80)), "-o", "weak.scp")
        self.assertGreater(self.get("weak.scp")[5], 1)  # revolutions

    def test_what_is_not_followed_brings_a_warning(self):
        for image, words in (
            (td0_header() + td0_body([td0_sector(1, flags=0x10)]), "unallocated"),
            (td0_header() + td0_body([td0_sector(1, flags=0x40)]), "no ID"),
            (SAMPLES["a.td0"][:-2] + b"x\xff", "checksum"),
            (SAMPLES["a.td0"][:-1], "end mark"),
            (SAMPLES["a.udi"][:-4] + bytes(4), "checksum"),
        ):
            self.assertIn(words, self.info(image).stderr)

    def test_a_file_past_the_limits_is_refused_with_the_cause(self):
        for image, cause in (
            (td0_header(volume=1), "volume 2"),
            (td0_header(b"td", version=15), "LZW"),
            (td0_header() + bytes(5000), "1024 tracks"),
            (td0_header() + td0_body([td0_sector(1, packed=b"\1\xff\xffab")]), "128 bytes"),
            (b"FDI\0\1\1\1\0" + bytes(6), "257 cylinders"),
            (udi(0xF0), "type F0"),
            (b"UDI!\0\0\0\x40" + bytes(8), "32 MiB"),
            *((sample[:-20], "truncated") for sample in SAMPLES.values()),
        ):
            self.assertRegex(self.refused("info", self.put("bad", image)), f"bad: .*{cause}")
