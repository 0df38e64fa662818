"""A write lands, ends in an error, or raises a flag."""

import re

from bench.tests.dropin.dropin_support import MODEL_UNLESS_FULL, DropinTest, format_script, geometry
from bench.tests.support.settings import FULL, SEED

SHORT_TRD = 4096 + 512
WRITE_FAULT, PROTECTED, NOT_FOUND = "20/FF", "40/5F", "10/5F"


def write(sector, status, command="A8"):
    start = f"write sector {sector:02X}\nwrite command {command}\n"
    return f"{start}fill 11\nread status expect {status}\n"


class NoSilentLossTest(DropinTest):
    def test_a_scoreboard_finds_no_write_lost_under_random_mishaps(self):
        totals = [0, 0, 0]
        for top, variant in (("wd1772", "variant=small"), ("fd1793", "variant=quick")):
            for seed in range(SEED, SEED + (10 if FULL else 1)):
                images = [self.random_image(f"{n}.img", 184320 + n) for n in range(3)]
                images.append(self.random_image("short.img", 13 * 512))
                settings = [variant, "delay=8ms", geometry(40, 1, 9, 2)]
                words = [*settings, "guest", *images, *MODEL_UNLESS_FULL]
                said = self.dropin(top, *words, seed=seed).stdout
                counts = re.fullmatch(r"(\d+) landed, (\d+) flagged, (\d+) failed, 0 wrong\n", said)
                totals = [total + int(n) for total, n in zip(totals, counts.groups(), strict=True)]
        self.assertGreater(totals[0], 4)
        self.assertGreater(totals[1] + totals[2], 2)

    def test_a_write_past_a_short_files_end_is_an_error_on_the_wd_tops(self):
        old = self.get(self.random_image("short.trd", SHORT_TRD))
        start = "insert 0 short.trd\nselect 0 side=1\n"
        beyond = "write command 58\nwait intrq=1\n"
        script = (
            start + write(3, WRITE_FAULT) + "expect refused=1\n" + beyond + write(1, WRITE_FAULT)
        )
        self.play(script, "fd1793", "machine=trd")
        script = start + beyond + write(1, PROTECTED)
        script += "write command 08\nwait intrq=1\nread status expect 00/40\n"
        self.play(script + write(1, PROTECTED, "A9"), "wd1772", "machine=trd")
        self.play(start + write(3, NOT_FOUND), "wd1772", "machine=trd", options=MODEL_UNLESS_FULL)
        self.assertEqual(self.get("short.trd"), old)

    def test_a_deleted_mark_on_a_raw_image_is_an_error_on_each_765(self):
        old = self.get(self.random_image("a.img"))
        for top, start, st0 in (
            ("upd765a", "", "50"),
            ("765", "", "C0/C0"),
            ("tc8569af", "write cr0 1C\nwrite cr2 02\n", "C0/C0"),
        ):
            with self.subTest(top):
                script = f"insert 0 a.img\n{start}command 03 F1 03\n"
                script += f"command 49 00 00 00 01 02 01 1B FF\nfill 11\nresult expect {st0} ...\n"
                self.play(script + "expect refused=1\n", top)
                self.assertEqual(self.get("a.img"), old)

    def test_with_grows_the_write_lands(self):
        old = self.get(self.random_image("short.trd", SHORT_TRD))
        script = "insert 0 short.trd\nselect 0 side=1\n" + write(6, "00") + "wait 1ms\n"
        self.play(script + "expect refused=0\n", "fd1793", "machine=trd", "variant=full")
        self.assertEqual(self.get("short.trd"), old + bytes(768) + b"\x11" * 256)

    def test_sticky_flags_stay_until_they_are_cleared(self):
        script = f"insert 0 {self.random_image('a.img')}\n" + write(1, WRITE_FAULT, "A9")
        script += write(2, "00")
        self.play(script + "expect refused=0\n")
        script += "expect refused=1\nset clear_flags=1\nwait 1us\nexpect refused=0\n"
        self.play(script, "fd1793", "variant=full")

    def test_the_live_write_protect_pin_protects(self):
        script = f"insert 0 {self.random_image('a.img')}\nset write_protect=1\n"
        script += write(1, PROTECTED) + "set write_protect=2\n" + write(1, "00")
        self.play(script, "fd1793", "variant=full")

    def test_a_raw_image_may_start_with_a_signature(self):
        read = "write command 88\nreceive 512 expect {} ...\n"
        for start, settings in ((b"EXTENDED CPC DSK File", []), (b"HXCPICFE", ["format=1"])):
            script = f"insert 0 {self.put('a.img', start.ljust(184320))}\n"
            self.play(script + read.format(start.hex(" ")), "fd1793", "variant=full", *settings)

    def test_an_image_that_cannot_be_read_is_flagged_at_its_mount(self):
        self.fdcsim("convert", self.random_image("a.img"), "-o", "a.hfe")
        self.fdcsim("convert", "a.img", "-o", "a.dsk")
        flagged = "wait unreadable=2 within 5ms\n"
        for name in ("a.hfe", "a.dsk", self.random_image("odd.img", 500000)):
            script = f"insert 0 a.img\ninsert 1 {name}\n{flagged}insert 1 a.img\nwait 5ms\n"
            self.play(script + "expect unreadable=0\n", "wd1772", "variant=small")
        script = f"insert 1 a.hfe\n{flagged}"
        self.play(script, "fd1793", "variant=quick")
        script = (
            "insert 0 odd.img\nwrite command C8\nwait drive_index=1 within 201ms\nexpect drq=0\n"
        )
        self.play(script, "wd1772", "machine=st")

    def test_tr_dos_finds_a_second_side(self):
        def format_side(side, cylinder):
            track = format_script(range(1, 17), code=1, cylinder=cylinder)
            return f"select 0 side={side}\n{track}fill 4E\nread status expect 00\n"

        def read_address(cylinder):
            start = "select 0 side=1\nwrite command C0\n"
            return f"{start}receive 6 expect {cylinder} 00 ...\nwait intrq=1\n"

        script = f"insert 0 {self.random_image('a.trd', 655360)}\n"
        script += format_side(1, 1) + format_side(0, 0) + read_address("01")
        script += format_side(1, 0) + read_address("00") + "expect refused=0\n"
        self.play(script, "fd1793", "machine=trd")
