"""One run of random traffic. Each is a scenario file, which stays in the build folder."""

import zlib
from pathlib import Path

from bench.sim.python.programs import execute
from bench.tests.random import careless
from bench.tests.support.lockstep import OUTPUT, complaint_of, lockstep
from bench.tests.support.settings import BENCH, BUILD, SEED


def careless_file(part: str, number: int) -> Path:
    path = OUTPUT / f"random_{part}_{SEED}_{number}.fdc"
    OUTPUT.mkdir(exist_ok=True)
    pins = map(str.split, BENCH.ask_fdcsim("pins", "--part", part))
    inputs = {name: int(values[3:], 16) for name, way, values in pins if way == "in"}
    path.write_text(careless.scenario(part, inputs, f"{part} {SEED} {number}"))
    return path


def run_careless(part: str, number: int, *options: str) -> str:
    """Returns any complaint."""
    return complaint_of(lockstep(part, "run", careless_file(part, number), *options))


def pairs_of(part: str) -> list[str]:
    """Of a state and an interruption, at which traffic can aim by number."""
    return execute([BUILD / "stress", "pairs", "--part", part]).stdout.splitlines()


def aimed_file(
    part: str, ticks: int, number: int, aims: list[int], *options: str
) -> tuple[Path, str]:
    """Also returns any complaint of the scoreboard, which judges the model meanwhile."""
    path = OUTPUT / f"stress_{part}_{SEED}_{number}.fdc"
    OUTPUT.mkdir(exist_ok=True)
    seed = zlib.crc32(path.name.encode())
    done = execute([BUILD / "stress", ticks, *aims, "--part", part, "--seed", seed, *options])
    path.write_text(done.stdout)
    return path, f"{done.stderr}the run so far: {path}" if done.returncode else ""


def run_aimed(
    part: str, ticks: int, number: int, aims: list[int], *options: str
) -> tuple[Path, str]:
    path, complaint = aimed_file(part, ticks, number, aims, *options)
    return path, complaint or complaint_of(lockstep(part, "run", path, *options))
