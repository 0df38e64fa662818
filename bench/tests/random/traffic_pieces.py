"""What the random traffic of every core is made of."""

import random
from collections.abc import Callable, Iterable, Iterator

from bench.tests.support.handmade import field

Inputs = dict[str, int]  # each pin's highest value

TRACKS, EPISODES_ON_EACH, ROUGH_TRACKS = 16, 4, 3


def track(rng: random.Random, mfm: bool, marks: tuple[int, ...]) -> Iterator[str]:
    """Laid at a wrong rate, to make the separator work, with noise at the end."""
    name, kbps = ("mfm", 250) if mfm else ("fm", 125)
    yield f"density {name} {round(kbps * rng.choice([1, 1, 1, rng.uniform(0.8, 1.3)]))}"
    yield f"lay 0 {name} at=0 00*8"
    for sector in range(1, 4 if mfm else 2):
        yield f"lay 0 {name} {field(mfm, 0xFE, bytes([0, 0, sector, 0]))}"
        yield f"lay 0 {name} {field(mfm, rng.choice(marks), rng.randbytes(128))}"
    noise = (f"{rng.randrange(256):02X}:{rng.randrange(256):02X}" for _ in range(40))
    yield f"lay 0 {name} {' '.join(noise)}"
    yield f"density {name} {kbps}"
    yield from rng.choice([[], [], *flaws(rng, name)])


def flaws(rng: random.Random, density: str) -> list[list[str]]:
    """A good drive again, weak bits, noise, a sector longer than its track, and a blank disk."""
    mfm = density == "mfm"
    data_mark = "A1:FB*3 FB" if mfm else "FB:C7"
    return [
        ["impair 0"],
        [f"impair 0 jitter={rng.choice([200, 600])}ns dropouts=2 dropout=60us"],
        [f"impair 0 splice=200us flutter=5% flutter_rate=300Hz speed={rng.randint(-15, 15)}%"],
        [f"lay 0 {density} at=0 {field(mfm, 0xFE, bytes([0, 0, 1, 3]))} 00*12 {data_mark}"],
        ["eject 0", "insert 0 blank"] if rng.random() < 0.3 else [],
    ]


def rough_track(rng: random.Random, mfm: bool, marked: bool) -> Iterator[str]:
    """Runs that are nearly sync fields, with so much jitter that the separator has to choose."""
    name = "mfm" if mfm else "fm"
    yield from (f"density {name} {250 if mfm else 125}", "insert 0 blank", f"lay 0 {name} at=0 00")
    for _ in range(20 if mfm else 10):
        run = rng.choice(["00", "00", "FF", "AA", "92 49 24 DB 6D", rng.randbytes(3).hex(" ")])
        runs = " ".join([run] * rng.randint(1, 4))
        yield f"lay 0 {name} {runs} 00*{rng.randint(1, 4)} {rng.randrange(256):02X}"
        if marked:
            bare_id = " ".join(field(mfm, 0xFE, rng.randbytes(4)).split()[1:-1])
            yield f"lay 0 {name} 00*{rng.randint(1, 5)} {bare_id}"
    jitter = rng.choice([150, 250, 400]) * (2 - mfm)
    yield f"impair 0 jitter={jitter}ns speed={rng.randint(-25, 25)}%"


def rough_tracks(
    rng: random.Random, has_mfm: bool, marked: bool, read: Callable[[bool], Iterable[str]]
) -> Iterator[str]:
    """The first is FM. `read` is told whether each is MFM."""
    for number in range(ROUGH_TRACKS):
        mfm = has_mfm and number > 0
        yield from rough_track(rng, mfm, marked)
        yield from read(mfm)
    yield "impair 0"


def pause(rng: random.Random, longest_us: float) -> str:
    return f"wait {125 * rng.randrange(int(8 * longest_us))}ns"


def meddle(rng: random.Random, inputs: Inputs, rests: Inputs, hold: list[str]) -> list[str]:
    """Takes a pin away from the board for a while. It rests at its highest unless `rests` says."""
    pin = rng.choice(list(inputs))
    rest = rests.get(pin, inputs[pin])
    other = inputs[pin] - rest if rng.random() < 0.5 else rng.randint(0, inputs[pin])
    return [f"set {pin}={other:X}", *hold, f"set {pin}={rest:X}", f"release {pin}"]


def runts(rng: random.Random, pin: str) -> list[str]:
    return [*[f"set {pin}=0", f"set {pin}=1", pause(rng, 1)] * 9, f"release {pin}"]
