"""fdcsim read and write."""

import os
import pty
import subprocess

from bench.tests.support.folder_test import FolderTest, needs_tools
from bench.tests.support.settings import BUILD, FULL

# Sector 1 is good, 2 deleted, 3 has a bad data CRC, 4 no data and 5 a bad ID CRC. The two that are
# numbered 6 differ only in their side byte. Cylinder 1 is FM.
DAMAGED = """insert 0 blank
lay 0 mfm 4E*40
lay 0 mfm 00*12 A1:FB*3 FE 00 00 01 00 EA 2D 4E*22
lay 0 mfm 00*12 A1:FB*3 FB 11*128 65 F5 4E*24
lay 0 mfm 00*12 A1:FB*3 FE 00 00 02 00 BF 7E 4E*22
lay 0 mfm 00*12 A1:FB*3 F8 22*128 08 25 4E*24
lay 0 mfm 00*12 A1:FB*3 FE 00 00 03 00 8C 4F 4E*22
lay 0 mfm 00*12 A1:FB*3 FB 33*128 41 62 4E*24
lay 0 mfm 00*12 A1:FB*3 FE 00 00 04 00 15 D8 4E*22 4E*60
lay 0 mfm 00*12 A1:FB*3 FE 00 00 05 00 26 E8 4E*22
lay 0 mfm 00*12 A1:FB*3 FB 55*128 2C D9 4E*24
lay 0 mfm 00*12 A1:FB*3 FE 00 00 06 00 73 BA 4E*22
lay 0 mfm 00*12 A1:FB*3 FB 66*128 1A 04 4E*24
lay 0 mfm 00*12 A1:FB*3 FE 00 01 06 00 44 8A 4E*22
lay 0 mfm 00*12 A1:FB*3 FB 77*128 08 4F 4E*24
lay 0 fm cylinder=1 FF*40
lay 0 fm 00*6 FE:C7 01 00 01 00 A4 77 FF*11
lay 0 fm 00*6 FB:C7 88*128 DA 71 FF*10
save 0 damaged.scp
"""


class DiskTest(FolderTest):
    @needs_tools
    def test_clean_mfm_from_another_generator_reads_whole(self):
        self.make_flux("--cylinders", 40 if FULL else 3)
        self.judge(self.fdcsim("read", "made.scp", "--json", "-o", "out.img").stdout)
        self.assertEqual(self.get("out.img"), self.get("made.img"))

    @needs_tools
    def test_clean_fm_from_another_generator_reads_whole(self):
        self.make_flux("--cylinders", 40 if FULL else 3, "--encoding", "fm")
        self.judge(self.fdcsim("read", "made.scp", "--json", "--part", "wd1770").stdout)

    @needs_tools
    def test_the_upd372_reads_eight_inch_fm_from_another_generator(self):
        geometry = "--encoding fm --rate 250 --rpm 360 --sides 1 --sectors 26 --jitter 8 --msv 2"
        self.make_flux("--cylinders", 77 if FULL else 2, *geometry.split())
        for part in ("upd372", "upd372_bare"):
            self.judge(self.fdcsim("read", "made.scp", "--json", "--part", part).stdout)

    def test_the_upd372_writes_and_reads_an_ibm_3740_disk(self):
        image = self.random_image("ibm3740.img", 256256)
        words = ["--part", "upd372", "--engine", "both" if FULL else "c"]
        self.fdcsim("write", image, "-o", "disk.scp", *words)
        self.assertNotIn("scaled", self.fdcsim("read", "disk.scp", "-o", "back.img", *words).stderr)
        self.assertEqual(self.get("back.img"), self.get(image))

    def test_a_perpendicular_disk_goes_through_format_write_and_read(self):
        self.fat12_round_trip(80 if FULL else 2, 36, "c", "tc8569af")
        self.assertEqual(len(self.sectors("fat.scp", "--part", "tc8569af", "--cylinders", 1)), 72)
        # With FMT set, a data mark is taken only behind the longer gap.
        script = "insert 0 fat.scp\nwrite cr0 1C\nwrite cr2 03\ncommand 12 03 03 F0 00\n"
        script += "command 46 00 00 00 01 02 01 1B FF\nreceive 2 tc expect EB 3C\n"
        self.fdcsim("run", self.put("long.fdc", script), "--part", "tc8569af", "--engine", "c")

    def fat12_round_trip(self, cylinders, sectors, engine, part="wd1772"):
        payload = self.random_image("payload.bin", (cylinders - 1) * sectors * 900)
        self.execute(
            "mformat", "-C", "-t", cylinders, "-h", 2, "-s", sectors, "-i", "fat.img", "::"
        )
        self.execute("mcopy", "-i", "fat.img", payload, "::")
        self.fdcsim("write", "fat.img", "-o", "fat.scp", "--engine", engine, "--part", part)
        self.fdcsim("read", "fat.scp", "-o", "back.img", "--engine", engine, "--part", part)
        self.assertEqual(self.get("back.img"), self.get("fat.img"))
        self.execute("mcopy", "-i", "back.img", f"::{payload}", "copy.bin")
        self.assertEqual(self.get("copy.bin"), self.get(payload))

    def test_fat12_goes_to_flux_and_back_in_lockstep(self):
        self.fat12_round_trip(80 if FULL else 3, 9, "both")

    def test_high_density_fat12_goes_to_flux_and_back(self):
        self.fat12_round_trip(80, 18, "c")

    def test_eleven_sectors_fit_on_a_track(self):
        self.execute("mformat", "-C", "-t", 3, "-h", 2, "-s", 11, "-i", "st.img", "::")
        self.fdcsim("write", "st.img", "-o", "back.ST", "--engine", "c")
        self.assertEqual(self.get("back.ST"), self.get("st.img"))

    def test_an_eight_inch_fm_disk_scales_the_clock_and_says_so(self):
        image = self.random_image("ibm3740.img", 256256)
        self.fdcsim("write", image, "-o", "disk.scp", "--engine", "c")
        said = self.fdcsim("read", "disk.scp", "-o", "back.img", "--engine", "c").stderr
        self.assertIn("FM at 250 kbit/s: the clock of the wd1772 is scaled to 16 MHz", said)
        self.assertRegex(said, r"simulated \d+\.\d s\n$")
        self.assertEqual(self.get("back.img"), self.get(image))

    def damaged_disk(self):
        self.fdcsim("run", self.put("make.fdc", DAMAGED), "--engine", "c")
        return "damaged.scp"

    def outcomes(self, image):
        return [
            (sector["cyl"], sector["h"], sector["r"], sector["status"], sector["data"][:2])
            for sector in self.sectors(image, "--engine", "c", status=1)
        ]

    def test_each_outcome_is_named_and_a_bad_sector_fails_the_read(self):
        self.assertEqual(
            self.outcomes(self.damaged_disk()),
            [
                (0, 0, 1, "ok", "11"),
                (0, 0, 2, "deleted", "22"),
                (0, 0, 3, "data-crc", "33"),
                (0, 0, 4, "no-data", ""),
                (0, 0, 5, "id-crc", ""),
                (0, 0, 6, "ok", "66"),
                (0, 1, 6, "ok", "77"),
                (1, 0, 1, "ok", "88"),
            ],
        )

    def test_write_does_not_make_a_bad_sector_good(self):
        source = self.damaged_disk()
        self.fdcsim("write", source, "-o", "copy.scp", "--engine", "c", status=1)
        expected = self.outcomes(source)
        expected[2] = (0, 0, 3, "data-crc", "e5")
        self.assertEqual(self.outcomes("copy.scp"), expected)

    def test_the_sector_map_shows_each_outcome(self):
        rows = self.fdcsim("read", self.damaged_disk(), "--engine", "c", status=1).stdout
        symbols = [row.split()[2] for row in rows.splitlines()[2:8]]
        self.assertEqual(symbols, ["..", "d", "X", "?", "I", "."])

    def test_a_terminal_gets_progress(self):
        image = self.random_image("disk.img")
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        words = [BUILD / "fdcsim", "read", image, "--engine", "c", "--cylinders", "0-1"]
        subprocess.run(words, cwd=self.folder, stdout=subprocess.DEVNULL, stderr=theirs, check=True)
        os.close(theirs)
        self.assertIn(b"track 2 of 2", os.read(ours, 4096))
        self.assertNotIn("track 2 of 2", self.fdcsim(*words[1:]).stderr)

    def test_tracks_that_the_image_lacks_are_skipped(self):
        found = self.sectors(self.random_image("disk.img"), "--cylinders", "39-60")
        self.assertEqual(
            [(sector["cyl"], sector["r"]) for sector in found], [(39, r + 1) for r in range(9)]
        )

    def test_the_wrong_encoding_finds_nothing_but_chance_marks(self):
        words = ["--cylinders", 0, "--engine", "c", "--encoding", "fm"]
        found = self.sectors(self.random_image("disk.img"), *words, status=1)
        self.assertEqual([sector for sector in found if sector["status"] != "id-crc"], [])
