"""Disks pass between all the controllers, and real captures through each of them."""

import random

from bench.tests.support.folder_test import FolderTest, needs_disks
from bench.tests.support.handmade import field
from bench.tests.support.settings import DISKS, FULL

FM_ONLY = ("fd1771", "fd1792", "fd1794", "upd372")
ONE_SIZE_A_TRACK = ("tc8569af", "765", "upd765a")
FM_CAPTURES = ("flex_fm125.scp",)
ENGINE = "both" if FULL else "c"


class FamilyTest(FolderTest):
    def controllers(self, mfm):
        """With the circuits, but not the bare forms."""
        rows = [line.split() for line in self.fdcsim("parts").stdout.splitlines()]
        names = [row[0] for row in rows if row[1] != "support" and "_bare" not in row[0]]
        return [name for name in names if not (mfm and name in FM_ONLY)]

    def make_source(self, name, mfm, sizes):
        """Both sides of two cylinders, with sectors of these sizes; each second one is deleted."""
        rng = random.Random(1)
        lay = f"lay 0 {'mfm' if mfm else 'fm'}"
        lines, expected = ["insert 0 blank"], []
        for place, codes in enumerate(sizes):
            cyl, side = 1 + place // 2, place % 2
            lines.append(f"{lay} cylinder={cyl} side={side} 00*20")
            for r, n in enumerate(codes, 1):
                data = rng.randbytes(128 << n)
                lines.append(f"{lay} {field(mfm, 0xFE, bytes([cyl, side, r, n]))}")
                lines.append(f"{lay} {field(mfm, 0xF8 if r == 2 else 0xFB, data)}")
                ids = {"cyl": cyl, "head": side, "c": cyl, "h": side, "r": r, "n": n}
                expected.append(ids | {"status": "deleted" if r == 2 else "ok", "data": data.hex()})
        self.fdcsim("run", self.put("make.fdc", "\n".join([*lines, f"save 0 {name}"])))
        return name, expected

    def read_back(self, reader, mfm, expected):
        short = [one for one in expected if one["n"] == 0 and mfm and reader == "upd765a"]
        words = ["x.scp", "--part", reader, "--engine", "c"]
        self.assertEqual(
            self.sectors(*words, status=1 if short else 0),
            [one | {"status": "no-data", "data": ""} if one in short else one for one in expected],
        )

    def pass_round(self, mfm):
        mixed = self.make_source("mixed.scp", mfm, [range(4)] * 2)
        even = self.make_source("even.scp", mfm, [(n, n) for n in range(4)])
        # In MFM, NEC's part moves only 80 bytes of a sector of 128 (N21).
        long = self.make_source("long.scp", mfm, [(n, n) for n in range(1, 4)])
        parts = self.controllers(mfm)
        self.assertEqual(len(parts), 21 if mfm else 25)
        for writer in parts:
            source, expected = even if writer in ONE_SIZE_A_TRACK else mixed
            if writer == "upd765a" and mfm:
                self.assertIn(
                    "only 80", self.refused("write", source, "-o", "x.scp", "--part", writer)
                )
                source, expected = long
            self.fdcsim("write", source, "-o", "x.scp", "--part", writer, "--engine", ENGINE)
            for reader in parts:
                with self.subTest(writer=writer, reader=reader):
                    self.read_back(reader, mfm, expected)
        for writer in ONE_SIZE_A_TRACK:
            said = self.refused("write", mixed[0], "-o", "x.scp", "--part", writer)
            self.assertIn("mixed.scp: cylinder 1 head 0: its sectors differ in size", said)

    def test_what_any_part_writes_in_fm_every_other_reads(self):
        self.pass_round(False)

    def test_what_any_part_writes_in_mfm_every_other_reads(self):
        self.pass_round(True)

    def read_capture(self, part, capture, engine):
        words = ["read", capture, "--json", "--part", part, "--engine", engine]
        done = self.fdcsim(*words, status=None)
        self.assertIn("simulated", done.stderr)
        self.judge(done.stdout, truth=f"{capture}.sectors")

    @needs_disks
    def test_every_controller_reads_the_captures_of_its_densities(self):
        for capture in sorted(DISKS.glob("*.scp")):
            for part in self.controllers(capture.name not in FM_CAPTURES):
                if "_" not in part:
                    with self.subTest(capture=capture.name, part=part):
                        self.read_capture(part, capture, "c")

    @needs_disks
    def test_each_circuit_reads_real_captures_in_lockstep(self):
        for part in ("fd1793_wd9216", "fd1793_wd1691", "fd1791_dm1883"):
            for capture in ("flex_fm125.scp", "fm77_2d.scp")[: 1 + (FULL or "1691" in part)]:
                with self.subTest(capture=capture, part=part):
                    self.read_capture(part, DISKS / capture, "both")
