"""Saved states, in another process and from earlier releases."""

import sys

from bench.sim.python.programs import ROOT
from bench.tests.library import finisher, machine
from bench.tests.support.folder_test import FolderTest

WD_COMMANDS = ["0B", "1B", "3B", "5F", "7B", "88", "98", "A8", "B9", "C8", "D4", "E8", "F8"]
TRANSFER = "00 00 00 01 02 09 1B FF"
COMMANDS = {
    "wd1772": WD_COMMANDS,
    "fd1793_bare": ["98", "B8"],
    "fd1793_wd1691": ["98"],
    "tc8569af": [
        *(f"{code} {TRANSFER}" for code in ("42", "45", "46", "49", "4C")),
        *("4A 00", "4D 00 02 09 50 E5", "0F 00 27", "07 00"),
    ],
    "upd765a": [f"{code} {TRANSFER}" for code in ("42", "45", "46")]
    + ["51 00 00 00 01 02 09 1B 01"],
    "upd372": ["A0", "70"],
}


class StateTest(FolderTest):
    def endings(self, folder):
        return self.execute(sys.executable, "-B", "-m", machine.__name__, folder, cwd=ROOT).stdout

    def test_a_state_from_within_any_command_resumes_the_same_in_a_new_process(self):
        expected = []
        for part, commands in COMMANDS.items():
            for command in commands:
                original = machine.started(part, command)
                name = self.put(f"{part}-{command[:2]}.state", original.save())
                expected.append(f"{name} {original.ending()}\n")
        self.assertEqual(self.endings(self.folder), "".join(sorted(expected)))
        self.assertGreater(len({line.split()[2] for line in expected}), 5, "writes must show")

    def test_the_states_of_every_released_version_still_resume(self):
        versions = sorted((ROOT / "vectors/states").glob("version*"))
        self.assertTrue(versions)
        for folder in versions:
            self.assertEqual(self.endings(folder), (folder / "endings.txt").read_text())

    def test_a_wd_command_that_version_1_saved_in_any_state_is_finished(self):
        """The outcomes are those that the library of version 1 gave."""
        folder = ROOT / "vectors/states/version1/within_commands"
        rows = [row.split(maxsplit=1) for row in (folder / "outcomes.txt").read_text().splitlines()]
        self.assertGreater(len(rows), 40)
        for name, expected in rows:
            with self.subTest(name):
                self.assertEqual(finisher.resumed_outcome(folder / name), expected)
