"""A one-line fault in either model must fail `make sim`, with a report that leads to it."""

import os
import re
import shutil

from support import BUILD, ROOT, FolderTest


class FaultTest(FolderTest):
    def make_sim_with(self, path, old, new, test):
        for name in ("rtl", "csim", "bench", "vectors", "scripts"):
            shutil.copytree(ROOT / name, self.folder / name)
        shutil.copy2(ROOT / "Makefile", self.folder)
        shutil.copytree(
            BUILD,
            self.folder / "build",
            ignore=shutil.ignore_patterns("sim", "synth", "*.vcd"),
            symlinks=True,
        )
        source = self.get(path).decode()
        self.assertEqual(source.count(old), 1)
        self.put(path, source.replace(old, new))

        clean = {name: value for name, value in os.environ.items() if name in ("PATH", "HOME")}
        report = self.execute("make", "sim", f"TEST={test}", "SEED=7", status=2, env=clean).stdout
        self.assertIn("0 passed, 1 failed", report)
        self.assertIn("<failure", self.get("build/junit.xml").decode())

        waveform = self.get(re.search(r"waveform: (\S+)", report)[1]).decode()
        self.assertRegex(waveform, r"\$var wire +1 \S+ model_drq \$end")
        again = self.execute("sh", "-c", re.search(r"repeat: (.*)", report)[1], status=1).stderr
        (mismatch,) = re.findall(r"mismatch: .*", report)
        self.assertIn(mismatch, again)
        return mismatch

    def test_a_fault_in_the_rtl_is_reported(self):
        fault = (
            "rtl/wd/fdc_wd177x.v",
            ".step_o(stepping), .inward_o(inward)",
            ".step_o(inward), .inward_o(stepping)",
        )
        self.assertRegex(
            self.make_sim_with(*fault, "seek_mfm"),
            r"part wd1772, seed 7, tick \d+ \(.* us\), pin step: model 0, RTL 1",
        )

    def test_a_fault_in_the_model_is_reported(self):
        fault = ("csim/wd/fdc_wd_search.c", "wd->sector = byte;", "wd->sector = 0x26;")
        self.assertRegex(
            self.make_sim_with(*fault, "read_address_fm"),
            r"part wd1772, seed 7, tick \d+ .*, pin d_out in a host read: model 26, RTL 27",
        )
