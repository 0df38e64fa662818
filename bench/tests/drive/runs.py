"""One run of careless traffic on the virtual drive. Its folder stays in the build if it fails."""

import shutil
from pathlib import Path
from typing import Any

from bench.sim.python.programs import Done
from bench.tests.drive.images import MAKERS, make_list
from bench.tests.support.lockstep import OUTPUT
from bench.tests.support.settings import BENCH, BUILD, SEED

VISITS = 60
# An HFE has the least logic.
LONG_FORM = [
    (kind, number) for number in range(6) for kind in MAKERS if kind != "hfe" or number < 2
]


def run_careless(kind: str, number: int, visits: int = VISITS, **options: Any) -> Done:
    """The options are those of subprocess.run()."""
    folder: Path = OUTPUT / f"drive_{kind}_{SEED}_{number}"
    folder.mkdir(parents=True, exist_ok=True)
    listing = make_list(folder, kind, visits, folder.name)
    words = [BUILD / "drive", "run", listing, "--seed", SEED + number]
    done = BENCH.run(words, cwd=folder, **options)
    if done.returncode:
        done.stderr += f"the images are in {folder}\n"
    else:
        shutil.rmtree(folder)
    return done
