"""The RTL as FPGA projects take it: through other tools, and as a netlist."""

from bench.sim.python.programs import ROOT, SCENARIOS
from bench.tests.support.folder_test import PLAIN_ENVIRONMENT, FolderTest
from bench.tests.support.settings import BENCH, BUILD, FULL
from scripts.yosys import reading, yosys


class PackageTest(FolderTest):
    def fusesoc(self, *words):
        env = PLAIN_ENVIRONMENT | {"HOME": str(self.folder)}
        return self.execute(ROOT / ".venv/bin/fusesoc", *words, env=env).stdout

    def setUp(self):
        super().setUp()
        self.fusesoc("library", "add", "fdc", ROOT / "rtl")

    def test_the_cores_own_targets_run(self):
        self.fusesoc("run", "--target=lint", "fdc")
        self.assertIn("on track 2", self.fusesoc("run", "--target=sim", "fdc"))
        if FULL:
            self.fusesoc("run", "--target=synth", "fdc")
            self.assertEqual(len(list(self.folder.glob("build/*/synth-icestorm/*.bin"))), 1)

    def test_the_socket_builds_to_a_bitstream(self):
        BENCH.make("bitstream")
        self.assertIn(b"\x7e\xaa\x99\x7e", (BUILD / "fdc_wd1772_socket.bin").read_bytes()[:64])


class NetlistTest(FolderTest):
    def in_lockstep(self, part, *scenarios):
        """The iCE40 cells are replaced by Yosys's own models of them."""
        top, netlist = f"fdc_{part.removesuffix('_bare')}", self.folder / "fdc_netlist.v"
        script = f"{reading(top)}synth_ice40 -top {top}; "
        script += "techmap -wb -D NO_ICE40_DEFAULT_ASSIGNMENTS -D EQUIV -autoproc"
        script += " -map +/ice40/cells_sim.v; "
        script += f"opt -full -purge; splitnets; write_verilog -noattr {netlist}"
        yosys(script)
        BENCH.make(f"VERILATED={self.folder}", f"SOURCES_OF={netlist}", self.folder / f"{top}.so")
        words = [BENCH.fdcsim, "run", "--part", part, *scenarios]
        said = self.execute(*words, env={"LD_LIBRARY_PATH": self.folder}).stdout
        self.assertIn(f"{len(scenarios)} passed, 0 failed", said)

    def chosen(self, folder, quick):
        return sorted((SCENARIOS / folder).glob("*.fdc" if FULL else f"{quick}.fdc"))

    def test_the_wd1772s_netlist_passes_lockstep(self):
        files = self.chosen("conformance/wd", "write_track.*")
        self.in_lockstep("wd1772", *(path for path in files if "slow" not in path.name))

    def test_the_765s_netlist_passes_lockstep(self):
        self.in_lockstep("765", *self.chosen("conformance/765", "format.*"))

    def test_the_upd372s_netlist_passes_lockstep(self):
        self.in_lockstep("upd372_bare", *self.chosen("upd372", "format_372"))
