"""What the tests of fdcsim's command line share."""

import json
import os
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("FDC_BUILD", ROOT / "build"))
FULL = bool(os.environ.get("FDC_FULL"))
TOOLS = ROOT.parent / "shared/tools"

DISKS = ROOT.parent / "shared/disks"

needs_disks = unittest.skipUnless(DISKS.is_dir(), "needs the captures in ../shared/disks")
needs_tools = unittest.skipUnless(TOOLS.is_dir(), "needs the flux generator in ../shared/tools")


class FolderTest(unittest.TestCase):
    """Each test works in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def execute(self, *words, status=0, stdin=None, **options):
        done = subprocess.run(
            [str(word) for word in words],
            cwd=self.folder,
            input=stdin,
            capture_output=True,
            text=True,
            check=False,
            **options,
        )
        if status is not None:
            self.assertEqual(done.returncode, status, done.stdout[-2000:] + done.stderr)
        return done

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
