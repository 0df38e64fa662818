"""What `fdcsim --strict` says of a host."""

import re

from bench.tests.support.folder_test import FolderTest

DISK = """drive 0 rpm=6000
insert 0 blank
lay 0 mfm 4E*32 00*12 A1:FB*3 FE 00 00 01 00 EA 2D 4E*22 00*12 A1:FB*3 FB 11*128 65 F5 4E*24
"""
SEARCH = "write sector 02\nwrite command 88\nwait 1ms\n"
BREACHES = {
    "poke command 08\nread status": "status read 0 ns after a command; it must wait 16 us",
    "poke track 01\nread track": "register read 0 ns after its write; it must wait 16 us",
    "poke track 01\npoke sector 01": "written 0 ns after another register; it must wait 8 us",
    "poke command D0\nwait 9us\npoke command 08": "08 written 9 us after Force Interrupt",
    f"{SEARCH}write command 08": "command 08 written while Busy",
    f"{SEARCH}write sector 01": "sector 01 written while Busy",
    "write command 88\nlatency 29us\nreceive 1": "read 29 us after DRQ; it must come within 28 us",
    "write command A8\nsend 00\nlatency 25us\nsend 00": "after DRQ; it must come within 24 us",
    "write command F8\nwait intrq=1": "ended with no answer 108 us after DRQ",
}


class StrictTest(FolderTest):
    def breaches(self, *words):
        return re.findall(r"breach at [\d.]+ \w+: (.*)", self.fdcsim(*words).stderr)

    def test_each_breach_is_named_once_and_only_with_the_switch_on(self):
        for lines, wanted in BREACHES.items():
            with self.subTest(wanted):
                words = ["run", self.put("s.fdc", f"{DISK}{lines}\n"), "--engine", "c"]
                (said,) = self.breaches(*words, "--strict")
                self.assertIn(wanted, said)
                self.assertEqual(self.breaches(*words), [])

    def test_a_breach_has_its_time_with_any_engine(self):
        scenario = self.put("s.fdc", "strict\nwait 1ms\npoke command 08\nread status\n")
        for engine in ("c", "rtl", "both"):
            said = self.fdcsim("run", scenario, "--engine", engine).stderr
            self.assertIn("s.fdc: breach at 1.00012 ms: status read", said)

    def test_fdcsims_own_host_keeps_the_datasheets(self):
        image = self.random_image("disk.img", 2 * 9 * 512)
        for part in ("wd1772", "fd1793", "wd2797", "mb89311"):
            words = ["--strict", "--engine", "c", "--part", part]
            write = ["write", image, "--geometry", "2x1x9x512", "-o", f"{part}.scp"]
            self.assertEqual(self.breaches(*write, *words), [])
            self.assertEqual(self.breaches("read", f"{part}.scp", "-o", f"{part}.img", *words), [])
            self.assertEqual(self.get(f"{part}.img"), self.get(image))

    def test_a_part_with_no_switch_is_refused(self):
        scenario = self.put("s.fdc", "wait 1us\n")
        self.assertIn(
            "the upd372 has no", self.refused("run", scenario, "--part", "upd372", "--strict")
        )
        scenario = self.put("s.fdc", "part upd372\nstrict\n")
        self.assertIn("s.fdc:2: the upd372 has no strict switch", self.refused("run", scenario))
