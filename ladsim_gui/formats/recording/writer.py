"""Appends records to a file from a thread of its own, and keeps what the disk will not take."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable
from pathlib import Path

from ladsim_gui.core.recording.records import Record
from ladsim_gui.formats.recording.lines import encoded

_WRITE_EVERY_S = 0.2
_RECORDS_AT_ONCE = 500


def _nothing(*_: object) -> None:
    return None


class Writer:
    """All the callables run in its thread.

    `claim` comes before the file is touched, and may raise OSError. `release` comes after the last write.
    `tell` is given the cause when writing begins to fail, and an empty one when it works again.
    `give_way` comes before each record, and may wait a moment.
    """

    def __init__(
        self,
        path: Path,
        tell: Callable[[str], None] = _nothing,
        claim: Callable[[], None] = _nothing,
        release: Callable[[], None] = _nothing,
        give_way: Callable[[], None] = _nothing,
    ) -> None:
        self.path = path
        self.failure = ""
        self._tell, self._claim, self._release, self._give_way = tell, claim, release, give_way
        self._waiting: deque[Record] = deque()
        self._backlog = bytearray()
        self._descriptor: int | None = None
        self._complete = False
        self._last_chance = threading.Event()
        self._thread = threading.Thread(target=self._work, name="ladsim recorder", daemon=True)
        self._thread.start()

    @property
    def working(self) -> bool:
        return self._thread.is_alive()

    def add(self, records: Iterable[Record]) -> None:
        self._waiting.extend(records)

    def finish(self) -> None:
        """Nothing more will be added. It goes on trying until everything is written."""
        self._complete = True

    def close(self) -> None:
        """Wait for one last try. `failure` then says whether anything was lost."""
        self._last_chance.set()
        self._thread.join()

    def _work(self) -> None:
        try:
            while True:
                last_chance, complete = self._last_chance.is_set(), self._complete
                self._try_to_write()
                if last_chance or (complete and not self.failure):
                    return
                self._last_chance.wait(_WRITE_EVERY_S)
        finally:
            if self._descriptor is not None:
                os.close(self._descriptor)
            self._release()

    def _try_to_write(self) -> None:
        failure = ""
        try:
            if self._waiting or self._backlog:
                self._write()
        except OSError as error:
            failure = error.strerror or str(error)
        changed, self.failure = bool(failure) != bool(self.failure), failure
        if changed:
            self._tell(failure)

    def _next_record(self) -> Record:
        self._give_way()
        return self._waiting.popleft()

    def _write(self) -> None:
        if self._descriptor is None:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self._claim()
            flags = os.O_WRONLY | os.O_CREAT | os.O_APPEND | getattr(os, "O_BINARY", 0)
            self._descriptor = os.open(self.path, flags, 0o666)
        while self._waiting or self._backlog:
            if not self._backlog:
                count = min(len(self._waiting), _RECORDS_AT_ONCE)
                self._backlog += encoded(self._next_record() for _ in range(count))
            # A full disk takes part of a line. The rest follows when there is room, so no line is broken.
            del self._backlog[: os.write(self._descriptor, bytes(self._backlog))]
        os.fsync(self._descriptor)
