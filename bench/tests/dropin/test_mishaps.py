"""What must not harm an image, and what turbo must not cost."""

import re

from bench.tests.dropin.dropin_support import ID, MODEL, DropinTest, format_script
from bench.tests.support.handmade import AWKWARD, edsk
from bench.tests.support.settings import FULL

WRITE = "write sector 03\nwrite command A0\n"
FAULT = "wait intrq=1 within 300ms\nread status expect 20/20\n"


class MishapTest(DropinTest):
    def setUp(self):
        super().setUp()
        self.a = self.get(self.random_image("a.img"))
        self.b = self.get(self.put("b.img", b"b" * 184320))

    def one_cylinder_hfe(self, sides=1):
        self.put("one.img", self.a[: 4608 * sides])
        self.fdcsim("convert", "one.img", "--geometry", f"1x{sides}x9x512", "-o", "one.hfe")
        return "one.hfe"

    def assert_unharmed(self):
        self.assertEqual((self.get("a.img"), self.get("b.img")), (self.a, self.b))

    def test_an_eject_a_remount_or_a_reset_inside_a_sector_harms_nothing(self):
        for mishap, flag in (
            ("eject 0", "dropped"),
            ("insert 0 b.img", "dropped"),
            ("select 1", "refused"),
            ("reset", "refused"),
            ("write command D0", "refused"),
        ):
            with self.subTest(mishap):
                self.play(
                    f"insert 0 a.img\n{WRITE}send 11*200\n{mishap}\nwait 20ms\nexpect {flag}=1\n"
                )
                self.assert_unharmed()

    def test_data_that_waits_for_the_host_never_reaches_the_next_image(self):
        script = f"insert 0 a.img\n{WRITE}send 11*512\nwait intrq=1\nwait waiting=1\n"
        script += "expect drive_ready=1\ninsert 0 b.img\nexpect dropped=1\nwait 40ms\n"
        self.play(script, "fd1793", "delay=30ms")
        self.assert_unharmed()

    def test_a_write_outlasts_a_reset_and_a_mount_of_the_other_drive(self):
        script = f"insert 0 a.img\n{WRITE}send 11*512\nwait intrq=1\nwait waiting=1\nreset\n"
        script += (
            "insert 1 b.img\nselect 1\nwait intrq=1\nwrite command 80\nreceive 512 expect 62*512\n"
        )
        self.play(script + "expect dropped=0\nexpect refused=0\n", "fd1793", "delay=5ms")
        self.a = self.a[:1024] + b"\x11" * 512 + self.a[1536:]
        self.assert_unharmed()

    def test_what_a_raw_image_cannot_hold_is_refused(self):
        """The WD1772 has no pin for a fault, so it writes to the end."""
        end = "fill 4E\nwait 1ms\n"
        for name, script in (
            ("too few sectors", format_script(range(1, 9)) + end),
            ("a number twice", format_script([1, 2, 3, 4, 5, 6, 7, 8, 8]) + end),
            ("other numbers", format_script(range(9)) + end),
            ("another size", format_script(range(1, 10), code=1) + end),
            ("another cylinder", format_script(range(1, 10), cylinder=1) + end),
            (
                "an ID with no data",
                format_script([])
                + "send 00*12 F5*3 FE 00 00 01 02 F7\n"
                + "".join(ID.format(0, number, 2, 512) for number in range(2, 10))
                + end,
            ),
            ("half a format", format_script(range(1, 10)) + "write command D0\nwait 1ms\n"),
        ):
            with self.subTest(name):
                script = f"insert 0 a.img\nwrite command 08\nwait intrq=1\n{script}"
                self.play(f"{script}expect refused=1\n", "wd1772")
                self.assert_unharmed()

    def test_the_fd1793_ends_such_a_write_with_a_fault(self):
        for name, script in (
            ("a deleted mark", "write command A1\n"),
            ("too few sectors", format_script(range(1, 9))),
            ("a number twice", format_script([1]) + "send 00*12 F5*3 FE 00 00 01 02\n"),
            ("no such side", "select 0 side=1\nwrite command F0\n"),
        ):
            with self.subTest(name):
                self.play(f"insert 0 a.img\n{script}fill 4E\n{FAULT}expect refused=1\n")
                self.assert_unharmed()

    def test_after_a_format_that_stops_inside_an_id_the_old_track_reads(self):
        script = f"insert 0 a.img\n{format_script([])}send 00*12 F5*3 FE 00 00 01 02\n"
        script += "write command D0\nwait refused=1 within 1ms\nwrite command 80\n"
        self.play(f"{script}receive 512 expect {self.a[:512].hex(' ')}\n")
        self.assert_unharmed()

    def test_a_format_that_outgrows_an_edsk_track_is_refused(self):
        old = self.get(self.put("small.dsk", edsk(AWKWARD)))
        script = (
            f"insert 0 small.dsk\nwrite command 08\nwait intrq=1\n{format_script(range(1, 10))}"
        )
        self.play(script + "fill 4E\nwait refused=1 within 1ms\n", "wd1772")
        self.assertEqual(self.get("small.dsk"), old)

    def test_a_write_past_the_end_of_a_truncated_hfe_is_refused(self):
        whole = self.get(self.one_cylinder_hfe())
        for size in (1024, 4096):
            script = f"insert 0 {self.put('cut.hfe', whole[:size])}\nwrite command F0\n"
            self.play(f"{script}fill 4E\n{FAULT}expect refused=1\n")
            self.assertEqual(self.get("cut.hfe"), whole[:size])

    def test_a_gate_that_closes_within_a_cell_leaves_an_hfe_alone(self):
        old = self.get(self.one_cylinder_hfe())
        script = "insert 0 one.hfe\nwrite sector 01\nwrite command A0\nsend 11\nwait 652000ns\n"
        self.play(script + "set mr_n=0\nwait waiting=1 within 1us\nwait waiting=0 within 20us\n")
        self.assertEqual(self.get("one.hfe"), old)

    def test_a_remount_at_any_stage_of_a_load_leaves_the_drive_working(self):
        """The image lacks side 1, so the load of that ends with the header."""
        start = f"insert 0 {self.one_cylinder_hfe()}\ninsert 1 b.img\n"
        for side, delay in [(0, us) for us in range(0, 1200, 100)] + [
            (1, us) for us in range(300, 700, 60)
        ]:
            with self.subTest(side=side, microseconds=delay):
                script = f"select 0 side={side}\nwrite command C0\nwait waiting=1\nwait {delay}us\n"
                script += "insert 0 a.img\nexpect dropped=0\nwrite command D0\nselect 1 side=0\n"
                self.play(
                    f"{start}{script}write command C0\nreceive 6 expect 00 00 -- 02 ...\n",
                    "fd1793",
                    "delay=300us",
                )
        self.assert_unharmed()

    def test_a_remount_on_the_clock_after_a_flush_drops_nothing(self):
        script = f"insert 0 a.img\n{WRITE}send 11*512\nwait waiting=1\nwait waiting=0\n"
        self.play(script + "insert 0 b.img\nexpect dropped=0\n")
        self.a = self.a[:1024] + b"\x11" * 512 + self.a[1536:]
        self.assert_unharmed()

    def test_a_change_of_side_in_any_field_plays_the_other_track(self):
        script = f"insert 0 {self.put('two.img', self.a * 2)}\n"
        for delay in (100, *range(1060, 1220, 24), 3000):
            script += "select 0 side=0\nwrite command C0\nreceive 6 expect 00 00 ...\n"
            script += (
                f"wait {delay}us\nselect 0 side=1\nwrite command C0\nreceive 6 expect 00 01 ...\n"
            )
            script += "wait intrq=1\nread status expect 00/1F\n"
        self.play(script)

    def test_a_change_of_side_inside_an_hfe_opcode_plays_the_other_track(self):
        hfe = bytearray(b"HXCHFEV3" + self.get(self.one_cylinder_hfe(sides=2))[8:])
        for side_1 in range(1024 + 256, len(hfe), 512):
            hfe[side_1 : side_1 + 256] = b"\xcf" * 256  # each skips bits
        script = f"insert 0 {self.put('two.hfe', bytes(hfe))}\n"
        for ticks in range(4):
            script += "select 0 side=1\nwrite command C0\nwait waiting=1\nwait waiting=0\n"
            script += f"wait {125 * ticks}ns\nselect 0 side=0\nreceive 6 expect 00 00 -- 02 ...\n"
            script += "wait intrq=1\nread status expect 00/1F\n"
        self.play(script)

    def test_a_read_only_image_is_write_protected(self):
        self.play(f"insert 0 a.img protected\n{WRITE}wait intrq=1\nread status expect 40\n")
        self.assert_unharmed()

    def test_a_swap_shows_for_half_a_second(self):
        script = "insert 0 a.img\nexpect drive_ready=1\nwrite command 40\nwait intrq=1\n"
        script += "expect drive_changed=0\nexpect drive_protected=0\ninsert 0 b.img\n"
        script += "expect drive_changed=1\nexpect drive_protected=1\n"
        script += "wait drive_ready=1 within 499..501ms\nexpect drive_protected=0\n"
        script += "expect drive_changed=1\nwrite command 60\nwait intrq=1\nexpect drive_changed=0\n"
        self.play(script)
        script = "insert 0 a.img protected\ninsert 0 b.img\n"
        self.play(script + "wait drive_protected=0 within 499..501ms\n", "wd1772")

    def test_a_deselected_disk_keeps_turning(self):
        script = "insert 0 a.img\nwrite command C8\nreceive 6\nwait intrq=1\nwrite command D4\n"
        script += "wait intrq=1\nread status\nwait 10ms\nselect none\nwait 120ms\nselect 0\n"
        self.play(script + "wait intrq=1 within 69..71ms\n", "wd1772")

    def test_the_tc8569af_finds_nothing_at_the_wrong_rate(self):
        script = "insert 0 a.img\nwrite cr0 1C\ncommand 4A 00\nresult expect 40 05 ...\n"
        self.play(
            script + "write cr2 02\ncommand 4A 00\nresult expect 00 00 00 00 00 -- 02\n", "tc8569af"
        )

    def test_the_z80_loses_nothing_under_turbo_or_when_paused(self):
        data = self.random_image("data.bin", (4 if FULL else 1) * 4608)
        for settings in (["turbo=1", "clocks=3", "pauses=1"], ["pauses=1"]):
            self.put("card.img", bytes(184320))
            said = self.dropin("fd1793", *settings, "z80", data, "-o", "card.img").stdout
            self.assertEqual(said.count("MHz: 00"), 3)
            self.assertTrue(self.get("card.img").startswith(self.get(data)))

    def test_turbo_shortens_a_scattered_read(self):
        """By the machine's own time: five times at the ZX Spectrum's 112 MHz, with FULL=1."""
        clocks, gain = (14, 5) if FULL else (2, 1.5)
        times = []
        for turbo in (1, 0):
            words = [f"turbo={turbo}", f"clocks={clocks}", "scatter", "a.img", "-o", "a2.img"]
            self.put("a2.img", self.a)
            said = self.dropin("fd1793", *words, *MODEL).stdout
            times.append(int(re.search(r"those sectors in (\d+) ms", said)[1]))
        print(f"gain {times[1] / times[0]:.1f}")
        self.assertGreaterEqual(times[1] / times[0], gain)

    def test_turbo_loses_nothing_on_any_top(self):
        for top in ("wd1772", "765", "upd765a", "tc8569af"):
            with self.subTest(top):
                self.put("card.img", bytes(184320))
                words = [self.put("one.img", self.a[:4608]), "--geometry", "1x1x9x512"]
                self.dropin(top, "turbo=1", "clocks=2", "write", *words, "-o", "card.img")
                self.assertEqual(self.get("card.img")[:4608], self.a[:4608])
