"""The corners of DMK, JV3, SCP, IMD, D88 and HFE, in files that are made here."""

import shutil
import struct
import subprocess
import unittest

from bench.tests.support.folder_test import FolderTest
from bench.tests.support.handmade import edsk, mixed_dmk

Entry = tuple[int, int, int]
# Cylinder, R and flags: FM sectors of 256 bytes under FB, FA, F9 and F8.
MARKS = [(0, r, r << 5) for r in range(4)]


def jv3(entries: list[Entry], writable: int = 0xFF) -> bytes:
    table = b"".join(map(bytes, entries)).ljust(0x21FF, b"\xff") + bytes([writable])
    return table + b"".join(bytes([c, r]) * (64 << (flags & 3 ^ 1)) for c, r, flags in entries)


class OlderFormatsTest(FolderTest):
    def convert(self, source, target):
        return self.fdcsim("convert", source, "-o", target).stderr

    def as_jv3(self, source):
        self.convert(source, "back.jv3")
        return self.get("back.jv3")

    def write_and_save(self, source, r, target):
        """Fills a sector of 256 bytes on cylinder 0 with 77. Returns the warnings."""
        write = [f"command 45 00 00 00 {r:02X} 01 {r:02X} 2A FF", "send 77*256 tc", "result"]
        lines = ["part upd765a", f"insert 0 {source}", "command 03 F1 03", *write]
        script = self.put("write.fdc", "\n".join([*lines, f"save 0 {target}"]))
        return self.fdcsim("run", script, "--engine", "c").stderr

    def test_four_marks_survive_or_are_warned_of(self):
        source = self.put("marks.dsk", jv3(MARKS))
        for target in ("x.dmk", "x.hfe", "x.scp"):
            self.assertEqual(self.convert(source, target), "")
            self.assertEqual(self.as_jv3(target), jv3(MARKS))
        for target in ("x.imd", "x.d88", "x.edsk", "x.img"):
            self.assertIn("data marks FA or F9 (2)", self.convert(source, target))
        for verb in ("read", "write"):
            self.fdcsim(verb, source, "-o", "chip.dmk", "--part", "fd1771", "--engine", "c")
            self.assertEqual(self.as_jv3("chip.dmk"), jv3(MARKS))

    def test_jv1_has_its_directory_under_fa(self):
        entries = [(c, r, 0x20 * (c == 17)) for c in range(35) for r in range(10)]
        source = self.put("trsdos.jv3", jv3(entries))
        self.assertEqual(self.convert(source, "x.jv1"), "")
        self.assertEqual(self.as_jv3("x.jv1"), jv3(entries))

    def test_write_protection_survives_or_is_warned_of(self):
        locked = jv3(MARKS[:1], writable=0)
        source = self.put("locked.jv3", locked)
        for target in ("x.dmk", "x.hfe", "x.d88"):
            self.assertEqual(self.convert(source, target), "")
            self.assertEqual(self.as_jv3(target), locked)
        for target in ("x.imd", "x.scp", "x.edsk", "x.img"):
            self.assertIn("write protection", self.convert(source, target))

    def test_jv3_has_a_second_table_and_a_cut_one_is_refused(self):
        entries = [(i // 64, i // 2 % 32, 0x81 | i % 2 << 4) for i in range(3000)]
        entries.sort(key=lambda entry: (entry[0], entry[2]))
        file = jv3(entries[:2901]) + jv3(entries[2901:])
        self.assertEqual(self.as_jv3(self.put("long.dsk", file)), file)
        said = self.refused("convert", self.put("cut.dsk", file[:-9]), "-o", "x.imd")
        self.assertIn("truncated: a JV3 sector", said)

    def test_a_dmk_may_be_short_have_0080_pointers_and_a_false_fm_flag(self):
        odd = bytearray(mixed_dmk())
        odd[1] = 40
        odd[22:144] = b"\x80\x00" * 61
        self.assertIn("ends after 1 of 40 tracks", self.convert(self.put("odd", odd), "x.imd"))
        self.assertEqual(self.as_jv3("odd"), self.as_jv3(self.put("plain", mixed_dmk())))

        plain = jv3([(0, r, 0x80) for r in range(18)])
        self.convert(self.put("mfm.jv3", plain), "mfm.dmk")
        flagged = bytearray(self.get("mfm.dmk"))
        flagged[4] |= 0x40
        self.assertEqual(self.convert(self.put("flagged", flagged), "x.jv3"), "")
        self.assertEqual(self.get("x.jv3"), plain)

    def test_an_scp_drops_its_lead_in_and_its_empty_revolutions(self):
        self.convert(self.put("marks.jv3", jv3(MARKS)), "one.scp")
        one = self.get("one.scp")
        duration, count, _ = struct.unpack_from("<3I", one, 692)
        turns = struct.pack("<9I", 160, 1, 40, 0, 0, 0, duration, count, 42)
        header = bytearray(one[:692])
        header[5], header[8], header[12:16] = 3, 0, bytes(4)
        self.convert(self.put("uncued", header + turns + b"\0\xa0" + one[704:]), "x.scp")
        saved = self.get("x.scp")
        self.assertEqual((saved[5], saved[692:696]), (1, one[692:696]))
        self.assertEqual(self.as_jv3("x.scp"), jv3(MARKS))

    def test_bytes_behind_an_imd_are_at_most_a_warning(self):
        self.convert(self.put("a.jv3", jv3(MARKS[:1])), "a.imd")
        for tail, warns in ((bytes(7), False), (b"\x1a" * 9, False), (b"the end", True)):
            said = self.convert(self.put("b.imd", self.get("a.imd") + tail), "c.imd")
            self.assertEqual("start no IMD track" in said, warns)
            self.assertEqual(self.get("c.imd"), self.get("a.imd"))

    def test_a_one_sided_d88_keeps_its_header_slots_and_further_disks(self):
        tracks = [struct.pack("<4BH8xH", c, 0, 1, 0, 1, 128) + bytes(128) for c in range(2)]
        disk = struct.pack("<26s2B3I648x", b"NAME", 0x10, 0x30, 976, 688, 832) + b"".join(tracks)
        self.convert(self.put("a.d88", disk * 2), "b.d88")
        self.assertEqual(self.get("b.d88"), disk * 2)
        self.assertEqual(self.as_jv3("a.d88")[:6], bytes([0, 1, 0x81, 1, 1, 0x81]))

    def test_an_hfe_with_double_steps_has_each_cylinder_twice(self):
        self.convert(self.put("a.jv3", jv3([(0, 5, 0x80), (1, 6, 0x80)])), "a.hfe")
        file = bytearray(self.get("a.hfe"))
        file[21] = 0
        self.assertEqual(list(self.as_jv3(self.put("b.hfe", file))[1:12:3]), [5, 5, 6, 6])
        self.assertEqual(self.convert("b.hfe", "c.hfe"), "")
        self.assertEqual(self.get("c.hfe")[:1024], file[:1024])
        self.assertEqual(self.as_jv3("c.hfe"), self.as_jv3("b.hfe"))
        for target in ("x.imd", "x.scp", "x.img"):
            self.assertIn("double-step flag", self.convert("b.hfe", target))

        self.assertIn("double-step flag", self.write_and_save("b.hfe", 5, "d.hfe"))
        self.assertEqual(self.as_jv3("d.hfe")[0x2200:][:512], b"\x77" * 256 + b"\0\5" * 128)

    def test_a_written_edsk_track_keeps_its_gap_and_names_what_it_loses(self):
        def image(first, tail=b""):
            return edsk([(1, 0, 0, first), (2, 0, 0, bytes(256) + tail)], n=1, gap=37)

        self.assertEqual(self.write_and_save(self.put("a.dsk", image(bytes(256))), 1, "x.dsk"), "")
        self.assertEqual(self.get("x.dsk")[256:], image(b"\x77" * 256)[256:])

        offsets = b"Offset-Info\r\n\0\0" + struct.pack("<3H", 6250, 200, 900)
        source = self.put("b.dsk", image(bytes(256), b"a tail") + offsets)
        drops = "drops: bytes behind sectors (1), tracks' measured ID positions (1)\n"
        self.assertIn(drops, self.write_and_save(source, 1, "y.dsk"))
        self.assertIn("bytes behind sectors (1)", self.write_and_save(source, 1, "y.img"))
        self.assertEqual(self.write_and_save(source, 1, "y.hfe"), "")

    @unittest.skipUnless(shutil.which("floptool"), "needs floptool")
    def test_floptool_reads_what_is_saved(self):
        entries = [(c, r, 0) for c in range(35) for r in range(10)]
        self.put("a.dsk", jv3(entries))
        for name in ("dmk", "jv3"):
            with self.subTest(name):
                self.convert("a.dsk", f"x.{name}")
                words = ["floptool", "flopconvert", name, "jv1", f"x.{name}", f"{name}.jv1"]
                subprocess.run(words, cwd=self.folder, check=True, capture_output=True, timeout=60)
                self.assertEqual(self.get(f"{name}.jv1")[:89600], jv3(entries)[0x2200:])
