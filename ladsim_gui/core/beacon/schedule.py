"""When each transmitter sends (for beacons, C/S T.001 and T.018). A schedule yields each wait in ms."""

import itertools
import math
from collections.abc import Iterator

from numpy.random import Generator

Schedule = Iterator[int]

CANCELLATION_BURSTS = 10
_BURSTS_AFTER_CRASH = 95
_WORST_DESIGN_LOSS = 0.9


def _between(noise: Generator, shortest_ms: int, longest_ms: int) -> int:
    return int(noise.integers(shortest_ms, longest_ms, endpoint=True))


def _first_wait_ms(noise: Generator) -> int:
    # AMC2 LAD.110(b) allows 5 s. Where in them it falls is a training assumption.
    return _between(noise, 1000, 4000)


def distress_tracking(noise: Generator) -> Schedule:
    """24 bursts 5 s apart, 18 at 10 s, then every 27 to 30 s."""
    yield _first_wait_ms(noise)
    yield from itertools.repeat(5000, 23)
    yield from itertools.repeat(10_000, 18)
    while True:
        yield _between(noise, 27_000, 30_000)


def after_crash(noise: Generator) -> Schedule:
    """The same again for about 30 minutes, then slowly, to save the battery."""
    yield from itertools.islice(distress_tracking(noise), _BURSTS_AFTER_CRASH)
    while True:
        yield _between(noise, 115_000, 125_000)


def cancellation(noise: Generator) -> Schedule:
    yield _first_wait_ms(noise)
    for _ in range(CANCELLATION_BURSTS - 1):
        yield _between(noise, 9500, 10_500)


def second_generation(noise: Generator, *, slows: bool = True) -> Schedule:
    """An ordinary second-generation beacon: 6 bursts 5 s apart, 59 at 25 to 35 s, then 115 to 125 s."""
    yield _first_wait_ms(noise)
    yield from itertools.repeat(5000, 5)
    for _ in range(59) if slows else itertools.count():
        yield _between(noise, 25_000, 35_000)
    while True:
        yield _between(noise, 115_000, 125_000)


def first_generation(noise: Generator, *, by_crash: bool = False) -> Schedule:
    """An ordinary first-generation beacon. Switched on by hand it waits a whole interval first."""
    if by_crash:
        yield _between(noise, 5000, 14_000)
    while True:
        yield _between(noise, 47_500, 52_500)


def periodic(noise: Generator, period_ms: int) -> Schedule:
    yield _first_wait_ms(noise)
    yield from itertools.repeat(period_ms)


def periodic_after_crash(noise: Generator, period_ms: int) -> Schedule:
    """At the distress rate for the 20 minutes of LAD.420, then as slowly as a beacon."""
    yield from itertools.islice(periodic(noise, period_ms), 1 + 1_200_000 // period_ms)
    yield from itertools.repeat(max(period_ms, 120_000))


def repeated_until_sure(noise: Generator, loss: float) -> Schedule:
    """Often enough that one arrives with a probability of 99.9%, all within a minute (LAD.130)."""
    repeats = math.ceil(math.log(0.001) / math.log(min(loss, _WORST_DESIGN_LOSS)) - 1e-9)
    return itertools.islice(periodic(noise, min(10_000, 55_000 // repeats)), repeats)
