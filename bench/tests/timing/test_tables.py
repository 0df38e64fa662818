"""The files in vectors/timing, and no code, decide the stimulus and the verdict."""

import re
import sys

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import FolderTest
from bench.tests.support.settings import BUILD

WD1772_BENCH = (BUILD / "timing_bench", "fdc_wd1772-32")


class TimingTest(FolderTest):
    def changed_table(self, old, new, family="wd177x"):
        table = (ROOT / f"vectors/timing/{family}.tsv").read_text()
        self.assertIn(old, table)
        self.put(f"v/{family}.tsv", table.replace(old, new))
        return ["--vectors", "v"]

    def test_the_timing_table_decides_the_verdict(self):
        new_row = "TNEW\t-\t1\t-\t-\tus\tinput\t-\t-\ttick\t-\t-\t-\nTMR\t"
        for old, new, row in (
            ("TSTP\tMFM\t-\t4", "TSTP\tMFM\t4.2\t4", r"TSTP +MFM .*FAIL"),
            ("31.68", "33", r"service +MFM .*FAIL"),
            (
                "force-to-command\tFM\t32",
                "force-to-command\tFM\t4",
                r"force-to-command +FM .*FAIL",
            ),
            ("TIP\t-\t20", "TIP\t-\t0.1", r"TIP .*FAIL"),
            ("TMR\t", new_row, r"TNEW .*not exercised"),
        ):
            with self.subTest(new):
                words = ["timing", "--engine", "c", *self.changed_table(old, new)]
                self.assertRegex(self.fdcsim(*words, status=1).stdout, row)

    def test_a_row_that_is_known_to_miss_deviates_and_fails_once_it_does_not(self):
        words = ["timing", "--engine", "c", "--part", "tc8569af"]
        self.assertRegex(
            self.fdcsim(*words).stdout, r"SH=3 .* deviates: 250 ns would be half a cell"
        )
        for old, new in (("\t218.75", "\t150"), ("Mbit/s SH=3\t-\t250", "Mbit/s SH=3\t-\t218.75")):
            table = self.fdcsim(*words, *self.changed_table(old, new, "tc8569af"), status=1).stdout
            self.assertRegex(table, "SH=3 .*FAIL")

    def test_a_nanosecond_row_fails_once_it_is_tightened(self):
        for old, new in (
            ("TDV\tread\t-\t100\t200", "TDV\tread\t-\t100\t124"),
            ("TDOH\tread\t50", "TDOH\tread\t63"),
            ("TDRW\twrite\t-\t100\t200", "TDRW\twrite\t-\t90\t93"),
            ("TRE\tread\t150", "TRE\tread\t60"),
            ("TWE\twrite\t150", "TWE\twrite\t60"),
            ("TDS\twrite\t150", "TDS\twrite\t50"),
            ("TPW\t-\t200", "TPW\t-\t20"),
            ("TBC\tMFM\t3000", "TBC\tMFM\t2000"),
        ):
            with self.subTest(new):
                table = self.execute(
                    *WD1772_BENCH, "fine", *self.changed_table(old, new), status=1
                ).stdout
                self.assertRegex(table, rf" {new.split()[0]} .*FAIL")

    def test_a_rows_waveform_has_its_stimulus_between_the_markers(self):
        changed = self.changed_table("TRE\tread\t150", "TRE\tread\t171")
        self.execute(*WD1772_BENCH, "fine", 32, 2, "--vcd", "w.vcd", *changed)
        text = self.get("w.vcd").decode()
        start, end = map(int, re.match(r"\$comment markers (\d+) (\d+)", text).groups())
        code = re.escape(re.search(r"(\S+) reading \$end", text)[1])
        self.assertEqual(end - start, 171000)
        self.assertTrue(re.search(rf"#{start}\n([^#].*\n)*1{code}\n", text))
        self.assertTrue(re.search(rf"#{end}\n([^#].*\n)*0{code}\n", text))

    def test_a_row_that_holds_for_no_part_fails_the_count(self):
        words = [
            "env",
            f"PYTHONPATH={ROOT}",
            sys.executable,
            "-B",
            "-m",
            "bench.tests.timing.report",
        ]
        words += ["fdc_wd2143-32", "--build", BUILD]
        table = (ROOT / "vectors/timing/wd2143.tsv").read_text()
        self.put("v/wd2143.tsv", table)
        report = self.execute(*words, "--count", "--vectors", "v").stdout
        self.assertRegex(report, r"v/wd2143.tsv +6 +4 +0 +2 +0\n")

        self.put("v/wd2143.tsv", table + "TNEW\t-\t1\t-\t-\tus\tinput\t-\tbare\tns\t-\t-\t-\n")
        report = self.execute(*words, "--count", "--vectors", "v", status=1).stdout
        self.assertIn("v/wd2143.tsv:8: FAIL: no part exercises this row", report)

    def test_the_host_takes_its_delay_from_the_timing_table(self):
        scenario = self.put("s.fdc", "write command 08\nexpect intrq=1\n")
        self.fdcsim("run", scenario, status=1)
        changed = self.changed_table("write-to-read\tMFM\t16", "write-to-read\tMFM\t600")
        self.fdcsim("run", scenario, *changed)

    def test_the_manuals_bus_diagrams_show_todays_waveforms(self):
        script = [sys.executable, "-B", "-m", "scripts.diagrams", BUILD, self.folder]
        self.execute(*script, "bus-read", "bus-write", cwd=ROOT)
        for name in ("bus-read.svg", "bus-write.svg"):
            drawn, kept = self.get(name), (ROOT / "doc/pictures" / name).read_bytes()
            spans = re.findall(rb">(T[A-Z]+ \d+)<", drawn)
            self.assertEqual(len(spans), 5)
            self.assertEqual(spans, re.findall(rb">(T[A-Z]+ \d+)<", kept))
