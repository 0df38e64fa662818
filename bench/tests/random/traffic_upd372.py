"""Careless traffic for the uPD372."""

import random
from collections.abc import Iterator

from bench.tests.random.traffic_pieces import (
    EPISODES_ON_EACH,
    TRACKS,
    Inputs,
    meddle,
    pause,
    runts,
    track,
)

RESTS = {"rst": 0, "idx": 0, "wft": 0}


def disturbance(rng: random.Random, inputs: Inputs) -> list[str]:
    choices = [
        [f"poke {rng.randrange(8)} {rng.randrange(256):02X}"],
        [f"poke 3 {rng.randrange(256) | 0x20:02X}"],
        ["poke 3 00", "poke 3 A0"],
        ["poke 6 07"],
        meddle(rng, inputs, RESTS, [pause(rng, rng.choice([1, 40])), "poke 2 55"]),
    ]
    return rng.choice(choices + ([runts(rng, "raw_read_n")] if "raw_read_n" in inputs else []))


def episode(rng: random.Random, inputs: Inputs) -> Iterator[str]:
    unrest = rng.choice([0.01, 0.1])
    yield from ("poke 3 00", "poke 1 BC", "poke 4 04", f"poke 0 {rng.choice([8, 8, 8, 0]):02X}")
    yield f"poke 3 {rng.choice([0xA0, 0xA0, 0xA8, 0x60, 0x70, 0x78, 0x00]):02X}"
    for _ in range(rng.choice([5, 100, 500])):
        yield from (pause(rng, 60), f"read {rng.randrange(3)}", f"poke 2 {rng.randrange(256):02X}")
        yield rng.choice(
            ["poke 6 01"] * 6 + [f"poke 3 2{rng.randrange(4)}", f"read {rng.randrange(8)}"]
        )
        if rng.random() < unrest:
            yield from disturbance(rng, inputs)


def traffic(rng: random.Random, inputs: Inputs) -> Iterator[str]:
    yield from ("density fm 125", "drive 0 rpm=2000 cylinders=1 holes=2", "insert 0 blank")
    for _ in range(TRACKS):
        yield "poke 3 00"
        yield from track(rng, False, (0xF8, 0xFB))
        for _ in range(EPISODES_ON_EACH):
            yield from episode(rng, inputs)
