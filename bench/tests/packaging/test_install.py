"""The installed copy, as other projects use it."""

import re
import shutil

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import PLAIN_ENVIRONMENT, FolderTest
from bench.tests.support.settings import BENCH, BUILD, FULL

VENV_PYTHON = ROOT / ".venv/bin/python"


class InstallTest(FolderTest):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "prefix"
        self.env = PLAIN_ENVIRONMENT | {"PKG_CONFIG_PATH": str(self.prefix / "lib/pkgconfig")}
        self.image = self.folder / self.random_image("disk.img")
        self.sector = self.get("disk.img")[5 * 512 :][:512].hex()

    def shell(self, line):
        return self.execute("sh", "-ec", line, env=self.env).stdout

    def install(self, source=ROOT, build=BUILD):
        BENCH.need_model("fdc_wd1772")
        self.make(
            "-C", source, "install", f"BUILD={build}", f"PREFIX={self.prefix}", "MODELS=fdc_wd1772"
        )
        shutil.rmtree(self.folder / "examples", ignore_errors=True)
        shutil.copytree(self.prefix / "share/fdc/doc/examples", self.folder / "examples")

    def run_emulator(self):
        self.shell("cc examples/emulator/emulator.c $(pkg-config --cflags --libs fdc) -o shared")
        self.assertIn(self.sector, self.shell("LD_LIBRARY_PATH=prefix/lib ./shared disk.img"))
        self.shell("cmake -S examples/emulator -B b -DCMAKE_PREFIX_PATH=$PWD/prefix; make -C b")
        self.assertIn(self.sector, self.shell("b/emulator disk.img"))
        self.shell("b/emulator disk.img wiped.img")
        self.assertEqual(set(self.shell("b/emulator wiped.img").strip()), {"0"})

    def run_dpi(self):
        self.assertIn(self.sector, self.shell(f"make -C examples/dpi IMAGE={self.image}"))

    def run_cocotb(self):
        said = self.shell(f"cd examples/cocotb; {VENV_PYTHON} read_sector.py {self.image}")
        self.assertIn(self.sector, said)

    def test_the_emulator_example_links_through_pkg_config_and_cmake(self):
        self.install()
        self.run_emulator()

    def test_the_installed_fdcsim_runs_the_installed_rtl_under_a_prefix_with_an_apostrophe(self):
        self.prefix = self.folder / "Sam's tools"
        self.install()
        words = [self.prefix / "bin/fdcsim", "read", self.image, "--cylinders", 0, "--json"]
        done = self.execute(*words, env={"LD_DEBUG": "files"})
        self.assertIn(self.sector, done.stdout)
        self.assertIn(f"calling init: {self.prefix}/bin/../lib/fdc/fdc_wd1772.so", done.stderr)

    def test_the_dpi_example_judges_the_rtl(self):
        self.install()
        self.run_dpi()

    def test_the_cocotb_example_judges_the_rtl(self):
        self.install()
        self.run_cocotb()

    def test_the_libraries_export_the_documented_api_and_no_more(self):
        self.install()
        headers = [
            path for path in (ROOT / "csim/include/fdc").glob("*.h") if "sc_" not in path.name
        ]
        text = "".join(path.read_text() for path in headers)
        declared = set(re.findall(r"^(?!typedef)\w[^(\n]*\b(fdc_\w+)\(", text, re.MULTILINE))
        for library in ("-D prefix/lib/libfdc.so", "prefix/lib/libfdc.a"):
            exported = re.findall(r" [A-Z] (\w+)", self.shell(f"nm -g --defined-only {library}"))
            self.assertEqual(set(exported), declared)
        for header in headers:
            for compiler in ("cc -std=c11 -x c", "c++ -std=c++11 -x c++"):
                flags = (
                    "-Wall -Wextra -Wconversion -pedantic -Werror -fsyntax-only -Iprefix/include"
                )
                self.shell(f"echo '#include <fdc/{header.name}>' | {compiler} {flags} -")

    def test_the_library_builds_as_a_cmake_subproject(self):
        shutil.copytree(ROOT / "csim", self.folder / "csim")
        self.shell(f"cmake -S {ROOT}/doc/examples/emulator -B b -DFDC_SOURCE=$PWD/csim; make -C b")
        self.assertIn(self.sector, self.shell("b/emulator disk.img"))

    def test_the_archive_and_a_clone_install_outside_the_checkout(self):
        """Only the library, with no Verilator, unless FULL=1."""
        if not (ROOT / ".git").exists():
            self.skipTest("needs a git checkout")
        self.shell(f"make -C {ROOT} dist BUILD=$PWD; tar xf fdc-*.tar.gz; mv fdc-*/ archive")
        self.shell(f"git clone -q file://{ROOT} clone")
        for source in ("archive", "clone"):
            shutil.rmtree(self.prefix, ignore_errors=True)
            self.shell(f"make -C {source} install-lib PREFIX={self.prefix} VERILATOR=absent")
            self.shell(f"rm -rf b examples; cp -R {source}/doc/examples .")
            if FULL:
                self.install(source, "build")
                self.shell("prefix/bin/fdcsim read disk.img --cylinders 0 --engine both")
                self.run_dpi()
                self.run_cocotb()
            self.run_emulator()
