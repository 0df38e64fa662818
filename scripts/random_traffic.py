"""Make a scenario of careless host traffic. It expects nothing: lockstep is the judge."""

import binascii
import random
from collections.abc import Iterator

Inputs = dict[str, int]  # each pin's highest value

TRACKS, EPISODES_ON_EACH = 16, 4
WIGGLES = 30000


def field(mfm: bool, mark: int, body: bytes) -> str:
    crc = binascii.crc_hqx(b"\xa1" * 3 * mfm + bytes([mark]) + body, 0xFFFF).to_bytes(2, "big")
    opening = f"00*12 A1:FB*3 {mark:02X}" if mfm else f"00*6 {mark:02X}:C7"
    return f"{opening} {(body + crc).hex(' ')} {'4E*22' if mfm else 'FF*11'}"


def track(rng: random.Random, mfm: bool) -> Iterator[str]:
    """Laid at a wrong rate, to make the separator work, with noise at the end."""
    name, kbps = ("mfm", 250) if mfm else ("fm", 125)
    yield "write command D0"
    yield f"density {name} {round(kbps * rng.choice([1, 1, 1, rng.uniform(0.8, 1.3)]))}"
    yield f"lay 0 {name} at=0 00*8"
    for sector in range(1, 4 if mfm else 2):
        yield f"lay 0 {name} {field(mfm, 0xFE, bytes([0, 0, sector, 0]))}"
        yield f"lay 0 {name} {field(mfm, rng.randrange(0xF8, 0xFC), rng.randbytes(128))}"
    noise = (f"{rng.randrange(256):02X}:{rng.randrange(256):02X}" for _ in range(40))
    yield f"lay 0 {name} {' '.join(noise)}"
    yield f"density {name} {kbps}"


def pause(rng: random.Random, longest_us: float) -> str:
    return f"wait {125 * rng.randrange(int(8 * longest_us))}ns"


def command(rng: random.Random) -> int:
    """Mostly ones that get somewhere soon: transfers, with no spin-up, settling or other side."""
    code = rng.randrange(256) | rng.choice([0x80, 0x80, 0])
    if rng.random() < 0.1:
        return rng.choice([0xF1, 0xFC, 0xFD, 0xFE, 0xFF, 0x44])  # the MB89311's own
    return code if rng.random() < 0.25 or code & 0xF0 == 0xD0 else code & ~0x06 | 0x08


def meddle(rng: random.Random, inputs: Inputs, mfm: bool, hold: list[str]) -> list[str]:
    """Takes a pin away from the board for a while."""
    pin = rng.choice(list(inputs))
    rest = {"dden_n": int(not mfm), "fdclock": 0}.get(pin, inputs[pin])
    other = inputs[pin] - rest if rng.random() < 0.5 else rng.randint(0, inputs[pin])
    return [f"set {pin}={other:X}", *hold, f"set {pin}={rest:X}", f"release {pin}"]


def disturbance(rng: random.Random, inputs: Inputs, mfm: bool) -> list[str]:
    hold = pause(rng, rng.choice([1, 40]))
    read_pin = next(pin for pin in ("rd_n", "raw_read_n", "fddata") if pin in inputs)
    runts = [f"set {read_pin}=0", f"set {read_pin}=1", pause(rng, 1)] * 9
    reset = ["set mr_n=0", f"poke {rng.randrange(4)} 00", hold, "set mr_n=1"]
    return rng.choice(
        [
            [f"poke command {command(rng):02X}"],
            [f"poke command D{rng.randrange(16):X}"],
            [f"poke {rng.randrange(1, 4)} {rng.randrange(4):02X}"],
            meddle(rng, inputs, mfm, [hold]),
            meddle(rng, inputs, mfm, [hold]),
            meddle(rng, inputs, mfm, reset),
            [*runts, f"release {read_pin}"],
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


def for_controller(rng: random.Random, part: str, inputs: Inputs) -> Iterator[str]:
    yield from ("density fm 125", "drive 0 rpm=2000 cylinders=1", "insert 0 blank")
    for _ in range(TRACKS):
        mfm = ("dden_n" in inputs or part.startswith("mb89311")) and rng.random() < 0.6
        yield from track(rng, mfm)
        for _ in range(EPISODES_ON_EACH):
            lines = list(episode(rng, part, inputs, mfm))
            lasting = {pin: most for pin, most in inputs.items() if pin != "mr_n"}
            yield from meddle(rng, lasting, mfm, lines) if rng.random() < 0.4 else lines


def for_support_chip(rng: random.Random, inputs: Inputs) -> Iterator[str]:
    for wiggle in range(WIGGLES):
        if wiggle % 200 == 0:  # a few busy pins at a time, so that the others have some effect
            busy = rng.choices(list(inputs), k=4)
        pin = rng.choice(busy if rng.random() < 0.8 else list(inputs))
        yield f"set {pin}={rng.randint(0, inputs[pin]):X}"
        yield "set mr_n=1" if pin == "mr_n" else pause(rng, rng.choice([0.25, 1, 4]))
        if "we_n" in inputs and rng.random() < 0.1:
            register = rng.choice([8, 9, rng.randrange(16)])
            yield f"write {register} {rng.choice([rng.randrange(256), 0xFF]):02X}"


def scenario(part: str, inputs: Inputs, seed: str) -> str:
    rng = random.Random(seed)
    lines = for_controller(rng, part, inputs) if "ip_n" in inputs else for_support_chip(rng, inputs)
    return "".join(f"{line}\n" for line in (f"part {part}", *lines))
