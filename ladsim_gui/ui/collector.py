"""Collects Python's garbage on the GUI thread. Left to itself, a worker might do it, and delete widgets."""

import ctypes
import gc
import sys

from PySide6.QtCore import QObject, QTimer

_EVERY_MS = 1000
_THRESHOLDS = 700, 10, 10  # Python's own.
_M_MMAP_THRESHOLD, _LARGE_BYTES = -3, 1 << 20


def _return_large_blocks_when_freed() -> None:
    """glibc would learn to keep them, and each picture of the base map would leave holes in its heap."""
    if sys.platform == "linux" and (set_option := getattr(ctypes.CDLL(None), "mallopt", None)):
        set_option(_M_MMAP_THRESHOLD, _LARGE_BYTES)


class Collector(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        _return_large_blocks_when_freed()
        self._wholly = False
        self.timer = QTimer(self, interval=_EVERY_MS)
        self.timer.timeout.connect(self.collect)
        self.timer.start()

    @staticmethod
    def spare_what_exists() -> None:
        """Modules and screens stay to the end, and looking through them would take several frames."""
        gc.freeze()

    def collect_wholly_next(self) -> None:
        """A dropped simulation is full of cycles, and old enough to escape the usual rounds for minutes."""
        self._wholly = True

    def collect(self) -> None:
        generation = -1
        for count, threshold in zip(gc.get_count(), _THRESHOLDS, strict=True):
            if count <= threshold:
                break
            generation += 1
        if self._wholly or generation >= 0:
            gc.collect(2 if self._wholly else generation)
        self._wholly = False
