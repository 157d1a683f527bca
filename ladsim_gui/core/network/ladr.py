"""The Location of an Aircraft in Distress Repository. It stores positions, and says so once."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from ladsim_gui.core.beacon.signal import Fix
from ladsim_gui.core.events import LadrNotified
from ladsim_gui.core.timeline import Timeline

RECIPIENTS = ("operator", "ats", "rcc")


@dataclass(frozen=True, slots=True)
class LadrEntry:
    fix: Fix
    operator: str
    stored_t_ms: int


class Ladr:
    def __init__(self, timeline: Timeline, notify_rcc: Callable[[LadrEntry], None]) -> None:
        self.entries: list[LadrEntry] = []
        # Each is given the address of the aircraft, with the notification of a new event.
        self.listeners: list[Callable[[str], None]] = []
        self._timeline = timeline
        self._notify_rcc = notify_rcc
        self._operators: dict[str, str] = {}
        self._waiting: dict[str, list[Fix]] = defaultdict(list)
        self._open_events: set[str] = set()

    def store(self, fix: Fix, operator: str | None) -> None:
        """The operator is mandatory, and a first-generation beacon names it only now and then."""
        address = fix.signal.aircraft_address
        self._waiting[address].append(fix)
        if operator:
            self._operators[address] = operator
        if address not in self._operators:
            return
        now_ms = self._timeline.now_ms
        self.entries += [
            LadrEntry(each, self._operators[address], now_ms) for each in self._waiting.pop(address)
        ]
        if address not in self._open_events:
            self._open_events.add(address)
            for recipient in RECIPIENTS:
                self._timeline.emit(LadrNotified(now_ms, recipient))
            self._notify_rcc(self.entries[-1])
            for listener in self.listeners:
                listener(address)

    def end_event(self, address: str) -> None:
        """The next position from this aircraft is a new distress event."""
        self._open_events.discard(address)
