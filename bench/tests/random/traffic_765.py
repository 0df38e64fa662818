"""Careless traffic for the 765 family."""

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

RESTS = dict.fromkeys(("reset", "dmatc", "tc", "la", "mode", "rdy_n", "fvfo"), 0)
TRANSFERS = (0x02, 0x05, 0x05, 0x06, 0x06, 0x09, 0x0A, 0x0C, 0x0D)
SCANS = (0x11, 0x19, 0x1D)


def is_nec(inputs: Inputs) -> bool:
    return "fault_n" in inputs


def poke_bytes(rng: random.Random, inputs: Inputs, values: list[int]) -> Iterator[str]:
    for value in values:
        yield f"poke data {value:02X}"
        yield pause(rng, rng.choice([0.25, 2]))
        if is_nec(inputs):  # whose status passes through each of its stages in that time
            yield from ("wait 22us", pause(rng, 4), "read status", "wait 6us", "read status")


def transfer(rng: random.Random, inputs: Inputs, mfm: bool) -> list[int]:
    """Mostly for a sector that is there."""
    code = rng.choice(TRANSFERS + SCANS if is_nec(inputs) else TRANSFERS)
    first = [code | mfm << 6 | rng.choice([0, 0x20, 0x80, 0xA0]), rng.choice([0] * 12 + [1, 4])]
    if code == 0x0A:
        return first
    if code == 0x0D:
        return [
            *first,
            rng.choice([0, 0, 9]),
            rng.randrange(4),
            rng.randrange(9),
            rng.randrange(256),
        ]
    wanted = [rng.choice([usual] * 20 + [1]) for usual in (0, 0, 1 + mfm, 0)]
    last = rng.randrange(3) if code in SCANS else rng.choice([0xFF, rng.randrange(130)])
    return [*first, *wanted, rng.randint(1, 3), rng.choice([0, 2, 0x1B]), last]


def short_command(rng: random.Random, inputs: Inputs) -> Iterator[str]:
    unit = rng.randrange(8)
    choices = [[0x07, unit], [0x0F, unit, rng.randrange(4)], [0x04, unit], [0x08], [0x08], [0x08]]
    choices += [[0x12, rng.randrange(4)], [0x03, rng.randrange(0xD0, 0x100), rng.randrange(2, 6)]]
    yield from poke_bytes(rng, inputs, rng.choice([*choices, [rng.randrange(256)]]))
    for _ in range(3):
        yield from (pause(rng, rng.choice([1, 20, 600])), "read status", "read data")


def disturbance(rng: random.Random, inputs: Inputs) -> list[str]:
    hold = [pause(rng, rng.choice([1, 40])), "read data"]
    if "tc" in inputs:
        own = [["set tc=1", *hold[: rng.randrange(3)], "set tc=0"], ["poke 0 FF"]]
    else:
        own = [
            [f"poke cr1 {rng.randrange(256):02X}", *hold, "poke cr1 02"],
            [f"poke cr0 {rng.randrange(256):02X}", *hold, "poke cr0 1C"],
            [f"poke cr2 {rng.randrange(4):02X}", *hold, "poke cr2 02"],
            [f"read {rng.randrange(8)}", f"poke {rng.choice([0, 1, 3, 6])} FF"],
        ]
    shared = [
        meddle(rng, inputs, RESTS, hold),
        runts(rng, "rdt_n"),
        list(short_command(rng, inputs)),
    ]
    return rng.choice(own + shared)


def episode(rng: random.Random, inputs: Inputs, mfm: bool) -> Iterator[str]:
    bare = "tc" in inputs
    dack, tc = ("dack_n", "tc") if bare else ("dack2_n", "dmatc")
    dma, unrest = rng.random() < 0.5, rng.choice([0, 0.002, 0.02])
    host_bytes = rng.choice([range(256), range(256), [0xFF], [0x00], [0xFE, 0xFF]])
    command = transfer(rng, inputs, mfm)

    if rng.random() < 0.7:
        yield "reset" if bare else "poke cr0 18"
    if not bare:
        yield from ("set cds=1", "set rdy_n=0", "poke cr0 1C", "poke cr2 02", "poke cr1 0A")
        yield f"set shen_n={rng.randrange(2)}"
    yield pause(rng, 2)
    config = [] if is_nec(inputs) else [0x12, rng.choice([0, 0, 1, 2, 3])]
    yield from poke_bytes(rng, inputs, [*config, 0x03, 0xF1, 2 + (not dma), *command])
    for _ in range(rng.choice([100, 1500, 3000])):
        yield pause(rng, 20 if mfm else 40)
        writes = command[0] & 0x1F in (0x05, 0x09, 0x0D, *SCANS)
        access = [f"poke data {rng.choice(host_bytes):02X}" if writes else "read data"]
        if dma:  # at times a verify cycle, and rarely with terminal count
            access = [f"set {tc}={int(rng.random() < 0.002)}", *access[rng.random() < 0.1 :]]
            access = [f"set {dack}=0", *access, f"set {tc}=0", f"set {dack}=1"]
        yield from ["read status", *access]
        if rng.random() < unrest:
            yield from disturbance(rng, inputs)
    yield from ["read data", "wait 30us"] * 7
    if not bare:
        yield from (f"set cds={rng.randrange(2)}", f"set srsel_n={rng.randrange(2)}", "poke cr1 0C")
    for _ in range(rng.choice([0, 3, 30])):
        yield from short_command(rng, inputs)
        yield from disturbance(rng, inputs) if rng.random() < 0.2 else []
    yield pause(rng, rng.choice([1, 12000]))


def read_ids(mfm: bool) -> list[str]:
    return [f"command {0x4A if mfm else 0x0A:02X} 00", "result"] * 16


def traffic(rng: random.Random, inputs: Inputs) -> Iterator[str]:
    yield from ("drive 0 rpm=2000 cylinders=2", "insert 0 blank", "insert 1 blank protected")
    yield from [] if "tc" in inputs else ["write cr0 1C"]
    yield "command 03 F1 02"
    yield from rough_tracks(rng, has_mfm=True, marked=True, read=read_ids)
    for _ in range(TRACKS // 2):
        mfm = rng.random() < 0.6
        yield from track(rng, mfm, (0xF8, 0xFB, 0xFB, 0xFA))
        for _ in range(EPISODES_ON_EACH):
            lines = list(episode(rng, inputs, mfm))
            lasting = {pin: most for pin, most in inputs.items() if pin != "reset"}
            yield from meddle(rng, lasting, RESTS, lines) if rng.random() < 0.3 else lines
