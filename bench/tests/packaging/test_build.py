"""make builds what is asked for, and no more."""

import re
import shutil
import sys
import unittest
import xml.etree.ElementTree as xml

from bench.sim.python.programs import ROOT, execute
from bench.tests.support.folder_test import PLAIN_ENVIRONMENT, FolderTest
from bench.tests.support.settings import FULL
from scripts.yosys import sources_of

needs_conda = unittest.skipUnless(
    FULL and shutil.which("micromamba"), "other Verilators are tried with FULL=1 and micromamba"
)


class BuildTest(FolderTest):
    def models(self):
        return sorted(path.stem for path in self.folder.glob("build/verilated/*.so"))

    def test_after_an_edit_only_the_part_that_is_tested_is_verilated(self):
        self.copy_project("fdc_wd1772", "fdc_wd1770", "fdc_upd372")
        (self.folder / "rtl/wd/fdc_wd_core.v").touch()
        said = self.make("sim", "PART=wd1772", "TEST=seek_mfm", "JOBS=1").stdout
        self.assertIn("1 passed, 0 failed", said)
        self.assertEqual(self.models(), ["fdc_upd372", "fdc_wd1772"])

        words = ["build/fdcsim", "run", "vectors/scenarios/wd177x/seek_mfm.fdc", "--part", "wd1770"]
        (self.folder / "build/fdcsim").unlink()
        self.make("build/fdcsim", "VERILATOR=absent")
        self.assertIn("fdc_wd1770.so: cannot open", self.run_once(*words).stderr)

    def run_once(self, *words):
        return execute(words, cwd=self.folder)

    def test_fdcsim_builds_and_runs_its_c_engine_with_no_verilator(self):
        self.make(
            "-C", ROOT, f"BUILD={self.folder}/b", "VERILATOR=absent", "CXX=false", "CFLAGS=", "LTO="
        )
        words = ["b/fdcsim", "read", self.random_image("disk.img"), "--cylinders", 0]
        self.assertIn("9 good sectors", self.execute(*words, "--engine", "c").stderr)
        self.assertIn("--engine c needs none", self.run_once(*words).stderr)

    def test_ccache_is_used_where_it_is_installed(self):
        self.put("bin/ccache", "#!/bin/sh\n")
        (self.folder / "bin/ccache").chmod(0o755)
        path = f"{self.folder}/bin:{PLAIN_ENVIRONMENT['PATH']}"
        words = ["-n", "-C", ROOT, f"BUILD={self.folder}", f"{self.folder}/verilated/fdc_wd2143.so"]
        compiles = re.findall(r".* -c .*", self.make(*words, PATH=path).stdout.replace("\\\n", ""))
        self.assertGreater(len(compiles), 50)
        self.assertEqual([line for line in compiles if "bin/ccache" not in line], [])

    def test_the_lint_finds_folders_that_include_each_other(self):
        for name in ("csim", "scripts"):
            shutil.copytree(ROOT / name, self.folder / name)
        words = [sys.executable, "-B", "-m", "scripts.layers"]
        self.execute(*words)
        self.put("csim/base/up.h", '#include "wd/fdc_wd_core.h"\n')
        self.assertRegex(self.execute(*words, status=1).stderr, "csim/base csim/wd")

    def test_junit_is_well_formed_when_a_test_prints_a_control_character(self):
        self.copy_project()
        self.put("vectors/scenarios/wd/bell.fdc", "wait \a\x1b\n")
        self.make("sim", "TEST=bell", "JOBS=1", status=2)
        report = xml.fromstring(self.get("build/junit.xml"))
        self.assertIn("bell.fdc:1: expected", report.find(".//failure").text)

    def test_a_scenario_in_utf_16_runs_on_its_own_part(self):
        self.copy_project("fdc_wd2143")
        self.put("vectors/scenarios/support/wide.fdc", "part wd2143\nwait 1us\n".encode("utf-16"))
        self.assertRegex(
            self.make("sim", "TEST=wide", "JOBS=1").stdout, "ok +scenario wide on wd2143"
        )

    def test_the_next_seed_takes_the_next_part(self):
        self.copy_project("fdc_wd2143", "fdc_wd9216")
        self.put("vectors/scenarios/support/both.fdc", "part wd2143 wd9216\nwait 1us\n")
        said = self.make("sim", "TEST=both", "SEED=2", "JOBS=1").stdout
        self.assertEqual(re.findall(r"scenario both on (\w+)", said), ["wd9216"])

    def with_verilator(self, package):
        prefix = self.folder / "conda"
        self.execute("micromamba", "create", "-y", "-p", prefix, "-c", "conda-forge", package)
        verilator = prefix / "bin/verilator"
        for path in sorted(ROOT.glob("rtl/lists/*.f")):
            with self.subTest(path.stem):
                words = [verilator, "--lint-only", "-Wall", "--top-module", path.stem]
                self.execute(*words, *sources_of(path.stem), cwd=ROOT)
        self.make("-C", ROOT, "sim", f"BUILD={self.folder}/build", f"VERILATOR={verilator}")

    @needs_conda
    def test_verilator_5_020_takes_every_top_and_passes_the_regression(self):
        self.with_verilator("verilator=5.020")

    @needs_conda
    def test_so_does_the_newest_verilator_of_conda_forge(self):
        self.with_verilator("verilator")
