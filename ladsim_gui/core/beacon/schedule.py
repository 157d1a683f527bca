"""When an ELT(DT) sends its bursts (C/S T.001 and T.018). Each schedule yields the wait before each burst."""

import itertools
from collections.abc import Iterator

from numpy.random import Generator

Schedule = Iterator[int]

CANCELLATION_BURSTS = 10
_BURSTS_AFTER_CRASH = 95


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
