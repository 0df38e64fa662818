"""The RTL as FPGA projects take it: through other tools, as a netlist, and as a yardstick."""

import os
import re
import shutil

from support import BUILD, FULL, ROOT, FolderTest
from variant_builds import fdcsim_around

SCENARIOS = ROOT / "vectors/scenarios"
ENV = {"PATH": os.environ["PATH"]}
MAKE = ["make", "-s", "-C", ROOT, f"BUILD={os.path.relpath(BUILD, ROOT)}", "JOBS=1"]


def sources(top, root=ROOT):
    return [f"{root}/rtl/{name}" for name in (ROOT / f"rtl/lists/{top}.f").read_text().split()]


class ConformanceTest(FolderTest):
    def conform(self, *settings, status=0):
        """Returns the verdicts that are not `ok`, and the table."""
        said = self.execute(
            *MAKE, "conform", f"KIT={self.folder}", *settings, status=status, env=ENV
        )
        rows = re.findall(r"^(\w.{17}) (.{24}) (FAIL|warn)$", said.stdout, re.MULTILINE)
        return {f"{a.strip()}: {b.strip()}": verdict for a, b, verdict in rows}, said.stdout

    def test_the_kit_passes_a_wd1772_whose_outputs_are_late(self):
        verdicts, table = self.conform("PART=wd1772")
        self.assertEqual(verdicts, {})
        self.assertRegex(table, r"3\d passed, 0 failed")

    def test_the_kit_passes_a_765_whose_outputs_are_late(self):
        verdicts, table = self.conform("PART=765", *(["CLOCKS=2"] if FULL else []))
        self.assertEqual(verdicts, {})
        self.assertRegex(table, r"2\d passed, 0 failed")

    def test_the_kit_names_the_faults_of_a_core(self):
        shutil.copytree(ROOT / "rtl", self.folder / "rtl")
        for block, old, new in (
            ("write_track", "assign done_o = ", "assign done_o = active_i || "),
            ("positioner", "timer_ms_i >= step_ms_i", "1'b1"),
            (
                "core",
                ".disk_byte_i(disk_byte)",
                ".disk_byte_i(search && count >= 4 ? 0 : disk_byte)",
            ),
        ):
            path = f"rtl/wd/fdc_wd_{block}.v"
            self.assertEqual(self.get(path).decode().count(old), 1)
            self.put(path, self.get(path).decode().replace(old, new))
        adapter = ROOT / "doc/examples/conformance/wd1772_adapter.v"
        rtl = f"RTL={adapter} {' '.join(sources('fdc_wd1772', self.folder))}"

        verdicts, table = self.conform(rtl, status=2)
        failed = ["write track: format", "write track: fm", "seek: step rate", "read address: crc"]
        open_ones = ["seek: fast step rates", "read address: id"]
        self.assertEqual(verdicts, dict.fromkeys(failed, "FAIL") | dict.fromkeys(open_ones, "warn"))
        waveforms = re.findall(r"waveform: (\S+)", table)
        self.assertEqual(len(waveforms), len(failed))
        for waveform in waveforms:
            self.assertRegex(self.get(waveform).decode(), r"(?s) intrq \$end.*\n#\d+")

        script, bench = ROOT / "scripts/conform.py", self.folder / "fdc_wd1772/bench"
        said = self.execute("sh", "-c", f"cd '{ROOT}'; {script} {bench} --times=ignore --test=seek")
        self.assertIn("0 with a warning\n4 passed, 0 failed", said.stdout)


class PackageTest(FolderTest):
    def fusesoc(self, *words):
        env = ENV | {"HOME": str(self.folder)}
        return self.execute(ROOT / ".venv/bin/fusesoc", *words, env=env).stdout

    def setUp(self):
        super().setUp()
        self.fusesoc("library", "add", "fdc", ROOT / "rtl")

    def test_a_project_elsewhere_reads_a_sector_through_fusesoc(self):
        shutil.copytree(ROOT / "doc/examples/fusesoc", self.folder / "mine")
        image = self.random_image("disk.img")
        said = self.fusesoc(
            "--cores-root=mine", "run", "--target=sim", "first_sector", "--image", image
        )
        self.assertIn(f"{self.get(image)[:512].hex()}\nstatus 80", said)

    def test_the_cores_own_targets_run(self):
        self.fusesoc("run", "--target=lint", "fdc")
        self.assertIn("on track 2", self.fusesoc("run", "--target=sim", "fdc"))
        if FULL:
            self.fusesoc("run", "--target=synth", "fdc")
            self.assertEqual(len(list(self.folder.glob("build/*/synth-icestorm/*.bin"))), 1)

    def test_the_socket_builds_to_a_bitstream(self):
        self.execute(*MAKE, "bitstream", env=ENV)
        self.assertIn(b"\x7e\xaa\x99\x7e", (BUILD / "fdc_wd1772_socket.bin").read_bytes()[:64])


class NetlistTest(FolderTest):
    def in_lockstep(self, part, *scenarios):
        """The iCE40 cells are replaced by Yosys's own models of them."""
        top, netlist = f"fdc_{part.removesuffix('_bare')}", self.folder / "netlist.v"
        script = f"read_verilog {' '.join(sources(top))}; synth_ice40 -top {top}; "
        script += "techmap -wb -D NO_ICE40_DEFAULT_ASSIGNMENTS -D EQUIV -autoproc"
        script += " -map +/ice40/cells_sim.v; "
        script += f"opt -full -purge; splitnets; write_verilog -noattr {netlist}"
        self.execute("yosys", "-q", "-p", script)
        os.chdir(ROOT)
        fdcsim = fdcsim_around(os.path.relpath(BUILD), top, netlist)
        said = self.execute(fdcsim, "run", "--part", part, *scenarios).stdout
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
