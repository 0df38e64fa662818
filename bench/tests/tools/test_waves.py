"""The text lanes of a waveform, FST, and `make waves`."""

import re

from bench.sim.python.programs import ROOT, SCENARIOS
from bench.tests.support.folder_test import FolderTest
from bench.tests.support.settings import BENCH, BUILD

# The CRCs are Python's binascii.crc_hqx().
TRACK = """insert 0 blank
lay 0 mfm 4E*20 00*12 A1:FB*3 FE 00 00 01 00 EA 2D 4E*22 00*12 A1:FB*3 FB 11*128 65 F5 4E*20
"""
COMMANDS = {
    "wd1772": "write sector 01\nwrite command 88\nreceive 128\nwait intrq=1\nwait 100us\n",
    "765": "command 46 00 00 00 01 00 01 1B 80\nreceive 128 tc\nresult\nwait 100us\n",
}


def lane(vcd, name):
    code = re.search(rf"\$var string 1 (\S+) {name} \$end", vcd)[1]
    return re.findall(rf"^s(\S+) {re.escape(code)}$", vcd, re.MULTILINE)


class WavesTest(FolderTest):
    def waveform(self, engine, part="wd1772"):
        scenario = self.put("s.fdc", TRACK + COMMANDS[part])
        self.fdcsim("run", scenario, "--part", part, "--engine", engine, "--vcd", "w.vcd")
        return self.get("w.vcd").decode()

    def test_the_lanes_tell_the_story_of_a_read(self):
        for engine in ("c", "both"):
            vcd = self.waveform(engine)
            self.assertIn("Read_Sector", lane(vcd, "command"))
            self.assertIn("gap sync ID CRC gap sync data CRC gap", " ".join(lane(vcd, "field")))
            self.assertIn("A1 FE 00 00 01 00 EA 2D 4E", " ".join(lane(vcd, "byte")))
            self.assertEqual(lane(vcd, "host").count("read_data=11"), 128)

    def test_an_fst_holds_what_the_vcd_does(self):
        vcd = self.waveform("c")
        self.fdcsim("run", "s.fdc", "--engine", "c", "--fst", "it's.fst")
        back = self.execute("fst2vcd", "it's.fst").stdout
        self.assertEqual(lane(back.replace("string 0", "string 1"), "byte"), lane(vcd, "byte"))

    def test_a_waveform_on_a_full_disk_stops_the_run(self):
        for engine in ("c", "rtl", "both"):
            words = ["run", SCENARIOS / "wd177x/seek_mfm.fdc", "--part", "wd1772"]
            said = self.refused(*words, "--engine", engine, "--vcd", "/dev/full")
            self.assertIn("/dev/full: cannot write: No space", said)

    def test_make_waves_leaves_a_save_file_whose_signals_the_waveform_has(self):
        words = ["-C", ROOT, f"BUILD={BENCH.spelling()}", "waves"]
        said = self.make(*words, "TEST=read_sector").stdout
        self.assertRegex(said, r"run: gtkwave \S+/read_sector.vcd \S+/read_sector.gtkw")
        saved = (BUILD / "waves/read_sector.gtkw").read_text()
        self.assertRegex(saved, r"(?s)story\.command.*story\.host.*rtl\.drq.*sequencer\.state_q")

        self.put("copy.fst", (BUILD / "waves/read_sector.fst").read_bytes())
        self.make(*words, f"VCD={self.folder}/copy.fst")
        self.assertEqual(
            (BUILD / "waves/copy.gtkw").read_text().splitlines()[1:], saved.splitlines()[1:]
        )
