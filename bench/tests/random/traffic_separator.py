"""Flux that leads the separator, alone, to its limits."""

from collections.abc import Iterable, Iterator

WINDOW = 16  # ticks


def pulses(intervals: Iterable[float]) -> Iterator[str]:
    owed = 0.0
    for interval in intervals:
        ticks, owed = divmod(owed + interval, 1)
        yield from ("set flux_n=0", "set flux_n=1", f"wait {125 * int(ticks)}ns")


def after_sync(intervals: Iterable[float]) -> Iterator[str]:
    yield from ("set rst=0", "set mfm=1", "set hold=0", "set enable=0", "wait 1us", "set enable=1")
    yield from pulses([2 * WINDOW] * 96)
    yield "set hold=1"
    yield from pulses(intervals)


def drifts() -> Iterator[str]:
    """A speed, and then a peak shift, that grow so slowly that the loop follows."""
    for change in (+0.8, -0.4):
        yield from after_sync(2 * WINDOW * (1 + change * n / 3000) for n in range(3000))
    shifts = (0.8 * WINDOW * n / 1500 for n in range(1500))
    yield from after_sync(i for s in shifts for i in (2 * WINDOW + 2 * s, 4 * WINDOW - 2 * s))
