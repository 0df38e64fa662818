"""A wrong call or a file that cannot be used: exit status 2, and one line that says why."""

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import FolderTest
from bench.tests.support.handmade import kryoflux_stream

MISTAKES = {
    "wirte command 80": "expected a statement, not 'wirte'",
    "write comand 80": "not 'comand'",
    "write command 8": "a byte as two hex digits, not '8'",
    "write command 0x80": "not '0x80'",
    "write command": "but the line ends",
    "wait 60": "a time in ns, us, ms or s",
    "wait irq=1": "a pin of the wd1772",
    "wait intrq=2": "a level from 0 to 1",
    "wait intrq=1 within 2ms..1ms": "the earliest time lies after the latest",
    "set drq=1": "drq is an output",
    "send 4E*0": "a repeat count",
    "send 4E*99999999999999999999": "a repeat count",
    "send 00 tc": "has no terminal count",
    "command 08": "has no command and result phases",
    "receive 2 expect 00": "receives 2 bytes but expects 1",
    "drive 4": "a drive from 0 to 3",
    "drive 0 at=84": "beyond the drive's 84 cylinders",
    "drive 0 sides=2": "not 'sides=2'",
    "insert 0 missing.img": "missing.img: cannot open",
    "save 0 x.scp": "drive 0 holds no disk",
    "part wd1779": "not 'wd1779'",
    "clock 8": "a frequency",
    "density gcr": "fm or mfm",
    "set dint_n=0": "a pin of the wd1772",
    "reset now": "the end of the line, not 'now'",
}


class BadInputTest(FolderTest):
    def test_a_mistyped_scenario_names_its_line(self):
        for statement, cause in MISTAKES.items():
            with self.subTest(statement):
                line = self.refused("run", self.put("bad.fdc", f"# comment\n\n{statement}\n"))
                self.assertTrue(line.startswith("bad.fdc:3: "), line)
                self.assertIn(cause, line)

    def test_a_part_is_not_asked_for_what_it_lacks(self):
        for part, statement, cause in (
            ("fd1771", "density mfm", "has only FM"),
            ("wd9216", "insert 0 blank", "is a support chip"),
            ("wd9216", "write 0 00", "is a support chip"),
            ("dm1883", "receive 1", "is a support chip"),
            ("wd2143", "reset", "has no reset pin"),
            ("dm1883", "set a=10", "a takes a hex value from 0 to F"),
        ):
            with self.subTest(statement):
                self.assertIn(
                    cause, self.refused("run", self.put("s.fdc", statement), "--part", part)
                )
        image = self.random_image("a.img")
        self.assertIn("support chip", self.refused("read", image, "--part", "wd1691"))
        self.assertIn(
            "has only FM", self.refused("write", image, "-o", "b.img", "--part", "fd1792")
        )

    def test_each_core_refuses_the_statements_that_it_has_no_use_for(self):
        for part, statement, cause in (
            ("765", "write cr0 1C", "expected command, status, data or an address from 0 to 1"),
            ("tc8569af", "write track 00", "cr1, cr2 or an address from 0 to 7, not 'track'"),
            ("tc8569af", "receive all tc", "so it needs a count"),
            ("upd372", "fill FF", "has no command that could end"),
            ("upd372", "result", "has no command and result phases"),
        ):
            self.assertIn(cause, self.refused("run", self.put("x.fdc", statement), "--part", part))

    def test_a_mistake_is_found_before_anything_runs(self):
        good = self.put("good.fdc", "insert 0 blank\nsave 0 made.scp\n")
        self.refused("run", good, self.put("bad.fdc", "wait\n"))
        self.assertFalse((self.folder / "made.scp").exists())

    def test_a_scenario_must_be_text_with_a_statement(self):
        self.assertIn("offset 1: not a text file", self.refused("run", self.put("a.fdc", b"x\0")))
        self.assertIn("no statement", self.refused("run", self.put("b.fdc", "# nothing\n")))

    def test_a_truncated_or_unknown_image_names_the_place(self):
        self.fdcsim("read", self.random_image("a.img"), "--cylinders", 0, "-o", "a.scp")
        self.execute("mformat", "-C", "-f", 720, "-i", "fat.img", "::")
        for name, content, cause in (
            ("cut.scp", self.get("a.scp")[:5000], "offset 5000: truncated: an SCP track"),
            ("cut.img", self.get("fat.img")[:368640], "offset 368640: truncated"),
            ("odd.img", bytes(1000), "offset 0: unknown image"),
            ("empty.img", b"", "offset 0: unknown image"),
            ("disk.hfe", b"HXCPICFE".ljust(368640), "offset 8: HFE revision 32 is not supported"),
        ):
            with self.subTest(name):
                self.put(name, content)
                self.assertIn(f"{name}: {cause}", self.refused("read", name))
                self.assertIn(f"{name}: {cause}", self.refused("write", name, "-o", "out.scp"))
        self.assertIn("missing.scp: cannot open", self.refused("read", "missing.scp"))
        self.assertIn(".: cannot read", self.refused("read", "."))

    def test_an_input_is_never_overwritten(self):
        image = self.random_image("a.img")
        before = self.get(image)
        self.assertIn("is an input", self.refused("read", image, "-o", f"./{image}"))
        self.assertIn("is an input", self.refused("read", image, "--vcd", image))
        scenario = self.put("s.fdc", "insert 0 a.img\nsave 0 ./a.img\n")
        self.assertIn("is an input", self.refused("run", scenario))
        scenario = self.put("s.fdc", "insert 0 a.img\n")
        self.assertIn("is an input", self.refused("run", scenario, "--vcd", image))
        self.assertEqual(self.get(image), before)

    def test_a_wrong_call_is_refused_at_once(self):
        image = self.random_image("a.img")
        for words, cause in (
            (["frob"], "unknown command 'frob'"),
            (["read"], "'read' takes one image"),
            (["write", image], "needs -o"),
            (["convert", image], "needs -o"),
            (["read", image, "--fast"], "unknown option --fast"),
            (["read", image, "-xy"], "unknown option -x"),
            (["read", image, "--part", "z80"], "--part 'z80'"),
            (["read", image, "--engine", "fpga"], "expected both|c|rtl"),
            (["read", image, "--cylinders", "5-2"], "--cylinders '5-2'"),
            (["read", image, "--seed"], "--seed needs a value"),
            (["read", image, "--from", "1ms"], "need --vcd"),
            (["read", image, "-o", "out.xyz"], "out.xyz: unknown extension"),
            (["read", image, "-o", "no/out.img"], "no/out.img: cannot write"),
            (["read", image, "--vcd", "no/out.vcd"], "no/out.vcd: cannot write"),
        ):
            with self.subTest(words):
                self.assertIn(cause, self.refused(*words))

    def test_a_bad_timing_table_names_its_line_and_column(self):
        table = (ROOT / "vectors/timing/wd177x.tsv").read_text()
        self.put("v/wd177x.tsv", table.replace("TRE\tread\t150", "TRE\tread\t1S0"))
        self.assertIn("v/wd177x.tsv:2: column 3 (min)", self.refused("timing", "--vectors", "v"))

    def test_a_timing_row_for_an_unknown_part_is_refused(self):
        table = (ROOT / "vectors/timing/wd177x.tsv").read_text()
        self.put("v/wd177x.tsv", table.replace("Timing\t-\t", "Timing\twd1772 wd1779\t", 1))
        self.assertRegex(self.refused("timing", "--vectors", "v"), "v/wd177x.tsv:2: .*'wd1779'")

    def test_no_file_of_a_kryoflux_set_is_overwritten(self):
        for name in ("set/track00.0.raw", "set/track01.0.raw"):
            self.put(name, kryoflux_stream())
        for option in ("--plot", "--vcd"):
            said = self.refused("read", "set/track00.0.raw", option, "set/track01.0.raw")
            self.assertIn("set/track01.0.raw: is an input", said)
        self.assertEqual(self.get("set/track01.0.raw"), kryoflux_stream())

    def test_make_names_a_missing_tool_and_the_cure(self):
        words = ["make", "-C", ROOT, "sim", f"BUILD={self.folder}", "VERILATOR=no-such-verilator"]
        said = self.execute(*words, status=2).stderr
        self.assertIn("no-such-verilator is missing: run 'make deps'", said)
