"""Runs the bench's programs, and builds any Verilated model that a run turns out to miss."""

import fcntl
import json
import os
import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
SCENARIOS = ROOT / "vectors/scenarios"
TIME_LIMIT_S = 1200
MISSING_MODEL = re.compile(r"^fdcsim: (fdc_[\w-]+)\.so: cannot open shared object", re.MULTILINE)

Words = Sequence[object]
Done = subprocess.CompletedProcess[str]


def execute(words: Words, **options: Any) -> Done:
    """The options are those of subprocess.run()."""
    return subprocess.run(
        [str(word) for word in words],
        capture_output=True,
        text=True,
        errors="replace",
        timeout=options.pop("timeout", TIME_LIMIT_S),
        check=False,
        **options,
    )


def on_its_own() -> dict[str, str]:
    """The environment for a make that knows nothing of one that may have started this program."""
    outer = ("MAKEFLAGS", "MAKELEVEL", "MFLAGS")
    return {name: value for name, value in os.environ.items() if name not in outer}


def make(*words: object) -> None:
    done = execute(["make", "-s", "-C", ROOT, *words], env=on_its_own(), timeout=None)
    if done.returncode:
        raise SystemExit(done.stderr)


@dataclass(frozen=True)
class Scenario:
    path: Path
    parts: list[str]
    fails_on: list[str]  # parts that lack the feature which it shows
    open: bool  # the datasheet leaves its outcome open


@dataclass(frozen=True)
class Build:
    """A build folder."""

    folder: Path

    @property
    def fdcsim(self) -> Path:
        return self.folder / "fdcsim"

    def make(self, *words: object) -> None:
        make(f"BUILD={self.spelling()}", *words)

    def spelling(self) -> Path:
        """For make, which cannot take the spaces that the path to the project may have."""
        folder = self.folder.resolve()
        return folder.relative_to(ROOT) if folder.is_relative_to(ROOT) else folder

    def need_model(self, name: str) -> None:
        """Others may want the same model at once, and all models need the runtime."""
        (self.folder / "verilated").mkdir(exist_ok=True)
        model = self.spelling() / f"verilated/{name}.so"
        for lock_name, target in (("runtime", "runtime"), (name, model)):
            with (self.folder / f"verilated/{lock_name}.lock").open("w") as lock:
                fcntl.flock(lock, fcntl.LOCK_EX)
                self.make(target)

    def run(self, words: Words, **options: Any) -> Done:
        """As execute(), and again if that lacked a model."""
        built = set()
        while True:
            done = execute(words, **options)
            missing = MISSING_MODEL.search(done.stderr)
            if not missing or missing[1] in built:
                return done
            self.need_model(missing[1])
            built.add(missing[1])

    def ask_fdcsim(self, *words: object) -> list[str]:
        done = execute([self.fdcsim, *words])
        if done.returncode:
            raise SystemExit(done.stderr)
        return done.stdout.splitlines()

    def parts(self) -> dict[str, str]:
        """Each part's name and summary, the default part first."""
        rows = [line.split(maxsplit=1) for line in self.ask_fdcsim("parts")]
        return dict(sorted(rows, key=lambda row: row[0] != "wd1772"))

    def scenarios(self, paths: Sequence[Path] = ()) -> list[Scenario]:
        """Those files, or all of the project's."""
        paths = paths or sorted(SCENARIOS.rglob("*.fdc"))
        lines = self.ask_fdcsim("parts", *paths)
        return [Scenario(path, **json.loads(line)) for path, line in zip(paths, lines, strict=True)]


def matches(name: str, pattern: str) -> bool:
    """A pattern is a name with or without its ending (seek, seek_fm), a path, or a glob."""
    stem = Path(pattern).name.removesuffix(".fdc")
    return fnmatch(name, stem) or fnmatch(name, f"{stem}_*")
