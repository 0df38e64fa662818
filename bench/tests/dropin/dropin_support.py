"""What the tests of the drop-in tops share."""

import json

from bench.tests.support.folder_test import FolderTest
from bench.tests.support.handmade import geometry_word
from bench.tests.support.settings import BUILD, FULL, SEED

TOPS = ("wd1772", "fd1793", "765", "upd765a", "tc8569af")
MODEL = ("--engine", "c")
MODEL_UNLESS_FULL = () if FULL else MODEL


ID = "send 00*12 F5*3 FE {:02X} 00 {:02X} {:02X} F7 4E*22 00*12 F5*3 FB E5*{} F7 4E*30\n"


def format_script(numbers, code=2, cylinder=0):
    fields = "".join(ID.format(cylinder, number, code, 128 << code) for number in numbers)
    return f"write command F0\nsend 4E*40\n{fields}"


def geometry(*fields, **options):
    return f"geometry={geometry_word(*fields, **options):x}"


class DropinTest(FolderTest):
    def dropin(self, top, *words, status=0, seed=SEED):
        done = self.execute(BUILD / "dropin", *words, "--part", top, "--seed", seed, status=status)
        self.assertNotIn("mismatch", done.stderr)
        return done

    def read(self, top, settings, image, *options, status=0):
        done = self.dropin(top, *settings, "read", image, "--json", *options, status=status)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def play(self, script, top="fd1793", *settings, options=()):
        self.dropin(top, *settings, "run", self.put("test.fdc", script), *options)
