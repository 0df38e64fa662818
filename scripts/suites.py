"""What each test suite consists of. regress.py runs them."""

import hashlib
import json
import os
import re
import subprocess
import sys
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import random_traffic

SCENARIOS = Path("vectors/scenarios")
TIME_LIMIT_S = 1200
BOARDS_WITH_ROWS = ["fd1793_wd1691"]
COMPENSATED = ("--separator", "compensated")
MFM_CORES = ["wd1772", "tc8569af"]
SHORT_STRESS_TICKS = 5_000_000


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


def all_parts(settings: Settings) -> dict[str, str]:
    """Each part's name and summary, the default part first."""
    rows = [line.split(maxsplit=1) for line in execute([settings.fdcsim, "parts"])[1].splitlines()]
    return dict(sorted(rows, key=lambda row: row[0] != "wd1772"))


def parts_of(scenario: Path) -> list[str]:
    text = scenario.read_text(encoding="utf-8-sig", errors="replace").lower()
    return " ".join(re.findall(r"^\s*part\s([^#\n]*)", text, re.MULTILINE)).split() or ["wd1772"]


def against_listing(records: str, listing: Path) -> list[str]:
    """A listing has `cyl head C H R N sha1` for each good sector. Returns the complaints."""
    rows = [line.split() for line in listing.read_text().splitlines() if line[:1].isdigit()]
    listed = {(" ".join(row[:6]), row[6]) for row in rows}
    read = {
        (
            " ".join(str(sector[key]) for key in ("cyl", "head", "c", "h", "r", "n")),
            hashlib.sha1(bytes.fromhex(sector["data"])).hexdigest()[:16],
        )
        for sector in map(json.loads, records.splitlines())
        if sector["status"] in ("ok", "deleted")
    }
    places = {place for place, _ in listed}
    return [f"not read: {place}" for place, _ in sorted(listed - read)] + [
        f"wrong data called good: {place}" for place, _ in sorted(read - listed) if place in places
    ]


def read_capture(settings: Settings, part: str, capture: Path) -> list[Result]:
    name = f"capture {capture.name} on {part}"
    listing = capture.with_name(capture.name + ".sectors")
    if not listing.exists():
        return skipped(name, f"no {listing.name} beside it")

    # Exit status 1 may only mean that the disk has a bad sector.
    status, records, err = execute([*settings.lockstep(part), "read", capture, "--json"])
    if status not in (0, 1) or "simulated" not in err:
        return [Result(name, "FAIL", err)]
    if "has only FM" in err:
        return skipped(name, f"the {part} has only FM")
    complaints = against_listing(records, listing)
    checker = capture.resolve().parent.parent / "tools/check_sectors.py"
    if checker.exists():
        status, out, err = execute([sys.executable, checker, listing], records)
        complaints += [out + err] if status else []
    return [Result(name, "FAIL" if complaints else "ok", "\n".join(complaints))]


def captures(settings: Settings, parts: list[str]) -> Iterator[Job]:
    if not settings.disks:
        yield Job("captures", partial(skipped, "capture all", "real captures need DISKS=folder"))
        return
    files = sorted(settings.disks.glob("*.[sS][cC][pP]"))
    if not files:
        sys.exit(f"DISKS={settings.disks}: no .scp file is there")
    small = sorted(files, key=lambda path: path.stat().st_size)[:2]
    for capture in files:
        for part in parts if settings.full or capture in small else parts[:1]:
            yield Job(capture.stem, partial(read_capture, settings, part, capture))


def run_scenario(settings: Settings, part: str, path: Path, *options: str) -> list[Result]:
    name = " ".join(("scenario", path.stem, "on", part, *options[1:]))
    return must_succeed(name, [*settings.lockstep(part), "run", path, *options])


def run_on_part_without(settings: Settings, part: str, path: Path) -> list[Result]:
    """A scenario of a difference proves it only if a part that lacks the feature fails it."""
    status, _, err = execute([settings.fdcsim, "run", path, "--part", part, "--engine", "c"])
    verdict = "ok" if status == 1 or (status == 2 and "expected a pin of" in err) else "FAIL"
    return [Result(f"scenario {path.stem} fails on {part}", verdict, err or "it passed")]


def scenarios(settings: Settings) -> Iterator[Job]:
    for path in sorted(SCENARIOS.rglob("*.fdc")):
        for part in settings.choose(parts_of(path), every=path.parent.name == "every_part"):
            yield Job(path.stem, partial(run_scenario, settings, part, path))
        lacking = re.findall(r"^# fails on:(.*)", path.read_text(errors="replace"), re.MULTILINE)
        for part in settings.choose(" ".join(lacking).split(), every=True):
            yield Job(path.stem, partial(run_on_part_without, settings, part, path))


def random_traffic_file(settings: Settings, part: str, number: int) -> Path:
    path = settings.build / f"sim/random_{part}_{settings.seed}_{number}.fdc"
    path.parent.mkdir(exist_ok=True)
    pins = map(str.split, execute([settings.fdcsim, "pins", "--part", part])[1].splitlines())
    inputs = {name: int(values[3:], 16) for name, way, values in pins if way == "in"}
    path.write_text(random_traffic.scenario(part, inputs, f"{part} {settings.seed} {number}"))
    return path


def run_random_traffic(settings: Settings, part: str, number: int, *options: str) -> list[Result]:
    return run_scenario(settings, part, random_traffic_file(settings, part, number), *options)


def stress_file(
    settings: Settings, part: str, ticks: int, number: int, aims: list[str]
) -> tuple[Path, str]:
    """Also returns any complaint of the scoreboard, which judges the model meanwhile."""
    path = settings.build / f"sim/stress_{part}_{settings.seed}_{number}.fdc"
    path.parent.mkdir(exist_ok=True)
    seed = str(zlib.crc32(path.name.encode()))
    words: list[str | Path] = [settings.build / "stress", str(ticks), *aims]
    status, scenario, err = execute([*words, "--part", part, "--seed", seed])
    path.write_text(scenario)
    return path, f"{err}the run so far: {path}" if status else ""


def run_stress(
    settings: Settings, part: str, ticks: int, number: int, aims: list[str]
) -> tuple[Result, Path]:
    path, complaint = stress_file(settings, part, ticks, number, aims)
    if complaint:
        return Result(f"scoreboard of {part}", "FAIL", complaint), path
    return run_scenario(settings, part, path)[0], path


def run_short_stress(settings: Settings, part: str) -> list[Result]:
    return [run_stress(settings, part, SHORT_STRESS_TICKS, 0, [])[0]]


def sim(settings: Settings) -> Iterator[Job]:
    parts = all_parts(settings)
    if settings.part and settings.part.lower() not in parts:
        sys.exit(f"PART={settings.part}: the parts are {' '.join(sorted(parts))}")
    # Not the support chips, the boards or the bare forms.
    controllers = [part for part in parts if "_" not in part and "support" not in parts[part]]
    readers = (
        [part for part in parts if "support" not in parts[part]] if settings.part else controllers
    )

    one_of_each_core = not (settings.part or settings.full)
    yield from captures(settings, MFM_CORES if one_of_each_core else settings.choose(readers))
    yield from scenarios(settings)
    for part in settings.choose([*controllers, *BOARDS_WITH_ROWS], every=True):
        words = [*settings.lockstep(part), "timing"]
        yield Job("timing", partial(must_succeed, f"timing rows of {part}", words))
    for bench in settings.benches:
        name = f"timing pins of {bench.name} MHz"
        yield Job("timing", partial(must_succeed, name, [bench, "fine"]))
    for part in settings.choose(list(parts), every=True):
        for number in range(10 if settings.full else 1):
            yield Job("random", partial(run_random_traffic, settings, part, number))
    for part in settings.choose([*MFM_CORES, "upd372"], every=True):
        yield Job("stress", partial(run_short_stress, settings, part))
    for part in settings.choose([*MFM_CORES, "upd372", "separator"], every=True):
        for number in range(10, 20 if settings.full else 11):
            yield Job("random", partial(run_random_traffic, settings, part, number, *COMPENSATED))


def run_cmocka(group: str, program: Path) -> list[Result]:
    status, out, err = execute([program], CMOCKA_MESSAGE_OUTPUT="TAP")
    results = [
        Result(f"{group} {name}", "FAIL" if failed else "ok", detail)
        for failed, name, detail in re.findall(r"^(not )?ok \d+ - (\w+)\n((?:#.*\n)*)", out, re.M)
    ]
    if not results or (status and all(result.verdict == "ok" for result in results)):
        results.append(Result(f"{group} {program.name}", "FAIL", f"exit status {status}\n{err}"))
    return results


def cmocka(group: str, folder: str, settings: Settings) -> Iterator[Job]:
    for source in sorted(Path("bench/unit").glob("test_*.c")):
        program = settings.build / folder / source.with_suffix("")
        yield Job(source.stem.removeprefix("test_"), partial(run_cmocka, group, program))


def run_unittest(settings: Settings, source: Path, test: str) -> list[Result]:
    name = f"{source.parent.name} {test}"
    status, _, err = execute(
        [sys.executable, "-B", "-m", "unittest", "-v", "-k", f"*.test_{test}", source.stem],
        PYTHONPATH=f"{source.parent}:bench/cli:scripts",
        FDC_BUILD=str(settings.build.resolve()),
        FDC_FULL="1" if settings.full else "",
        FDC_SEED=str(settings.seed),
    )
    if status == 0 and (reason := re.search(r"\.\.\. skipped '(.*)'", err)):
        return skipped(name, reason[1])
    return [Result(name, "ok" if status == 0 and "Ran 1 test" in err else "FAIL", err)]


def unittests(folder: str, settings: Settings, without: tuple[str, ...] = ()) -> Iterator[Job]:
    for source in sorted(Path(folder).glob("test_*.py")):
        if source.stem in without:
            continue
        for test in re.findall(r"def test_(\w+)\(", source.read_text()):
            yield Job(test, partial(run_unittest, settings, source, test))


def synth(settings: Settings) -> Iterator[Job]:
    script: list[str | Path] = [sys.executable, "scripts/synth.py", "--build", settings.build]
    for name, words in (
        ("structure of every top", ["--only=structure", "--full"]),
        ("size and speed of the wd1772", ["--only=ice40", "fdc_wd1772"]),
        ("size of the others", ["--only=size", "fdc_fd1793_dpll", "fdc_tc8569af"]),
    ):
        yield Job("synth", partial(must_succeed, f"synth {name}", [*script, *words]))


def formal(settings: Settings) -> Iterator[Job]:
    for core in ("wd", "765", "upd372", "encoder", "dpll"):
        words: list[str | Path] = [sys.executable, "scripts/formal.py", "--build", settings.build]
        yield Job("formal", partial(must_succeed, f"formal {core}", [*words, "--test", core]))


def mutants(settings: Settings) -> Iterator[Job]:
    words: list[str | Path] = [sys.executable, "scripts/rtl_mutants.py", "--build", settings.build]
    yield Job("mutants", partial(must_succeed, "mutants of the upd372", [*words, "upd372_bare"]))


def margins(settings: Settings) -> Iterator[Job]:
    words: list[str | Path] = [".venv/bin/python", "scripts/margins.py", "--build", settings.build]
    yield Job("margins", partial(must_succeed, "margins of the separators", words))


SUITES: dict[str, Callable[[Settings], Iterator[Job]]] = {
    "unit": partial(cmocka, "unit", ""),
    "sanitized": partial(cmocka, "sanitized", "sanitized"),
    "fuzz": partial(unittests, "bench/fuzz"),
    "formal": formal,
    "mutants": mutants,
    "sim": sim,
    "cli": partial(unittests, "bench/cli"),
    "systems": partial(unittests, "bench/systems"),
    "dropin": partial(unittests, "bench/dropin"),
    "margins": margins,
    "synth": synth,
}
