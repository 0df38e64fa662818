#!/usr/bin/env python3
"""Make a scenario of careless host traffic. It expects nothing: lockstep is the judge.

usage: random_traffic.py PART SEED
"""

import binascii
import random
import sys
from collections.abc import Iterator

EPISODES = 120
INPUTS = ("ip_n", "tr00_n", "wprt_n", "rd_n")


def field(mfm: bool, mark: int, body: bytes) -> str:
    crc = binascii.crc_hqx(b"\xa1" * 3 * mfm + bytes([mark]) + body, 0xFFFF).to_bytes(2, "big")
    opening = f"00*12 A1:FB*3 {mark:02X}" if mfm else f"00*6 {mark:02X}:C7"
    return f"{opening} {(body + crc).hex(' ')} {'4E*22' if mfm else 'FF*11'}"


def track(rng: random.Random, mfm: bool) -> Iterator[str]:
    """Laid at a wrong clock, to make the separator work, with noise at the end."""
    lay = f"lay 0 {'mfm' if mfm else 'fm'}"
    yield f"clock {rng.choice([8, 8, 8, rng.uniform(6.4, 10.4)]):.2f}MHz"
    yield f"{lay} at=0 00*8"
    for sector in range(1, 4 if mfm else 2):
        yield f"{lay} {field(mfm, 0xFE, bytes([0, 0, sector, 0]))}"
        yield f"{lay} {field(mfm, rng.choice([0xFB, 0xF8]), rng.randbytes(128))}"
    noise = (f"{rng.randrange(256):02X}:{rng.randrange(256):02X}" for _ in range(40))
    yield f"{lay} {' '.join(noise)}"
    yield "clock 8MHz"


def pause(rng: random.Random, longest_us: float) -> str:
    return f"wait {125 * rng.randrange(int(8 * longest_us))}ns"


def command(rng: random.Random) -> int:
    """Mostly ones that get somewhere soon: transfers, with no spin-up and no settling."""
    code = rng.randrange(256) | rng.choice([0x80, 0x80, 0])
    return code if rng.random() < 0.2 or code & 0xF0 == 0xD0 else code & ~0x04 | 0x08


def disturbance(rng: random.Random, mfm: bool) -> Iterator[str]:
    pin = rng.choice(INPUTS)
    hold = pause(rng, rng.choice([1, 40]))
    yield from rng.choice(
        [
            [f"poke command {command(rng):02X}"],
            [f"poke command D{rng.randrange(16):X}"],
            [f"poke {rng.randrange(1, 4)} {rng.randrange(4):02X}"],
            [f"set dden_n={mfm:d}", hold, f"set dden_n={not mfm:d}"],
            [f"set {pin}=0", hold, f"set {pin}=1", hold, f"release {pin}"],
            ["set rd_n=0", "set rd_n=1", pause(rng, 1)] * 9 + ["release rd_n"],
            ["select none", hold, "select 0"],
            ["set mr_n=0", f"poke {rng.randrange(4)} 00", hold, "set mr_n=1"],
        ]
    )


def episode(rng: random.Random, mfm: bool) -> Iterator[str]:
    code = command(rng)
    writes = code & 0xE0 == 0xA0 or code >= 0xF0
    unrest = rng.choice([0, 0.002, 0.05])
    yield from (
        "write command D0",
        "poke track 00",
        f"poke sector 0{rng.randint(1, 3 if mfm else 1)}",
    )
    yield f"poke command {code:02X}"
    for _ in range(rng.choice([5, 100, 1000])):
        yield pause(rng, 30 if mfm else 60)
        byte = rng.choice([rng.randrange(256), rng.randrange(0xF5, 0x100)])
        yield f"poke data {byte:02X}" if writes else f"read {rng.choice([0, 0, 1, 2, 3, 3, 3])}"
        if rng.random() < unrest:
            yield from disturbance(rng, mfm)
    yield "read status"


def scenario(part: str, seed: str) -> str:
    rng = random.Random(seed)
    lines = [f"part {part}", "drive 0 rpm=2000 cylinders=1", "insert 0 blank"]
    for _ in range(EPISODES // 4):
        mfm = rng.random() < 0.6
        lines += [f"set dden_n={not mfm:d}", *track(rng, mfm)]
        for _ in range(4):
            lines += episode(rng, mfm)
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    sys.stdout.write(scenario(sys.argv[1], sys.argv[2]))
