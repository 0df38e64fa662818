"""Careless traffic for the Western Digital core."""

import random
from collections.abc import Iterator

from bench.tests.random.traffic_pieces import (
    EPISODES_ON_EACH,
    TRACKS,
    Inputs,
    meddle,
    pause,
    rough_tracks,
    runts,
    track,
)


def rests(mfm: bool) -> Inputs:
    return {"dden_n": int(not mfm), "fdclock": 0}


def command(rng: random.Random) -> int:
    """Mostly ones that get somewhere soon: transfers, with no spin-up, settling or other side."""
    code = rng.randrange(256) | rng.choice([0x80, 0x80, 0])
    if rng.random() < 0.1:
        return rng.choice([0xF1, 0xFC, 0xFD, 0xFE, 0xFF, 0x44])  # the MB89311's own
    return code if rng.random() < 0.25 or code & 0xF0 == 0xD0 else code & ~0x06 | 0x08


def disturbance(rng: random.Random, inputs: Inputs, mfm: bool) -> list[str]:
    hold = pause(rng, rng.choice([1, 40]))
    read_pin = next(pin for pin in ("rd_n", "raw_read_n", "fddata") if pin in inputs)
    reset = ["set mr_n=0", f"poke {rng.randrange(4)} 00", hold, "set mr_n=1"]
    return rng.choice(
        [
            [f"poke command {command(rng):02X}"],
            [f"poke command D{rng.randrange(16):X}"],
            [f"poke {rng.randrange(1, 4)} {rng.randrange(4):02X}"],
            meddle(rng, inputs, rests(mfm), [hold]),
            meddle(rng, inputs, rests(mfm), [hold]),
            meddle(rng, inputs, rests(mfm), reset),
            runts(rng, read_pin),
            ["select none", hold, "select 0"],
        ]
    )


def episode(rng: random.Random, part: str, inputs: Inputs, mfm: bool) -> Iterator[str]:
    code = command(rng)
    writes = code & 0xE0 == 0xA0 or code >= 0xF0
    unrest = rng.choice([0, 0.002, 0.05])
    dma = "dm1883" in part and rng.random() < 0.7
    yield from ("write command D0", "poke track 00", f"poke sector {rng.randint(1, 1 + mfm):02X}")
    if part.startswith("mb89311"):
        mode = rng.randrange(4) << 2 | (not mfm) << 1 | rng.randrange(2)
        yield from (f"poke data {mode:02X}", "poke command FE", pause(rng, 150), "poke data 00")
    if dma:
        yield from ("poke 9 00", f"poke 8 {rng.randrange(128) | 1:02X}")
    yield f"poke command {code:02X}"
    for _ in range(rng.choice([5, 100, 1000])):
        yield pause(rng, 30 if mfm else 60)
        byte = rng.choice([rng.randrange(256), rng.randrange(0xF5, 0x100)])
        if dma:
            yield rng.choice(
                [f"read {rng.randrange(32)}", f"poke {rng.randrange(9, 32)} {byte:02X}"]
            )
        else:
            yield f"poke data {byte:02X}" if writes else f"read {rng.choice([0, 0, 1, 2, 3, 3, 3])}"
        if rng.random() < unrest:
            yield from disturbance(rng, inputs, mfm)
    yield "read status"


def command_pairs(rng: random.Random) -> Iterator[str]:
    """The second comes while the first is beginning, or spinning up."""
    for _ in range(60):
        reset = ["set mr_n=0", "wait 1us", "set mr_n=1"] if rng.random() < 0.3 else []
        yield from (
            *reset,
            "write command D0",
            pause(rng, 100),
            f"poke data {rng.randrange(3):02X}",
        )
        for longest_us in (rng.choice([30, 300]), 400):
            yield f"poke command {rng.randrange(rng.choice([0x80, 0xA0])):02X}"
            yield pause(rng, longest_us)
        yield from ("read status", "read track")
    yield "release mr_n"


def stray_syncs(rng: random.Random) -> Iterator[str]:
    """Alone, in runs and overlapping, on and off the bytes' boundaries."""
    pieces = ["00", "A1:FB", "A1:FB*2", "C2:F7", "14", "29", "0A", "FE"]
    yield from ("density mfm 250", "lay 0 mfm at=0 00*8")
    for _ in range(300):
        cells = f"{rng.randrange(256):02X}:{rng.randrange(256):02X}"
        yield f"lay 0 mfm {rng.choice([*pieces, cells, cells[:2]])}"
    for code in ("E8", "C8", "88"):
        # A Force Interrupt may be put off, and a strict chip would then miss the command.
        yield from ("write command D0", "wait 2ms", f"write command {code}")
        yield "wait drq=1" if code == "E8" else "wait 20ms"
        yield from ["wait 16us", "read data"] * 700


def traffic(rng: random.Random, part: str, inputs: Inputs) -> Iterator[str]:
    yield from ("density fm 125", "drive 0 rpm=2000 cylinders=1", "insert 0 blank")
    read_track = ("write command E8", "wait drq=1", "wait 25ms", "write command D0")
    yield from rough_tracks(rng, "dden_n" in inputs, marked=False, read=lambda _: read_track)
    yield from command_pairs(rng)
    if "dden_n" in inputs:
        yield from stray_syncs(rng)
    for _ in range(TRACKS):
        mfm = ("dden_n" in inputs or part.startswith("mb89311")) and rng.random() < 0.6
        yield "write command D0"
        yield from track(rng, mfm, (0xF8, 0xF9, 0xFA, 0xFB))
        for _ in range(EPISODES_ON_EACH):
            lines = list(episode(rng, part, inputs, mfm))
            lasting = {pin: most for pin, most in inputs.items() if pin != "mr_n"}
            yield from meddle(rng, lasting, rests(mfm), lines) if rng.random() < 0.4 else lines
