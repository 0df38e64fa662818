"""Raw images by their extension, the formats that wrap raw sectors, and refusals by name."""

import gzip
import re
import shutil
import struct
import unittest

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import FolderTest
from bench.tests.support.raw_samples import MSA_TRACKS, jvc, msa, samples, scl, vdk


def boot_sector(cylinders, heads, sectors):
    return struct.pack("<11xH6xH3xHH", 512, cylinders * heads * sectors, sectors, heads)


class RawFormatTest(FolderTest):
    def convert(self, source, target, *options):
        return self.fdcsim("convert", source, "-o", target, *options).stderr

    def cylinder(self, image, number):
        found = self.sectors(image, "--engine", "c", "--cylinders", number)
        return {(s["head"], s["h"], s["r"]): bytes.fromhex(s["data"]) for s in found}

    def test_the_manual_has_the_table_of_formats(self):
        self.assertIn(f"\n\n{self.fdcsim('formats').stdout}\n", (ROOT / "doc/disks.md").read_text())

    def test_the_extension_gives_the_shape_and_a_guess_says_so(self):
        dfs, trd = bytes(0x106) + b"\x03\x20", bytes(0x8E3) + b"\x19\0\0\0\x10"
        for name, start, size, cylinders, side_1, numbers, guess in (
            ("a.ssd", dfs, 1024, 80, None, range(10), False),
            ("b.ssd", b"", 1024, 40, None, range(10), True),
            ("a.DSD", dfs, 1024, 80, 0, range(10), False),
            ("a.ads", b"", 163840, 40, None, range(16), False),
            ("a.adf", b"", 819200, 80, 1, range(5), False),
            ("a.trd", trd, 4096, 40, None, range(1, 17), False),
            ("b.trd", b"", 4096, 80, 0, range(1, 17), True),
            ("a.st", b"", 82 * 11 * 512, 82, None, range(1, 12), True),
            ("b.st", boot_sector(40, 2, 9), 368640, 40, 1, range(1, 10), False),
            ("a.jv1", b"", 3 * 2560, 3, None, range(10), False),
            ("a.dsk", b"", 184320, 40, None, range(1, 19), True),
            ("b.dsk", boot_sector(40, 1, 9), 184320, 40, None, range(1, 10), False),
        ):
            with self.subTest(name):
                self.put(name, start.ljust(size, b"\0"))
                self.assertEqual("guess" in self.convert(name, "x.d88"), guess)
                sides = [(0, 0)] + [(1, side_1)] * (side_1 is not None)
                expected = {(*side, r) for side in sides for r in numbers}
                self.assertEqual(set(self.cylinder(name, cylinders - 1)), expected)

    def test_every_warning_of_a_load_is_given_once(self):
        self.put("a.img", boot_sector(40, 1, 9).ljust(368640, b"\0"))
        self.assertRegex(self.convert("a.img", "x.imd"), r"^.*that size too.*a smaller disk.*\n$")
        table = bytes([0, 1, 0x85, 0, 2, 0x85]).ljust(0x2200, b"\xff")
        said = self.convert(self.put("a.jv3", table + bytes(256)), "x.imd")
        self.assertEqual(said.count("non-IBM"), 1)

    def test_a_d81_has_its_sides_swapped_and_is_saved_so(self):
        image = self.random_image("a.d81", 819200)
        self.assertEqual(self.cylinder(image, 0)[1, 0, 1], self.get(image)[:512])
        self.assertEqual(self.convert(image, "b.d81"), "")
        self.assertEqual(self.get("b.d81"), self.get(image))
        self.assertIn("IDs' cylinders or heads (1600)", self.convert(image, "b.mgt"))

    def test_a_d81_may_end_in_error_bytes(self):
        data = self.get(self.random_image("plain", 819200))
        self.assertEqual(self.convert(self.put("a.d81", data + b"\0\1" * 1600), "x.d81"), "")
        self.assertEqual(self.get("x.d81"), data)
        self.put("b.d81", data + b"\5" + b"\1" * 3198 + b"\2")
        self.assertIn("blocks as bad (2)", self.convert("b.d81", "y.d81"))
        self.assertEqual(self.get("y.d81"), data)
        self.assertIn("geometry ends", self.refused("info", self.put("c.d81", data + bytes(3199))))

    def test_a_raw_save_names_the_geometry_that_reads_it_back(self):
        for geometry, size, name in (
            ("2x2x10x256,first=0,fm", 10240, "x.img"),
            ("2x1x5x512,rate=500,rpm=300", 5120, "x.trd"),
            ("40x1x18x256", 184320, "x.img"),
        ):
            said = self.convert(self.random_image("a.bin", size), name, "--geometry", geometry)
            self.assertEqual(re.findall(r"--geometry (\S+)", said), [geometry])
        self.assertEqual(self.convert("a.bin", "x.jvc", "--geometry", geometry), "")

    def test_msa(self):
        self.assertEqual(self.convert(self.put("nameless", msa()), "x.msa"), "")
        self.assertEqual(self.get("x.msa"), msa())
        self.assertEqual(self.cylinder(self.put("a.msa", msa(3)), 4), {(0, 0, 1): MSA_TRACKS[1]})
        self.assertIn("512 bytes", self.refused("convert", self.put("a.jvc", jvc()), "-o", "x.msa"))

    @unittest.skipUnless(shutil.which("floptool"), "needs floptool")
    def test_floptool_reads_a_saved_msa(self):
        data = self.get(self.random_image("noise", 100_000)) + b"\xe5" * 100_000
        self.put("a.st", (boot_sector(80, 1, 9) + data).ljust(368640, b"\0"))
        self.assertEqual(self.convert("a.st", "a.msa"), "")
        self.execute("floptool", "flopconvert", "msa", "st", "a.msa", "b.st")
        ours, theirs = self.get("a.st"), self.get("b.st")
        # floptool fills a track with copies of its second sector, so only that one can be compared.
        for track in range(80):
            second = ours[track * 4608 + 512 :][:512]
            self.assertEqual(theirs[track * len(theirs) // 80 + 512 :][:512], second)

    def test_scl(self):
        self.assertEqual(self.convert(self.put("a.scl", scl()), "a.trd"), "")
        disk = self.get("a.trd")
        self.assertEqual((disk[14:16], disk[30:32], disk[0x8F4]), (b"\0\1", b"\2\1", 1))
        self.assertEqual(disk[0x8E1:0x8E8].hex(" "), "03 01 16 02 ed 09 10")
        self.assertEqual(disk[4096:], scl()[37:-4].ljust(655360 - 4096, b"\0"))
        self.assertIn("checksum is wrong", self.convert(self.put("b", scl()[:-1] + b"x"), "b.trd"))

    def test_vdk_and_jvc(self):
        self.convert(self.put("nameless", vdk()), "a.img")
        self.assertEqual(self.get("a.img"), (b"v" * 256).ljust(4 * 4608, b"\0"))
        self.assertEqual(self.cylinder(self.put("a.dsk", jvc()), 0)[1, 1, 6], b"\3" * 128)

    def test_a_vdk_may_be_write_protected(self):
        for flags, answer in ((1, "yes"), (0xFE, "no")):
            said = self.fdcsim("info", self.put("a.vdk", vdk(flags))).stdout
            self.assertIn(f"write-protected: {answer}", said)

    def test_refusals_give_the_cause(self):
        for name, content, cause in (
            ("a.st", b"RSY\0" + bytes(99), "STX"),
            ("a.img", b"CAPS" + bytes(99), "IPF"),
            ("a.st", gzip.compress(b""), "unpack it"),
            ("a.adf", bytes(901120), "Amiga"),
            ("a.adf", bytes(1024), "no Acorn ADFS disk"),
            ("a.dsd", bytes(500_000), "too long"),
            ("a.msa", msa()[:-1] + b"\2", "does not unpack"),
            ("a.msa", msa(255), "cylinders within"),
            ("a.scl", b"SINCLAIR\x81", "128 at most"),
            ("a.scl", b"SINCLAIR\x0b" + b"\xff" * 154, "has room for"),
            ("a.vdk", vdk(compression=1), "compressed"),
            ("a.vdk", vdk(oldest=0x11), "version"),
            ("a.jvc", bytes([18, 1, 1, 1, 1]) + bytes(256), "attributes"),
            *((name, file[:3], "") for name, file in samples().items()),
        ):
            with self.subTest(name=name, cause=cause):
                said = self.refused("convert", self.put(name, content), "-o", "x.imd")
                self.assertRegex(said, f"{name}: .*{cause}")
