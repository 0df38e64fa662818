"""Disks pass between all the controllers, and real captures through each of them."""

import random
import sys

from random_traffic import field
from support import DISKS, FULL, TOOLS, FolderTest, needs_disks

FM_ONLY = ("fd1771", "fd1792", "fd1794")
FM_CAPTURES = ("flex_fm125.scp",)
ENGINE = "both" if FULL else "c"


class FamilyTest(FolderTest):
    def controllers(self, mfm):
        """With the boards, but not the bare forms."""
        rows = [line.split() for line in self.fdcsim("parts").stdout.splitlines()]
        names = [row[0] for row in rows if row[1] != "support" and "_bare" not in row[0]]
        return [name for name in names if not (mfm and name in FM_ONLY)]

    def pass_round(self, mfm):
        """Both sides of a cylinder, with a sector of each size; the second is deleted."""
        rng = random.Random(1)
        lay = f"lay 0 {'mfm' if mfm else 'fm'}"
        lines, expected = ["insert 0 blank"], []
        for side in range(2):
            lines.append(f"{lay} cylinder=1 side={side} 00*20")
            for n in range(4):
                data = rng.randbytes(128 << n)
                lines.append(f"{lay} {field(mfm, 0xFE, bytes([1, side, n + 1, n]))}")
                lines.append(f"{lay} {field(mfm, 0xF8 if n == 1 else 0xFB, data)}")
                ids = {"cyl": 1, "head": side, "c": 1, "h": side, "r": n + 1, "n": n}
                expected.append(ids | {"status": "deleted" if n == 1 else "ok", "data": data.hex()})
        self.fdcsim("run", self.put("make.fdc", "\n".join([*lines, "save 0 source.scp"])))

        parts = self.controllers(mfm)
        self.assertEqual(len(parts), 18 if mfm else 21)
        for writer in parts:
            self.fdcsim("write", "source.scp", "-o", "x.scp", "--part", writer, "--engine", ENGINE)
            for reader in parts:
                with self.subTest(writer=writer, reader=reader):
                    self.assertEqual(
                        self.sectors("x.scp", "--part", reader, "--engine", "c"), expected
                    )

    def test_what_any_part_writes_in_fm_every_other_reads(self):
        self.pass_round(False)

    def test_what_any_part_writes_in_mfm_every_other_reads(self):
        self.pass_round(True)

    def read_capture(self, part, capture, engine):
        words = ["read", capture, "--json", "--part", part, "--engine", engine]
        done = self.fdcsim(*words, status=None)
        self.assertIn("simulated", done.stderr)
        self.execute(
            sys.executable, TOOLS / "check_sectors.py", f"{capture}.sectors", stdin=done.stdout
        )

    @needs_disks
    def test_every_controller_reads_the_captures_of_its_densities(self):
        for capture in sorted(DISKS.glob("*.scp")):
            for part in self.controllers(capture.name not in FM_CAPTURES):
                if "_" not in part:
                    with self.subTest(capture=capture.name, part=part):
                        self.read_capture(part, capture, "c")

    @needs_disks
    def test_each_board_reads_real_captures_in_lockstep(self):
        for part in ("fd1793_wd9216", "fd1793_wd1691", "fd1791_dm1883"):
            for capture in ("flex_fm125.scp", "fm77_2d.scp"):
                with self.subTest(capture=capture, part=part):
                    self.read_capture(part, DISKS / capture, "both")
