"""Holds the records of a run in memory. Those of a very long run are packed."""

import pickle
import zlib
from collections.abc import Iterable, Iterator

from ladsim_gui.core.recording.records import Flown, Record

# Counted in records and flight samples. About four hours of a tracked flight stay ready for use.
LOOSE_AT_MOST = 20_000
# Few enough to pack between two frames.
_TO_A_BOX = 100


class Shelf:
    """The boxes never leave this process, so unpickling them trusts nobody else."""

    def __init__(self) -> None:
        self._first: list[Record] = []
        self._boxes: list[bytes] = []
        self._latest: list[Record] = []
        self._first_size = self._latest_size = 0

    def extend(self, records: Iterable[Record]) -> None:
        for record in records:
            size = len(record.samples) if isinstance(record, Flown) else 1
            if self._first_size < LOOSE_AT_MOST:
                self._first.append(record)
                self._first_size += size
                continue
            self._latest.append(record)
            self._latest_size += size
            if self._latest_size >= _TO_A_BOX:
                self._boxes.append(zlib.compress(pickle.dumps(self._latest, pickle.HIGHEST_PROTOCOL), 1))
                self._latest, self._latest_size = [], 0

    def __iter__(self) -> Iterator[Record]:
        yield from self._first
        for box in self._boxes:
            yield from pickle.loads(zlib.decompress(box))
        yield from self._latest
