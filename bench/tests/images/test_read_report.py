"""What fdcsim read and info say of sectors that are missing, repeated or unusual."""

from bench.tests.support.folder_test import FolderTest

FULL_TRACK = [1, 2, 3]


class ReadReportTest(FolderTest):
    def disk(self, *tracks, fm=()):
        """An IMD with these sector numbers on each cylinder."""
        file = b"IMD \x1a"
        for cylinder, numbers in enumerate(tracks):
            file += bytes([2 if cylinder in fm else 5, cylinder, 0, len(numbers), 1, *numbers])
            file += b"".join(bytes([2, fill]) for fill in range(len(numbers)))
        return self.put("disk.imd", file)

    def with_noise_on_cylinder_1(self, *tracks):
        script = f"insert 0 {self.disk(*tracks)}\nlay 0 mfm cylinder=1 4E*6000\nsave 0 noisy.scp\n"
        self.fdcsim("run", self.put("make.fdc", script), "--engine", "c")
        return "noisy.scp"

    def read(self, *words, status=0):
        return self.fdcsim("read", *words, "--engine", "c", status=status)

    def test_a_missing_id_is_a_hole_and_counts_as_bad(self):
        image = self.disk(FULL_TRACK, [1, 3], FULL_TRACK)
        done = self.read(image, status=1)
        self.assertIn("   0      2  .-.\n", done.stdout)
        self.assertIn("8 good sectors, 1 bad", done.stderr)
        self.assertEqual(len(self.sectors(image, "--engine", "c", status=1)), 8)
        self.read(self.disk(FULL_TRACK, [1, 9, 3], FULL_TRACK), status=1)

    def test_a_track_with_flux_but_no_id_is_missing_between_others(self):
        image = self.with_noise_on_cylinder_1(FULL_TRACK, [], FULL_TRACK)
        self.assertEqual(self.read(image, status=1).stdout.count(".-."), 3)
        self.assertIn("cylinder 1 head 0: flux but no ID", self.fdcsim("info", image).stdout)
        self.read(image, "--cylinders", "0-1")

    def test_a_chance_id_in_noise_is_no_sector(self):
        def with_bad_id_on_side_1(bad_id):
            lay = f"lay 0 mfm side=1 4E*100 00*12 A1:FB*3 FE {bad_id} 12 34 4E*6000"
            script = f"insert 0 {self.disk(FULL_TRACK)}\n{lay}\nsave 0 noisy.scp\n"
            self.fdcsim("run", self.put("make.fdc", script), "--engine", "c")
            return "noisy.scp"

        image = with_bad_id_on_side_1("46 EF 81 8E")
        self.assertIn("3 good sectors, 0 bad", self.read(image).stderr)
        self.assertIn("1 cylinders, 1 heads", self.fdcsim("info", image).stdout)
        image = with_bad_id_on_side_1("00 01 01 01")
        self.assertIn("3 good sectors, 1 bad", self.read(image, status=1).stderr)

    def test_a_copy_keeps_the_header_and_the_protection(self):
        self.fdcsim("convert", self.disk(FULL_TRACK), "-o", "plain.d88")
        header = b"Games".ljust(0x1A, b"\0") + b"\x10"
        self.put("named.d88", header + self.get("plain.d88")[len(header) :])
        for command in ("read", "write"):
            self.fdcsim(command, "named.d88", "-o", f"{command}.d88", "--engine", "c")
            self.assertEqual(self.get(f"{command}.d88"), self.get("named.d88"))

    def test_marks_that_a_part_cannot_copy_are_counted(self):
        trsdos = self.random_image("trsdos.jv1", 35 * 2560)
        for command in ("read", "write"):
            words = (command, trsdos, "-o", "copy.jv3", "--engine", "c")
            self.assertIn("marks FA and F9 (10)", self.fdcsim(*words).stderr)
            self.assertNotIn("marks FA", self.fdcsim(*words, "--part", "fd1771").stderr)

    def test_other_kinds_and_absent_tracks_are_not_holes(self):
        self.read(self.disk([1], FULL_TRACK, [], [65, 66], FULL_TRACK, FULL_TRACK, fm=[0]))

    def test_a_dropped_duplicate_is_named(self):
        said = self.read(self.disk([1, 2, 1]), "-o", "out.dsk").stderr
        self.assertIn("cylinder 0 head 0: sectors with a duplicate ID are dropped (1)", said)
        self.assertNotIn("duplicate", self.read(self.disk(FULL_TRACK)).stderr)

    def test_info_lists_the_irregular_tracks(self):
        image = self.disk([1], FULL_TRACK, [1, 3], FULL_TRACK, [1, 2, 3, 3], fm=[0])
        self.assertEqual(
            self.fdcsim("info", image).stdout.splitlines(),
            [
                "format: IMD",
                "write-protected: no",
                "geometry: 5 cylinders, 1 heads, 300 rpm",
                "head 0: 3 x 256 bytes, numbered 1-3, MFM at 250 kbit/s, on cylinders 0-4",
                "cylinder 0 head 0: 1 x 256 bytes, numbered 1, FM at 125 kbit/s",
                "cylinder 2 head 0: 2 x 256 bytes, numbered 1,3, MFM at 250 kbit/s; missing (1)",
                "cylinder 4 head 0: 4 x 256 bytes, numbered 1-3, MFM at 250 kbit/s; "
                "with a repeated ID (1)",
                "irregular tracks: 3",
            ],
        )
