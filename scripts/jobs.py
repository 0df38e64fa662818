"""What every test suite is made of: its settings, jobs and results."""

import os
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

TIME_LIMIT_S = 1200


@dataclass
class Settings:
    build: Path
    seed: int
    full: bool
    part: str | None
    disks: Path | None
    benches: list[Path]

    @property
    def fdcsim(self) -> Path:
        return self.build / "fdcsim"

    def lockstep(self, part: str) -> list[str | Path]:
        folder = self.build / "sim"
        folder.mkdir(exist_ok=True)
        return [self.fdcsim, "--part", part, "--seed", str(self.seed), "--mismatch-folder", folder]

    def choose(self, parts: list[str], every: bool = False) -> list[str]:
        """The first of the parts that a test holds for, or all of them, or the one asked for."""
        if self.part:
            return [part for part in parts if part == self.part.lower()]
        return parts if self.full or every else parts[:1]


@dataclass
class Result:
    name: str
    verdict: str  # ok, FAIL or skip
    detail: str = ""
    seconds: float = 0.0


@dataclass
class Job:
    name: str  # what TEST= matches
    run: Callable[[], list[Result]]


def execute(words: list[str | Path], stdin: str = "", **env: str) -> tuple[int, str, str]:
    try:
        done = subprocess.run(
            words,
            input=stdin,
            capture_output=True,
            text=True,
            errors="replace",
            env=os.environ | env,
            timeout=TIME_LIMIT_S,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return -1, "", f"stopped after {TIME_LIMIT_S} s"
    return done.returncode, done.stdout, done.stderr


def must_succeed(name: str, words: list[str | Path]) -> list[Result]:
    status, out, err = execute(words)
    if status == 0:
        return [Result(name, "ok")]
    failures = "".join(f"{line}\n" for line in out.splitlines() if re.search(r"\sFAIL", line))
    return [Result(name, "FAIL", failures + err or f"exit status {status}")]


def skipped(name: str, reason: str) -> list[Result]:
    return [Result(name, "skip", reason)]
