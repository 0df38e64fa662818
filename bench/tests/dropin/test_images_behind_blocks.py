"""Disks through each top, with other people's tools and captures as the judges."""

import json
import re

from bench.tests.dropin.dropin_support import MODEL, MODEL_UNLESS_FULL, TOPS, DropinTest, geometry
from bench.tests.support.folder_test import needs_disks
from bench.tests.support.handmade import AWKWARD, OUTCOMES, edsk
from bench.tests.support.settings import DISKS, FULL


class ImagesTest(DropinTest):
    def make_file_system(self, cylinders, sectors=9):
        self.execute("mformat", "-C", "-t", cylinders, "-h", 2, "-s", sectors, "-i", "fs.img", "::")
        payload = self.random_image("PAYLOAD.BIN", (cylinders - 1) * sectors * 900)
        self.execute("mcopy", "-i", "fs.img", payload, "::")

    def assert_holds_the_file(self, image):
        self.execute("mcopy", "-o", "-i", image, "::PAYLOAD.BIN", "copy.bin")
        self.assertEqual(self.get("copy.bin"), self.get("PAYLOAD.BIN"))

    def format_and_write(self, top):
        """Two cylinders in lockstep, and with FULL=1 a whole disk by the model."""
        for cylinders, engine in [(2, ()), (40, MODEL)][: 1 + FULL]:
            self.make_file_system(cylinders)
            self.put("card.img", b"?" * 368640)
            self.dropin(top, "write", "fs.img", "-o", "card.img", *engine)
            self.assert_holds_the_file("card.img")
            self.assertEqual(self.get("card.img"), self.get("fs.img").ljust(368640, b"?"))

    def test_mtools_reads_what_the_wd1772_formats_and_writes(self):
        self.format_and_write("wd1772")

    def test_mtools_reads_what_the_fd1793_formats_and_writes(self):
        self.format_and_write("fd1793")

    def test_mtools_reads_what_the_765_formats_and_writes(self):
        self.format_and_write("765")

    def test_mtools_reads_what_the_upd765a_formats_and_writes(self):
        self.format_and_write("upd765a")

    def test_mtools_reads_what_the_tc8569af_formats_and_writes(self):
        self.format_and_write("tc8569af")

    def test_libdsk_reads_a_dsk_and_an_edsk_that_were_formatted_in_place(self):
        self.make_file_system(2)
        for top, kind in (("765", "edsk"), ("wd1772", "dsk")):
            with self.subTest(kind):
                self.execute("dskform", "-type", kind, "-format", "ibm360", "card.dsk")
                old = self.get("card.dsk")
                # Sector 1 becomes 41 hex, so that the old format cannot pass.
                self.put("card.dsk", re.sub(rb"(?s)([\0\1]{2})\x01(\x02\0\0)", rb"\1A\2", old))
                self.dropin(top, "write", "fs.img", "-o", "card.dsk", *MODEL_UNLESS_FULL)
                words = ["-itype", kind, "-otype", "raw", "-format", "ibm360", "-last", 1]
                self.execute("dsktrans", *words, "card.dsk", "back.img")
                self.assert_holds_the_file("back.img")
                self.assertEqual(len(self.get("card.dsk")), len(old))

    def test_an_hfe_of_either_version_takes_a_format_and_writes(self):
        self.make_file_system(2)
        self.put("old.dsk", edsk(AWKWARD))
        self.fdcsim("convert", "old.dsk", "-o", "v3.hfe")
        self.fdcsim("convert", self.put("old.img", bytes(368640)), "-o", "v1.hfe")
        self.dropin("wd1772", "write", "fs.img", "-o", "v1.hfe", *MODEL_UNLESS_FULL)
        self.fdcsim("convert", "v1.hfe", "-o", "back.img")
        self.assert_holds_the_file("back.img")

        self.assertEqual(self.get("v3.hfe")[:8], b"HXCHFEV3")
        self.put("one.img", self.get("fs.img")[:4608])
        self.dropin("765", "write", "one.img", "-o", "v3.hfe", "--geometry", "1x1x9x512")
        self.fdcsim("convert", "v3.hfe", "-o", "back.img")
        self.assertEqual(self.get("back.img"), self.get("one.img"))

    def read_as_listed(self, name, top, cylinder):
        """That cylinder in lockstep. With FULL=1 the model of each top also reads a quarter."""
        listing = DISKS / f"{name}.sectors"
        cylinders = [int(line.split()[0]) for line in listing.read_text().splitlines()]
        quarter = max(cylinders) // len(TOPS) + 1
        runs = [(top, cylinder, cylinder, ())]
        runs += [
            (t, n * quarter, (n + 1) * quarter - 1, MODEL)
            for n, t in enumerate(TOPS)
            if FULL and n * quarter in cylinders
        ]
        for reader, first, last, engine in runs:
            with self.subTest(top=reader, first=first):
                found = self.read(reader, [], DISKS / name, f"--cylinders={first}-{last}", *engine)
                records = "".join(f"{json.dumps(sector)}\n" for sector in found)
                wanted = sum(first <= listed <= last for listed in cylinders)
                self.judge(records, "--at-least", wanted, truth=listing)

    @needs_disks
    def test_the_shared_raw_image_reads_as_listed(self):
        self.read_as_listed("pc360.img", "fd1793", 39)

    @needs_disks
    def test_the_shared_edsk_reads_as_listed(self):
        self.read_as_listed("cpm_edsk.dsk", "765", 1)

    @needs_disks
    def test_the_shared_hfe_v1_reads_as_listed(self):
        self.read_as_listed("pc360_v1.hfe", "wd1772", 2)

    @needs_disks
    def test_the_shared_hfe_v3_reads_as_listed(self):
        self.read_as_listed("pc1440_v3.hfe", "tc8569af", 0)

    def test_each_raw_layout_reads_as_the_library_reads_it(self):
        for setting, shape, cylinder, order in (
            ("machine=st", "85x2x11x512", 84, range(1, 12)),
            ("machine=mgt", "80x2x10x512", 1, range(1, 11)),
            ("machine=pc", "80x2x18x512", 0, range(1, 19)),
            (
                geometry(40, 2, 10, 1, 0, 4, apart=1, fm=1),
                "40x2x10x256,first=0,fm,apart",
                1,
                [0, 4, 8, 1, 5, 9, 2, 6, 3, 7],
            ),
        ):
            with self.subTest(shape):
                c, h, s, size = map(int, shape.split(",")[0].split("x"))
                words = [self.random_image("x.img", c * h * s * size), "--geometry", shape]
                words += ["--cylinders", cylinder]
                found = self.read(
                    "wd1772", [setting], *words, *(() if "fm" in shape else MODEL_UNLESS_FULL)
                )
                expected = self.sectors(*words, "--engine", "c")
                self.assertCountEqual(found, expected)
                numbers = [sector["r"] for sector in found[:s]]
                start = numbers.index(order[0])
                self.assertEqual(numbers[start:] + numbers[:start], list(order))

    def test_a_short_trd_has_head_0_in_every_id_and_zeros_past_its_end(self):
        image = self.random_image("short.trd", 4096 + 256)
        words = ["--geometry", "80x2x16x256", "--cylinders", 0]
        found = {
            (s["head"], s["h"], s["r"]): s["data"]
            for s in self.read("fd1793", ["machine=trd"], image, *words)
        }
        self.assertEqual(len(found), 32)
        self.assertEqual(found[1, 0, 1], self.get(image)[4096:].hex())
        self.assertEqual(found[1, 0, 2], "00" * 256)

    def test_eleven_sectors_are_formatted_and_written(self):
        self.make_file_system(2, sectors=11)
        self.put("card.st", bytes(80 * 2 * 11 * 512))
        self.dropin("wd1772", "machine=st", "write", "fs.img", "-o", "card.st", "--engine", "c")
        self.assert_holds_the_file("card.st")

    def test_an_edsk_shows_its_marks_errors_and_weak_readings(self):
        image = self.put("awkward.dsk", edsk(AWKWARD))
        found = self.read("wd1772", [], image, "--retries", 0, status=1)
        self.assertEqual({sector["r"]: sector["status"] for sector in found}, OUTCOMES)
        reads = "write command 80\nreceive all\n" * 4
        said = self.dropin(
            "fd1793", "run", self.put("weak.fdc", f"insert 0 {image}\nwrite sector 02\n{reads}")
        ).stdout
        self.assertEqual(set(re.findall(r"receive: .*(\w\w)", said)), {"12", "6B", "E3"})

    def test_an_edsk_takes_fm_mixed_sizes_and_bad_sectors_from_a_format(self):
        source = self.put("awkward.dsk", edsk(AWKWARD[:2] + AWKWARD[3:6]))
        self.execute("dskform", "-type", "edsk", "-format", "pcw180", "card.dsk")
        self.dropin("wd1772", "write", source, "-o", "card.dsk", status=1)
        found = self.sectors("card.dsk", "--cylinders", 0, "--engine", "c", status=1)
        self.assertEqual(
            [(s["r"], s["status"]) for s in found], [(r, OUTCOMES[r]) for r in (3, 1, 2, 5, 4)]
        )

        words = [self.random_image("fm.img", 2048), "--geometry", "1x1x2x1024,fm"]
        self.dropin("765", "write", *words, "-o", "card.dsk")
        self.assertEqual(
            self.sectors("card.dsk", "--cylinders", 0, "--encoding=fm"), self.sectors(*words)
        )

    def test_host_delays_of_up_to_200_ms_lose_nothing(self):
        self.make_file_system(2)
        source = self.put("one.img", self.get("fs.img")[:4608])
        words = ["--geometry", "1x1x9x512", *MODEL_UNLESS_FULL]
        for top in TOPS if FULL else TOPS[:1]:
            with self.subTest(top):
                self.put("card.img", bytes(184320))
                self.dropin(top, "delay=200ms", "write", source, "-o", "card.img", *words)
                self.assertEqual(self.get("card.img")[:4608], self.get(source))
                found = self.read(top, ["delay=200ms"], "card.img", "--cylinders", 0, *words[2:])
                data = {sector["r"]: sector["data"] for sector in found}
                self.assertEqual("".join(data[r] for r in range(1, 10)), self.get(source).hex())
