"""The kit's checks: scenarios whose first lines say what they show, and on whose word."""

import re
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

from bench.sim.python.programs import ROOT, SCENARIOS

BY_PINS = SCENARIOS / "conformance"
BY_BLOCKS = ROOT / "vectors/block_checks"
# The datasheet requires it, the real chip does it, or it is only this project's choice.
LEVELS = ("datasheet", "chip", "open")


@dataclass(frozen=True)
class Check:
    path: Path
    claim: str
    level: str
    source: str
    parts: list[str]
    needs_edsk: bool

    @property
    def name(self) -> str:
        return self.path.stem

    def matches(self, pattern: str) -> bool:
        """A pattern is a command (seek), one of its features (seek.verify), or a glob."""
        return fnmatch(self.name, pattern) or fnmatch(self.name, f"{pattern}.*")


def read_check(path: Path) -> Check:
    text = path.read_text(encoding="utf-8-sig")
    cited = re.search(rf"^# ({'|'.join(LEVELS)}): (.*)", text, re.MULTILINE)
    if not cited:
        raise SystemExit(f"{path}: a check needs a line '# datasheet: SOURCE', or chip, or open")
    return Check(
        path=path,
        claim=" ".join(text[: cited.start()].replace("#", "").split()),
        level=cited[1],
        source=cited[2].strip(),
        parts=" ".join(re.findall(r"^part ([^#\n]*)", text, re.MULTILINE)).split(),
        needs_edsk="# needs: edsk" in text,
    )


def checks_of(part: str, folder: Path) -> list[Check]:
    every = map(read_check, sorted(folder.rglob("*.fdc")))
    return [check for check in every if part.removesuffix("_bare") in check.parts]


def declined_by(sources: list[str]) -> list[str]:
    """The patterns of the `not offered:` comments in a core's files."""
    files = [Path(word) for word in sources if Path(word).is_file()]
    text = "".join(file.read_text(errors="replace") for file in files)
    return " ".join(re.findall(r"^\s*(?://|--) not offered:(.*)", text, re.MULTILINE)).split()
