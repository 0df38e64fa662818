"""Image formats, against files built here byte by byte and against other people's tools."""

import os
import resource
import signal

from bench.tests.support.folder_test import FolderTest, needs_disks
from bench.tests.support.handmade import AWKWARD, OUTCOMES, edsk, edsk_entries, mixed_dmk
from bench.tests.support.settings import BUILD, DISKS


class ImageTest(FolderTest):
    def convert(self, source, target, *options):
        return self.fdcsim("convert", source, "-o", target, *options).stderr

    def outcomes(self, image, *options, status=1):
        found = self.sectors(image, "--engine", "c", *options, status=status)
        return {sector["r"]: sector["status"] for sector in found}

    @needs_disks
    def test_every_shared_image_reads_as_listed(self):
        listings = sorted(DISKS.glob("*.sectors"))
        self.assertGreater(len(listings), 10)
        for listing in listings:
            with self.subTest(listing.stem):
                words = ["read", listing.with_suffix(""), "--json", "--engine", "c"]
                records = self.fdcsim(*words, status=None).stdout
                if listing.stat().st_size:
                    self.judge(records, truth=listing)
                else:  # its IDs are standard, but its data marks are not
                    self.assertEqual(records.count('"no-data"'), 10)

    @needs_disks
    def test_captures_keep_their_sectors_in_every_format(self):
        for name in ("flex_fm125.scp", "hd20_c36.scp", "pc360_kryoflux", "pc1440_v3.hfe"):
            for extension in ("scp", "hfe", "imd", "d88", "dsk"):
                with self.subTest(name=name, extension=extension):
                    self.convert(DISKS / name, f"x.{extension}")
                    done = self.fdcsim(
                        "read", f"x.{extension}", "--json", "--engine=c", status=None
                    )
                    self.judge(done.stdout, truth=DISKS / f"{name}.sectors")

    @needs_disks
    def test_a_kryoflux_set_is_found_from_any_file_and_a_cut_one_is_named(self):
        for stream in (DISKS / "pc360_kryoflux").iterdir():
            self.put(f"set/{stream.name.upper()}", stream.read_bytes())
        for path in ("set/", "set/TRACK39.1.RAW"):
            self.assertEqual(len(self.sectors(path, "--engine", "c")), 54)
        self.assertEqual(len(self.sectors(self.put("x", self.get("set/TRACK00.0.RAW")))), 9)
        self.put("set/TRACK01.0.RAW", self.get("set/TRACK01.0.RAW")[:9999])
        self.assertIn("set/TRACK01.0.RAW: offset 9999: truncated", self.refused("read", "set"))
        self.put("set/other00.0.raw", b"")
        self.assertIn("more than one KryoFlux set", self.refused("read", "set"))

    def test_floptool_and_libdsk_read_back_what_is_saved(self):
        self.execute("mformat", "-C", "-f", 720, "-i", "fat.img", "::")
        self.execute("mcopy", "-i", "fat.img", self.random_image("payload", 700000), "::")
        for extension in ("imd", "d88", "dsk", "hfe", "dmk", "jv3"):
            with self.subTest(f"floptool {extension}"):
                self.assertEqual(self.convert("fat.img", f"x.{extension}"), "")
                self.execute(
                    "floptool", "flopconvert", extension, "pc", f"x.{extension}", "back.img"
                )
                self.assertEqual(self.get("back.img"), self.get("fat.img"))
        for extension, driver in (("imd", "imd"), ("dsk", "edsk"), ("jv3", "jv3")):
            with self.subTest(f"libdsk {extension}"):
                words = ["-itype", driver, "-otype", "raw", "-format", "ibm720"]
                self.execute("dsktrans", *words, f"x.{extension}", f"{driver}.img")
                self.assertEqual(self.get(f"{driver}.img"), self.get("fat.img"))

    def test_a_plain_dsk_from_libdsk_reads_whatever_its_name(self):
        image = self.random_image("disk.img", 737280)
        words = ["-itype", "raw", "-otype", "dsk", "-format", "ibm720"]
        self.execute("dsktrans", *words, image, "PLAIN.SCP")
        self.assertEqual(self.get("PLAIN.SCP")[:8], b"MV - CPC")
        self.convert("PLAIN.SCP", "BACK.IMG")
        self.assertEqual(self.get("BACK.IMG"), self.get(image))

    def test_order_marks_errors_and_weak_bits_survive_where_a_format_holds_them(self):
        source = self.put("awkward.dsk", edsk(AWKWARD))
        self.assertEqual(self.outcomes(source), OUTCOMES)
        drops = {
            "edsk": "",
            "scp": "",
            "hfe": "",
            "d88": "drops: weak sectors (1)\n",
            "imd": "drops: sectors (1), weak sectors (1)\n",
        }
        for extension, warning in drops.items():
            with self.subTest(extension):
                said = self.convert(source, f"x.{extension}")
                self.assertEqual(said.partition("the format ")[2], warning)
                self.convert(f"x.{extension}", "back.dsk")
                back = edsk_entries(self.get("back.dsk"))
                expected = [entry for entry in AWKWARD if entry[0] != 5 or extension != "imd"]
                self.assertEqual(back[:3] + back[4:], expected[:3] + expected[4:])
                readings = {back[3][3][at : at + 128] for at in range(0, len(back[3][3]), 128)}
                self.assertEqual(len(readings) > 1, "weak" not in warning)
                self.assertEqual({reading[:99] for reading in readings}, {bytes(99)})
        self.assertIn("without their CRC error or deleted mark", self.convert(source, "x.img"))

    def test_flags_are_saved_as_each_format_defines_them(self):
        source = self.put("awkward.dsk", edsk(AWKWARD[:3]))
        self.convert(source, "x.imd")
        track = bytes([5, 0, 0, 3, 0, 3, 1, 7, 2, 0x33, 4, 0x11, 8, 0x77])
        self.assertEqual(self.get("x.imd").partition(b"\x1a")[2], track)
        self.convert(source, "x.d88")
        marks = [self.get("x.d88")[0x2B0 + 144 * i :][7:9].hex() for i in range(3)]
        self.assertEqual(marks, ["0000", "1010", "10b0"])

    def test_a_track_of_both_densities_reads_and_converts(self):
        source = self.put("mixed", mixed_dmk())
        expected = self.sectors(source, "--engine", "c")
        self.assertEqual([s["data"][-10:] for s in expected], [f"fe{f'0{r}' * 4}" for r in "123"])
        for extension in ("scp", "hfe", "imd", "d88"):
            self.assertEqual(self.convert(source, f"x.{extension}"), "")
            self.assertEqual(self.sectors(f"x.{extension}", "--engine", "c"), expected)
            only_fm = self.outcomes(f"x.{extension}", "--encoding", "fm", status=0)
            self.assertEqual(only_fm, {1: "ok"})
        self.assertIn("sectors' densities (1)", self.convert(source, "x.dsk"))
        self.assertIn("mixes FM and MFM", self.refused("write", source, "-o", "x.scp"))

    def test_a_geometry_settles_an_ambiguous_size(self):
        image = self.random_image("disk.img", 368640)
        self.assertIn("taken as 40x2x9x512", self.convert(image, "x.imd"))
        for geometry, last in (
            ("80x1x9x512", (79, 0, 9, 2)),
            ("72X2X10X256,first=0,fm,apart", (71, 1, 9, 1)),
        ):
            words = ["--engine", "c", "--geometry", geometry, "--cylinders", last[0]]
            sector = max(self.sectors(image, *words), key=lambda s: (s["h"], s["r"]))
            self.assertEqual(tuple(sector[key] for key in "chrn"), last)
            self.assertTrue(self.get(image).endswith(bytes.fromhex(sector["data"])))
        self.assertIn("reads as zeros", self.convert(image, "x.imd", "--geometry=80x2x9x512"))
        for geometry, cause in (
            ("40x1x9x512", "offset 184320: the geometry ends here"),
            ("40x3x9x512", "1 or 2 heads"),
            ("40x2x9x500", "128, 256"),
            ("40x2x9", "expected the like of 80x2x9x512"),
        ):
            self.assertIn(cause, self.refused("read", image, "--geometry", geometry))

    def test_a_cut_image_of_any_format_is_refused_with_its_place(self):
        self.put("x.dmk", mixed_dmk())
        for extension in ("scp", "hfe", "imd", "d88", "dsk", "dmk"):
            if extension != "dmk":
                self.convert("x.dmk", f"x.{extension}")
            whole = self.get(f"x.{extension}")
            for size in (45, len(whole) * 2 // 3):
                with self.subTest(extension=extension, size=size):
                    said = self.refused("read", self.put("cut", whole[:size]))
                    self.assertIn(f"cut: offset {size}: truncated", said)

    def test_a_small_file_cannot_describe_a_huge_disk(self):
        track = bytes([5, 0, 0, 255, 6]) + bytes(255) + b"\x02\xe5" * 255
        said = self.refused("read", self.put("huge.imd", b"IMD \x1a" + track))
        self.assertIn("255 sectors and 65536 bytes at most", said)
        with (self.folder / "sparse").open("wb") as file:
            file.truncate(1 << 31)
        self.assertIn("the limit is 1024 MiB", self.refused("read", "sparse"))

    def test_a_full_disk_or_a_kill_leaves_the_old_file_whole(self):
        image, old = self.random_image("disk.img"), self.put("old.scp", b"precious")

        def fill_up(handler):
            signal.signal(signal.SIGXFSZ, handler)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100000, 100000))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

        words = [BUILD / "fdcsim", "convert", image, "-o", old]
        done = self.execute(*words, status=2, preexec_fn=lambda: fill_up(signal.SIG_IGN))
        self.assertIn("old.scp: cannot write", done.stderr)
        self.assertEqual(sorted(os.listdir(self.folder)), [image, old])
        self.execute(*words, status=-signal.SIGXFSZ, preexec_fn=lambda: fill_up(signal.SIG_DFL))
        self.assertEqual(self.get(old), b"precious")

        (self.folder / old).chmod(0o600)
        (self.folder / "link.scp").symlink_to(old)
        self.convert(image, "link.scp")
        self.assertEqual(self.get(old)[:3], b"SCP")
        self.assertEqual((self.folder / old).stat().st_mode & 0o777, 0o600)
