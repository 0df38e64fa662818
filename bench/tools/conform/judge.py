"""Runs one check on the golden model and on somebody's RTL, and compares what they did."""

import os
import re
import shutil
import tempfile
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from bench.sim.python.programs import Done, execute
from bench.tools.conform.checks import LEVELS, Check

IMAGE_NAME = "disk.dsk"  # as the checks insert it
BEFORE_US, AFTER_US = 3000, 1000  # of a waveform, around its moment


@dataclass(frozen=True)
class Finding:
    """A way in which the RTL differs."""

    text: str
    moment_us: int
    required: bool = True  # by the check; or else the check leaves it open


@dataclass(frozen=True)
class Result:
    check: Check
    verdict: str  # ok, warn, FAIL or not offered
    detail: str = ""
    scenario: Path | None = None
    waveform: Path | None = None


def lines_of(kinds: str, transcript: str) -> list[tuple[str, int]]:
    """Those lines, each with the last time that the transcript has given."""
    found, moment = [], 0
    for line in transcript.splitlines():
        text, _, time = line.partition(" @")
        moment = int(time) if time.isdigit() else moment
        if re.match(rf"({kinds}):", text):
            found.append((text, moment))
    return found


def first_difference(kinds: str, model: str, rtl: str) -> tuple[int, str, str, int] | None:
    """Its number, the model's line, the RTL's, and when that came."""
    nothing = ("nothing", max((moment for _, moment in lines_of("end", rtl)), default=0))
    pairs = zip_longest(lines_of(kinds, model), lines_of(kinds, rtl), fillvalue=nothing)
    for number, ((wanted, _), (got, moment)) in enumerate(pairs, 1):
        if wanted != got:
            return number, wanted, got, moment
    return None


def failed_statement(rtl: Done) -> Finding | None:
    """A long wait is shown from its start, and anything else at its end."""
    if not rtl.returncode:
        return None
    text = rtl.stderr.strip() or f"exit status {rtl.returncode}"
    *_, start, end = [0, 0, *(moment for _, moment in lines_of("statement|end", rtl.stdout))]
    gave_up = re.search(r"(within|for) \d+ s\b", text)
    return Finding(text, start + BEFORE_US - AFTER_US if gave_up else end)


def other_events(model: str, rtl: str) -> Finding | None:
    if not (difference := first_difference("event", model, rtl)):
        return None
    number, wanted, got, moment = difference
    got, wanted = (line.removeprefix("event: ") for line in (got, wanted))
    return Finding(f"event {number} is {got}; the model's is {wanted}", moment)


def other_disk(model: str, disk: str, rtl: str) -> Finding | None:
    if not (difference := first_difference("disk", model, disk)):
        return None
    got, wanted = (line.removeprefix("disk: ") for line in (difference[2], difference[1]))
    gates = [moment for text, moment in lines_of("event", rtl) if "write gate" in text]
    moment = gates[-1] + BEFORE_US - AFTER_US if gates else lines_of("end", rtl)[-1][1]
    return Finding(f"the disk has {got}; the model's has {wanted}", moment)


def other_bytes(model: str, rtl: str) -> Finding | None:
    """They have passed the check's own expectations, so it leaves them open."""
    if not (difference := first_difference("read|receive|result|count", model, rtl)):
        return None
    words = list(zip_longest(difference[1].split(), difference[2].split(), fillvalue="nothing"))
    place = next(place for place, (a, b) in enumerate(words) if a != b)
    text = f"{words[0][0]} byte {place} is {words[place][1]}; the model's is {words[place][0]}"
    return Finding(text, difference[3], required=False)


@dataclass(frozen=True)
class Judge:
    programs: Path
    folder: Path  # has fdc_adapter.so, and gets the evidence
    part: str
    image: bytes | None = None  # for a core with a sector buffer
    level: str = "datasheet"
    clocks: int = 1
    times: str = "keep"
    seed: int = 0

    def bench(self, scenario: Path, engine: str, *words: object) -> Done:
        interface = "pins" if self.image is None else "blocks"
        bench = [self.programs.resolve() / "conform_bench", self.clocks, self.times, interface]
        options = ["--part", self.part, "--engine", engine, "--seed", self.seed, *words]
        env = os.environ | {"LD_LIBRARY_PATH": str(self.folder.resolve())}
        return execute([*bench, "run", scenario.name, *options], env=env, cwd=scenario.parent)

    def run(self, check: Check, scratch: Path, engine: str, *words: object) -> Done:
        """On a fresh image, since the RTL writes into it."""
        if self.image is not None:
            (scratch / IMAGE_NAME).write_bytes(self.image)
        return self.bench(Path(shutil.copy(check.path, scratch)), engine, *words)

    def find(self, check: Check, scratch: Path) -> Finding | None:
        model = self.run(check, scratch, "c")
        if model.returncode:
            raise SystemExit(f"{check.path}: the golden model itself fails: {model.stderr}")
        rtl = self.run(check, scratch, "rtl")
        if failure := failed_statement(rtl):
            return failure
        if (
            self.image is not None
        ):  # what else it reads depends on where a disk would have turned to
            (scratch / "image.fdc").write_text(f"insert 0 {IMAGE_NAME}\n")
            return other_disk(
                model.stdout, self.bench(scratch / "image.fdc", "c").stdout, rtl.stdout
            )
        return (
            other_events(model.stdout, rtl.stdout)
            or other_disk(model.stdout, rtl.stdout, rtl.stdout)
            or other_bytes(model.stdout, rtl.stdout)
        )

    def record(self, check: Check, scratch: Path, moment_us: int) -> Path | None:
        """The converter comes with GTKWave."""
        if not shutil.which("vcd2fst"):
            return None
        vcd, fst = scratch / "run.vcd", self.folder / f"{check.name}.fst"
        window = [
            "--from",
            f"{max(moment_us - BEFORE_US, 0)}us",
            "--to",
            f"{moment_us + AFTER_US}us",
        ]
        self.run(check, scratch, "rtl", "--vcd", vcd, *window)
        return fst if execute(["vcd2fst", vcd, fst]).returncode == 0 else None

    def __call__(self, check: Check) -> Result:
        scenario = self.folder / check.path.name
        with tempfile.TemporaryDirectory() as name:
            finding = self.find(check, Path(name))
            counts = LEVELS.index(check.level) <= LEVELS.index(self.level)
            if finding and finding.required and counts:
                scenario.write_bytes(check.path.read_bytes())
                waveform = self.record(check, Path(name), finding.moment_us)
                return Result(check, "FAIL", finding.text, scenario, waveform)
        (self.folder / f"{check.name}.fst").unlink(missing_ok=True)
        return Result(check, "warn", finding.text) if finding else Result(check, "ok")
