"""Crew alerting in the manner of CS 25.1322 (AMC1 LAD.280)."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum

from ladsim_gui.core.events import CautionRaised
from ladsim_gui.core.timeline import Timeline


class Level(IntEnum):
    MEMO = 0
    ADVISORY = 1
    CAUTION = 2
    WARNING = 3


@dataclass(frozen=True, slots=True)
class Alert:
    level: Level
    title: str
    notes: tuple[str, ...] = ()
    # What to set or whom to call, and how: ("ATC", "NOTIFY").
    actions: tuple[tuple[str, str], ...] = ()


class CrewAlerting:
    def __init__(self, timeline: Timeline) -> None:
        self.shown: tuple[Alert, ...] = ()
        self._unacknowledged: set[str] = set()
        self._timeline = timeline

    @property
    def master_caution(self) -> bool:
        return bool(self._unacknowledged)

    def show(self, alerts: Iterable[Alert]) -> None:
        """An alert goes when its cause goes, and sounds again if it comes back."""
        known = {alert.title for alert in self.shown}
        self.shown = tuple(sorted(alerts, key=lambda alert: -alert.level))
        self._unacknowledged &= {alert.title for alert in self.shown}
        for alert in self.shown:
            if alert.title not in known and alert.level is Level.CAUTION:
                self._unacknowledged.add(alert.title)
                self._timeline.emit(CautionRaised(self._timeline.now_ms, alert.title))

    def acknowledge(self) -> None:
        """Puts out the master light. The message stays."""
        self._unacknowledged.clear()
