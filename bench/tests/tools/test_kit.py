"""The conformance kit, on this project's cores with and without faults."""

import re
import shutil
import sys

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import FolderTest
from bench.tests.support.settings import BENCH, BUILD, FULL
from scripts.yosys import sources_of


class ConformanceTest(FolderTest):
    def conform(self, *settings, status=0):
        """Returns the verdicts that are not `ok`, and the table."""
        words = ["-s", "-C", ROOT, f"BUILD={BENCH.spelling()}", "JOBS=1", f"KIT={self.folder}"]
        said = self.make(*words, "conform", *settings, status=status)
        rows = re.findall(r"^(\w.{17}) (.{24}) (FAIL|warn)$", said.stdout, re.MULTILINE)
        return {f"{a.strip()}: {b.strip()}": verdict for a, b, verdict in rows}, said.stdout

    def test_the_kit_passes_a_wd1772_whose_outputs_are_late(self):
        verdicts, table = self.conform("PART=wd1772")
        self.assertEqual(verdicts, {})
        self.assertRegex(table, r"3\d passed, 0 failed")

    def test_the_kit_passes_a_core_that_is_as_strict_as_the_die(self):
        adapter = (ROOT / "doc/examples/conformance/wd1772_adapter.v").read_text()
        self.put("adapter.v", adapter)
        self.edit("adapter.v", "    fdc_wd1772 ", "    fdc_wd1772 #(.STRICT(1)) ")
        sources = " ".join(sources_of("fdc_wd1772"))
        self.assertEqual(self.conform(f"RTL={self.folder}/adapter.v {sources}")[0], {})

    def test_the_kit_passes_a_upd765a_whose_outputs_are_late(self):
        verdicts, table = self.conform("PART=upd765a", *([] if FULL else ["TEST=scan"]))
        self.assertEqual(verdicts, {})
        self.assertRegex(table, r"\n[1-9]\d* passed, 0 failed")

    def test_the_kit_passes_a_765_whose_outputs_are_late(self):
        verdicts, table = self.conform("PART=765", *(["CLOCKS=2"] if FULL else []))
        self.assertEqual(verdicts, {})
        self.assertRegex(table, r"2\d passed, 0 failed")

    def test_the_kit_names_the_faults_of_a_core(self):
        shutil.copytree(ROOT / "rtl", self.folder / "rtl")
        for block, old, new in (
            ("write_track", "        done_o = 1'b0;", "        done_o = active_i && step_i;"),
            ("positioner", "count_i == periods_i", "1'b1"),
            (
                "core",
                ".disk_byte_i(disk_byte)",
                ".disk_byte_i(search && count >= 4 ? 0 : disk_byte)",
            ),
        ):
            self.edit(f"rtl/wd/fdc_wd_{block}.v", old, new)
        adapter = ROOT / "doc/examples/conformance/wd1772_adapter.v"
        sources = [f"{self.folder}/{name}" for name in sources_of("fdc_wd1772")]
        rtl = f"RTL={adapter} {' '.join(sources)}"

        verdicts, table = self.conform(rtl, status=2)
        failed = ["write track: format", "write track: fm", "seek: step rate", "read address: crc"]
        open_ones = ["seek: fast step rates", "read address: id"]
        self.assertEqual(verdicts, dict.fromkeys(failed, "FAIL") | dict.fromkeys(open_ones, "warn"))
        waveforms = re.findall(r"waveform: (\S+)", table)
        self.assertEqual(len(waveforms), len(failed))
        for waveform in waveforms:
            self.assertRegex(self.get(waveform).decode(), r"(?s) intrq \$end.*\n#\d+")

        words = [
            sys.executable,
            "-B",
            "-m",
            "bench.tools.conform.judge",
            self.folder / "fdc_wd1772",
        ]
        said = self.execute(*words, "--build", BUILD, "--times=ignore", "--test=seek", cwd=ROOT)
        self.assertIn("0 with a warning\n4 passed, 0 failed", said.stdout)
