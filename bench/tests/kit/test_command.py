"""The conformance kit as people run it: from make, and installed."""

import re
import xml.etree.ElementTree as xml

import pytest

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import PLAIN_ENVIRONMENT, FolderTest
from bench.tests.support.settings import BENCH, FULL
from bench.tools.conform.model import EXAMPLES

ADAPTER, CORE = "fd1793_raw_adapter.v", "sector_core.v"
RAW = ("PART=fd1793", "IMAGE=raw")


class CommandTest(FolderTest):
    def in_project(self, *words, status=0):
        settings = [f"BUILD={BENCH.spelling()}", "JOBS=1", f"KIT={self.folder}"]
        return self.make("-s", "-C", ROOT, *settings, *words, status=status).stdout

    def conform(self, *settings, status=0):
        """Returns the rows that have FAIL or warn, and the table."""
        said = self.in_project("conform", *settings, status=status)
        rows = re.findall(r"^(\w.{17}) (.{24}) (FAIL|warn)$", said, re.MULTILINE)
        return {f"{a.strip()}: {b.strip()}": verdict for a, b, verdict in rows}, said

    def copy_example(self, *names):
        for name in names:
            self.put(name, (EXAMPLES / name).read_bytes())
        return "RTL=" + " ".join(str(self.folder / name) for name in names)

    def test_the_examples_whose_outputs_are_late_pass(self):
        for settings in (["PART=wd1772"], ["PART=upd765a"], ["PART=765", "CLOCKS=2"]):
            verdicts, table = self.conform(
                *settings, "LEVEL=chip", *([] if FULL else ["TEST=seek"])
            )
            self.assertEqual(verdicts, {})
            self.assertRegex(table, r"\n[1-9]\d* passed, 0 failed")

    def test_the_example_with_a_sector_buffer_passes_what_it_offers(self):
        verdicts, table = self.conform(*RAW, "SEED=3")
        self.assertEqual(verdicts, {})
        self.assertIn("\n14 passed, 0 failed", table)
        report = self.get("fdc_fd1793_dpll_raw/report.md").decode()
        for reason in ("the adapter says so", "it needs an EDSK image", "it needs a drive's pins"):
            self.assertRegex(report, rf"\| not offered \| datasheet \| .* \| {reason} \|")

    def test_a_core_in_vhdl_is_judged_and_its_times_can_be_ignored(self):
        rtl = self.copy_example("positioner.vhd")
        self.assertRegex(self.conform(rtl, "LEVEL=chip", "SEED=5")[1], r"\n7 passed, 0 failed")
        self.edit("positioner.vhd", "natural := 8000", "natural := 800")
        self.assertEqual(
            self.conform(rtl, "TEST=seek", status=2)[0],
            {"seek: wd1772 step rates": "FAIL", "seek: fast step rates": "warn"},
        )
        self.assertEqual(self.conform(rtl, "TEST=seek", "TIMES=ignore")[0], {})

    def test_a_failure_leaves_reports_a_scenario_that_repeats_it_and_a_waveform(self):
        rtl = self.copy_example(ADAPTER, CORE)
        self.edit(CORE, "sd_wr <= writes;", "sd_wr <= writes; sd_lba <= sd_lba + {31'd0, writes};")
        self.edit(CORE, "sd_rd <= !writes;", "sd_rd <= 1'b0;")
        self.edit(CORE, "state <= writes ? OFFER : FETCH;", "state <= OFFER;")
        verdicts, table = self.conform(*RAW, rtl, "TEST=write_sector", status=2)

        self.assertEqual(verdicts, {"write sector: data": "FAIL"})
        self.assertRegex(table, "the disk has cylinder 1 head 1 ID 01 01 03 02 ok")
        suite = xml.fromstring(self.get("fdc_fd1793_dpll_raw/junit.xml"))
        self.assertEqual(suite.get("failures"), "1")
        self.assertIn("Write Sector", suite.find("testcase[@name='data']/failure").text)

        scenario = re.search(r"repeat: make conform PART=fd1793 IMAGE=raw RTL=.* (TEST=\S+)", table)
        self.assertEqual(self.conform(*RAW, rtl, scenario[1], status=2)[0], verdicts)
        waveform = re.search(r"waveform: (\S+\.fst)", table)[1]
        self.assertIn("gtkwave", self.in_project("waves", f"VCD={waveform}"))
        self.assertIn(" sd_lba ", self.execute("fst2vcd", waveform).stdout)

    @pytest.mark.skipif(not FULL, reason="FULL=1 fails every check")
    def test_a_run_in_which_everything_fails_leaves_little(self):
        self.copy_example("wd1772_adapter.v")
        self.edit("wd1772_adapter.v", ".d_in(d_in)", ".d_in(d_in ^ 8'h55)")
        sources = (ROOT / "rtl/lists/fdc_wd1772.f").read_text().split()
        rtl = f"RTL={self.folder}/wd1772_adapter.v " + " ".join(f"rtl/{name}" for name in sources)
        table = self.conform(rtl, "LEVEL=chip", status=2)[1]
        size = sum(path.stat().st_size for path in self.folder.rglob("*"))
        print(table.splitlines()[-1], size)
        self.assertRegex(table, r"\n\d passed, \d\d failed")
        self.assertLess(size, 50e6)

    def test_installed_it_judges_a_core_with_one_command(self):
        self.in_project("install", f"PREFIX={self.folder}/prefix", "MODELS=fdc_wd1772")
        self.copy_example(ADAPTER, CORE)
        command = [self.folder / "prefix/bin/fdc-conform", "--part=fd1793", "--image=raw"]

        said = self.execute(*command, ADAPTER, CORE, env=PLAIN_ENVIRONMENT).stdout
        self.assertIn("\n14 passed, 0 failed", said)
        self.assertTrue(self.get("conform/fdc_fd1793_dpll_raw/junit.xml"))
        said = self.execute(*command, ADAPTER, "absent.v", env=PLAIN_ENVIRONMENT, status=2).stderr
        self.assertIn("absent.v", said)
