"""The library as a DLL from mingw-w64, under Wine."""

import unittest

from bench.sim.python.programs import ROOT
from bench.tests.support.folder_test import PLAIN_ENVIRONMENT, FolderTest
from bench.tests.support.settings import FULL

COMPILER = ["x86_64-w64-mingw32-gcc", "-std=c11", "-O2", f"-I{ROOT}/csim/include"]
WARNINGS = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Wpedantic", "-Werror"]


@unittest.skipUnless(FULL, "mingw and Wine are for the long form, FULL=1")
class WindowsTest(FolderTest):
    def setUp(self):
        super().setUp()
        self.execute(
            ROOT / "scripts/deps.sh", "check", "windows", env=PLAIN_ENVIRONMENT | {"FULL": "1"}
        )

    def wine(self, *words):
        settings = {"WINEPREFIX": str(self.folder / "wine"), "WINEDEBUG": "-all"}
        return self.execute("wine", *words, env=PLAIN_ENVIRONMENT | settings).stdout

    def test_it_builds_with_no_warning_and_saves_over_a_file(self):
        sources = sorted(ROOT.glob("csim/*/*.c"))
        self.execute(*COMPILER, *WARNINGS, f"-I{ROOT}/csim", "-shared", *sources, "-o", "fdc.dll")
        example = ROOT / "doc/examples/emulator/emulator.c"
        self.execute(*COMPILER, *WARNINGS, example, "fdc.dll", "-o", "emulator.exe")
        old = self.get(self.random_image("disks/disk.img"))
        sector = slice(5 * 512, 6 * 512)
        for expected in (old[sector], bytes(512)):
            said = self.wine("emulator.exe", r"disks\disk.img", r"disks\disk.img")
            self.assertEqual(said.strip(), expected.hex())
        self.assertEqual(self.get("disks/disk.img")[sector.stop :], old[sector.stop :])
        self.assertEqual([path.name for path in (self.folder / "disks").iterdir()], ["disk.img"])
