"""What the tests of the programs share."""

import json
import os
import random
import sys
import tempfile
import unittest
from pathlib import Path

from bench.sim.python.programs import ROOT
from bench.tests.support.settings import BENCH, BUILD, DISKS, TOOLS

# For a make of its own, which knows nothing of the one that runs the tests.
PLAIN_ENVIRONMENT = {name: os.environ[name] for name in ("PATH", "HOME") if name in os.environ}
SOURCES = (
    "rtl",
    "csim",
    "bench",
    "vectors",
    "scripts",
    "doc",
    "Makefile",
    "pytest.ini",
    "README.md",
    "LICENSE",
)

needs_disks = unittest.skipUnless(DISKS.is_dir(), "needs the captures in ../shared/disks")
needs_tools = unittest.skipUnless(TOOLS.is_dir(), "needs the flux generator in ../shared/tools")


class FolderTest(unittest.TestCase):
    """Each test works in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def execute(self, *words, status=0, stdin=None, **options):
        done = BENCH.run(words, **{"cwd": self.folder, "input": stdin, **options})
        if status is not None:
            self.assertEqual(done.returncode, status, done.stdout[-2000:] + done.stderr)
        return done

    def copy_project(self, *models):
        """With its programs and these models built, and the files' times kept."""
        for model in models:
            BENCH.need_model(model)
        self.execute("cp", "-a", *(ROOT / name for name in SOURCES), ".")
        (self.folder / ".venv").symlink_to(ROOT / ".venv")
        (self.folder / "build/verilated").mkdir(parents=True)
        results = (".xml", ".json", ".asc", ".bin")  # of other tests
        files = [path for path in BUILD.iterdir() if path.is_file() and path.suffix not in results]
        self.execute("cp", "-a", *files, BUILD / "csim", BUILD / "bench", "build")
        kept = ["runtime", *models, *(f"{model}.so" for model in models)]
        self.execute("cp", "-a", *(BUILD / "verilated" / name for name in kept), "build/verilated")

    def edit(self, path, old, new):
        source = self.get(path).decode()
        self.assertEqual(source.count(old), 1, f"{path}: {old}")
        self.put(path, source.replace(old, new))

    def make(self, *words, status=0, **variables):
        return self.execute("make", *words, status=status, env=PLAIN_ENVIRONMENT | variables)

    def fdcsim(self, *words, status=0):
        return self.execute(BUILD / "fdcsim", *words, status=status)

    def refused(self, *words):
        """Returns the one line that must come with exit status 2."""
        (line,) = self.fdcsim(*words, status=2).stderr.splitlines()
        return line

    def put(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def get(self, name):
        return (self.folder / name).read_bytes()

    def random_image(self, name, size=184320):
        return self.put(name, random.Random(size).randbytes(size))

    def sectors(self, *words, status=0):
        lines = self.fdcsim("read", "--json", *words, status=status).stdout.splitlines()
        return [json.loads(line) for line in lines]

    def make_flux(self, *options):
        self.execute(sys.executable, TOOLS / "make_flux.py", "made.scp", "made.img", *options)

    def judge(self, records, *options, truth="made.img"):
        """Returns the outside checker's report."""
        checker = TOOLS / "check_sectors.py"
        return self.execute(sys.executable, checker, truth, *options, stdin=records).stdout
