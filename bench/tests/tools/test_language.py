"""The scenario language, timing tables and waveforms, from outside."""

import re

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import FolderTest

READ_SECTOR = """part wd1770 wd1772
insert 0 My Disk.st
write sector 01
write command 88            # Read Sector
receive 512
wait intrq=1 within 200us
read status expect 00/1F
"""

FALSE_CLAIMS = {
    "expect intrq=1": "intrq is 0, expected 1",
    "read sector expect 02": "read: byte 1 of 1 is 01, expected 02/FF",
    "read sector expect 00/0F": "is 01, expected 00/0F",
    "wait drq=1 within 1ms": "drq did not become 1 within 1 ms",
    "write command 08\nwait intrq=1 within 1..2ms": "expected at least 1 ms",
    "write command 08\nexpect intrq=0 for 1ms": "expected it to stay 0",
    "write command 08\nreceive 1": "the command ended after 0 of 1 bytes",
    "write command 08\nreceive all expect 00": "got 0 bytes, expected 1",
    "write command 08\nsend 00": "the command ended after 0 of 1 bytes",
    "receive 1": "no data request for 10 s",
    "fill 00": "did not end within 10 s",
    "count step expect 1": "step went active 0 times, expected 1",
    "expect cylinder=1": "the head is on cylinder 0, expected 1",
}


class ScenarioTest(FolderTest):
    def test_parts_lists_one_a_line_with_its_name_first(self):
        names = [line.split()[0] for line in self.fdcsim("parts").stdout.splitlines()]
        tops = [*ROOT.glob("rtl/parts/*.v"), *ROOT.glob("rtl/circuits/*.v")]
        bare = [top.stem.removeprefix("fdc_").replace("_dpll", "_bare") for top in tops]
        self.assertCountEqual(names, bare)

    def test_a_scenario_runs_on_each_part_and_prints_what_it_reads(self):
        first = self.get(self.random_image("sub/My Disk.st"))[:512].hex(" ").upper()
        scenario = self.put("sub/read.fdc", READ_SECTOR)
        expected = [f"receive: {first}", "read: 80", f"PASS {scenario} on wd1772"]
        self.assertEqual(
            self.fdcsim("run", scenario).stdout.splitlines()[3:], [*expected, "2 passed, 0 failed"]
        )
        for engine in ("c", "rtl"):
            lines = self.fdcsim("run", scenario, "--part", "wd1772", "--engine", engine).stdout
            self.assertEqual(lines.splitlines(), [*expected, "1 passed, 0 failed"])

    def test_case_tabs_line_ends_and_byte_order_marks_make_no_difference(self):
        self.random_image("My Disk.st")
        plain = self.fdcsim("run", self.put("s.fdc", READ_SECTOR), "--engine", "c").stdout
        shouted = READ_SECTOR.upper().replace(" ", "\t ").replace("MY\t DISK.ST", '"My Disk.st"')
        for content in (
            shouted.replace("\n", "\r\n").encode("utf-8-sig"),
            READ_SECTOR.replace("\n", "\r").rstrip().encode("utf-16"),
            READ_SECTOR.replace("=1", " = 1").replace("200us", "0..200\N{NO-BREAK SPACE}µs"),
        ):
            self.assertEqual(
                self.fdcsim("run", self.put("s.fdc", content), "--engine", "c").stdout, plain
            )

    def test_every_kind_of_expectation_can_fail(self):
        for text, cause in FALSE_CLAIMS.items():
            with self.subTest(text):
                done = self.fdcsim("run", self.put("s.fdc", text), "--engine", "c", status=1)
                self.assertIn(f"s.fdc:{len(text.splitlines())}: ", done.stderr)
                self.assertIn(cause, done.stderr)
                self.assertTrue(done.stdout.endswith("0 passed, 1 failed\n"))

    def test_a_saved_disk_differs_only_in_the_sector_written(self):
        before = self.get(self.random_image("a.img"))
        text = "insert 0 a.img\nwrite sector 02\nwrite command A8\nfill 5A\nsave 0 b.scp\n"
        self.fdcsim("run", self.put("s.fdc", text + "insert 1 b.scp\nsave 1 b.img\n"))
        self.assertEqual(self.get("b.img"), before[:512] + b"\x5a" * 512 + before[1024:])

    def test_a_waveform_holds_its_window_at_true_time(self):
        scenario = self.put("s.fdc", "write command 48\nwait intrq=1\n")
        for engine in ("both", "rtl", "c"):
            with self.subTest(engine):
                window = ["--from", "950us", "--to", "1.05ms"]
                self.fdcsim("run", scenario, "--engine", engine, "--vcd", "w.vcd", *window)
                text = self.get("w.vcd").decode()
                times = [int(time) for time in re.findall(r"^#(\d+)$", text, re.M)]
                self.assertAlmostEqual(times[0], 950e6, delta=0.13e6)
                self.assertAlmostEqual(times[-1], 1050e6, delta=0.13e6)
                code = re.search(r"\$var wire +1 (\S+) step \$end", text)[1]
                rise = int(re.findall(r"^#(\d+)$", text[: text.index(f"\n1{code}\n")], re.M)[-1])
                self.assertAlmostEqual(rise, 1000.25e6, delta=0.3e6)  # on the timer's beat (D4)
