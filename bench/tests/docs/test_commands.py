"""Every command of the README and the manual, as it is written, in a copy of the project.

Variables in the environment narrow the long ones to a few tests. A target that nothing can narrow
to seconds is only expanded (make -n), unless FULL=1.
"""

import re
import shutil
import unittest

from bench.sim.python.programs import ROOT, SCENARIOS
from bench.tests.support.folder_test import PLAIN_ENVIRONMENT, FolderTest
from bench.tests.support.handmade import AWKWARD, edsk
from bench.tests.support.settings import FULL
from scripts.yosys import sources_of

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("doc/*.md"))]
CONTRIBUTING = ROOT / "doc/contributing.md"
NARROWED = {
    "sim": {"TEST": "seek_mfm"},
    "test": {"TEST": "crc16"},
    "unit": {"TEST": "crc16"},
    "cli": {"TEST": "parts_lists_one"},
    "dropin": {"TEST": "a_read_only_image"},
    "systems": {"TEST": "a_z80_keeps_up"},
    "fuzz": {"TEST": "crc16"},
    "formal": {"TEST": "upd372"},
    "random": {"PART": "wd2143"},
    "timing": {"PART": "wd2143"},
    "synth": {"PART": "wd2143"},
    "conform": {"TEST": "read_address"},
    "": {"MAKEFLAGS": "MODELS=fdc_wd1772"},
    "install": {"MAKEFLAGS": "MODELS=fdc_wd1772"},
}
LONG = re.compile(
    r"\b(test|lint|coverage|mutate|speed|margins|diagrams|bitstream|fuzz|systems)\b|synth FULL"
)
# What the synopses' capitals stand for.
EXAMPLES = {
    "IMAGE": "disk.img",
    "OUT": "out.scp",
    "SCENARIO...": str(SCENARIOS / "wd177x/seek_mfm.fdc"),
    "NAME": "fd1793",
}
ONLY_A_NAME = re.compile(r"fdcsim( run| read| write| convert| info| --impair)?$")


def blocks_of(page):
    return re.findall(r"```sh\n(.*?)```", page.read_text(), re.DOTALL)


def inline_commands(program):
    """Without their optional parts, which stand in brackets."""
    text = "".join(page.read_text() for page in PAGES)
    spans = re.findall(rf"(?<!`)`({program}(?: [^`]*)?)`", text)
    commands = {re.sub(r" \[.*?\]", "", span) for span in spans}
    return sorted(command for command in commands if not ONLY_A_NAME.match(command))


def environment_for(command):
    if not command.startswith("make"):
        return {}
    command = command.partition("\n")[0].removesuffix(" || true")
    goals = [word for word in command.partition("#")[0].split()[1:] if word.islower()]
    narrowing = NARROWED.get(goals[-1] if goals else "", {})
    expand_only = not FULL and LONG.search(command.partition("#")[0])
    return narrowing | ({"MAKEFLAGS": "n"} if expand_only else {})


class CommandsTest(FolderTest):
    def setUp(self):
        super().setUp()
        self.copy_project("fdc_wd1772")
        self.fdcsim("convert", self.random_image("disk.img"), "-o", "capture.scp")

    def shell(self, script, status=0):
        path = f"{self.folder}/build:{ROOT}/.venv/bin:{PLAIN_ENVIRONMENT['PATH']}"
        env = {"PATH": path, "HOME": str(self.folder), "JOBS": "1"} | environment_for(script)
        return self.execute("sh", "-ec", script, env=env, status=status).stdout

    def test_the_readmes_commands_run_in_order(self):
        lines = "".join(blocks_of(PAGES[0])).splitlines()
        self.assertGreater(len(lines), 5)
        for line in lines:
            self.shell(line)
        self.assertTrue((self.folder / "build/waves/read_sector.gtkw").exists())

    def test_the_manuals_blocks_run(self):
        examples = ROOT / "doc/examples"
        self.put("my_adapter.v", (examples / "conformance/wd1772_adapter.v").read_bytes())
        self.put("my_core.sv", b"".join(map(self.get, sources_of("fdc_wd1772"))))
        shutil.copytree(self.folder / "rtl", self.folder / "fdc/rtl")
        shutil.copytree(examples, self.folder / "fdc/doc/examples")

        pages = [page for page in PAGES[1:] if not page.match("guide-*") and page != CONTRIBUTING]
        said = "".join(self.shell(block) for page in pages for block in blocks_of(page))
        sector = self.get("disk.img")[:512].hex()
        self.assertIn(f"{sector}\nstatus 80", said)

    def follow(self, name):
        """Returns what each of the page's blocks printed."""
        return [self.shell(block) for block in blocks_of(ROOT / f"doc/{name}.md")]

    def test_the_guides_lead_to_their_results(self):
        hello = (b"Hello, floppy\n" * 37)[:512].hex()
        program = re.search(r"```c\n(.*?)```", (ROOT / "doc/guide-emulator.md").read_text(), re.S)
        self.put("example.c", program[1])
        self.assertEqual(len(list(ROOT.glob("doc/guide-*.md"))), 4)

        self.assertIn(f"{hello}\n", self.follow("guide-emulator")[-1])
        self.assertIn(f"{hello}\nstatus 80", self.follow("guide-fpga")[-1])
        self.assertRegex(self.follow("guide-real-drive")[1], r"[1-9]\d* passed, 0 failed")
        self.assertEqual((self.folder / "build/fdc_wd1772_socket.bin").exists(), FULL)
        _, good, _, broken, _, waves = self.follow("guide-verification")
        self.assertRegex(good, r"[1-9]\d* passed, 0 failed")
        self.assertRegex(broken, r"(?is)mismatch.*0 passed, 1 failed")
        self.assertIn("gtkwave", waves)

    @unittest.skipUnless(FULL, "FULL=1 makes the change, which builds both models again")
    def test_the_worked_change_fails_twice_and_then_passes(self):
        scenario, rtl, model = self.follow("contributing")
        self.assertIn("went active 6 times, expected 5", scenario)
        self.assertRegex(rtl, r"(?is)mismatch.*0 passed, 1 failed")
        self.assertIn("1 passed, 0 failed", model)

    def test_each_make_command_in_the_text_runs(self):
        self.execute(
            "sh",
            "-c",
            "git init -q; git add Makefile; git -c user.name=x -c user.email=x commit -qm x",
        )
        self.fdcsim("run", self.put("s.fdc", "wait 1us\n"), "--vcd", "mismatch.vcd")
        commands = inline_commands("make")
        self.assertGreater(len(commands), 30)
        for command in commands:
            with self.subTest(command):
                self.shell(command)

    def test_each_fdcsim_command_in_the_text_runs(self):
        self.execute("mformat", "-C", "-t", 1, "-h", 1, "-s", 9, "-i", "disk.img", "::")
        self.execute("truncate", "-s", 4608, "disk.img")
        commands = inline_commands("fdcsim")
        self.assertGreater(len(commands), 5)
        for command in commands:
            with self.subTest(command):
                self.shell(" ".join(EXAMPLES.get(word, word) for word in command.split()))

    def test_a_transcript_shows_what_its_command_prints(self):
        self.put("damaged.dsk", edsk(AWKWARD))
        text = "".join(page.read_text() for page in PAGES)
        transcripts = re.findall(r"```\n\$ (.*?)\n(.*?)```", text, re.DOTALL)
        self.assertTrue(transcripts)
        for command, output in transcripts:
            self.assertEqual(self.shell(f"{command} 2>&1", status=None), output)
