"""The jobs of `make sim`: captures, scenarios, timing rows and random traffic."""

import re
import sys
import zlib
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import random_traffic
from captures import captures
from jobs import Job, Result, Settings, execute, must_succeed

SCENARIOS = Path("vectors/scenarios")
BOARDS_WITH_ROWS = ["fd1793_wd1691"]
COMPENSATED = ("--separator", "compensated")
MFM_CORES = ["wd1772", "tc8569af"]
SHORT_STRESS_TICKS = 5_000_000


def all_parts(settings: Settings) -> dict[str, str]:
    """Each part's name and summary, the default part first."""
    rows = [line.split(maxsplit=1) for line in execute([settings.fdcsim, "parts"])[1].splitlines()]
    return dict(sorted(rows, key=lambda row: row[0] != "wd1772"))


def parts_of(scenario: Path) -> list[str]:
    text = scenario.read_text(encoding="utf-8-sig", errors="replace").lower()
    return " ".join(re.findall(r"^\s*part\s([^#\n]*)", text, re.MULTILINE)).split() or ["wd1772"]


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
