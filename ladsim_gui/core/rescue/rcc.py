"""The rescue coordination centre's case. With no one at the desk it raises the phase by itself."""

from collections import Counter
from datetime import datetime
from enum import Enum

from pydantic import Field

from ladsim_gui.core.beacon.signal import Cause, Equipment, Fix, Signal, SignalKind
from ladsim_gui.core.commands import RefusedError
from ladsim_gui.core.events import Event, FixReceived, MessageReceived, Phase, PhaseChanged
from ladsim_gui.core.flight.geodesy import Position
from ladsim_gui.core.identity import AircraftIdentity
from ladsim_gui.core.notation import format_duration
from ladsim_gui.core.rescue.datum import Datum, next_datum
from ladsim_gui.core.rescue.messages import Messages
from ladsim_gui.core.settings import Settings
from ladsim_gui.core.timeline import Alarm, Timeline
from ladsim_gui.core.units import to_ms

# A beacon on the surface slows to a burst in two minutes, so silence means little for longer.
_SILENCE_AT_REST_MS = 400_000


class RescueSettings(Settings):
    silence_s: float = Field(
        120.0, ge=30, le=3600, description="Silence after which the signal counts as stopped"
    )
    cancellation_signals: int = Field(
        3, ge=1, le=10, description="Bursts in a row that confirm a cancellation"
    )


class Status(Enum):
    NO_ALERT = "No alert"
    OVERHEARD = "121.5 MHz heard, position unknown"
    TRANSMITTING = "Signal being received"
    STOPPED = "Signal stopped, not cancelled"
    CANCELLED = "Cancelled from the aircraft"


class RescueCentre:
    def __init__(
        self, timeline: Timeline, settings: RescueSettings, aircraft: AircraftIdentity, start_utc: datetime
    ) -> None:
        self.status = Status.NO_ALERT
        self.phase: Phase | None = None
        self.fixes: list[Fix] = []
        self.datum: Datum | None = None
        # The latest distress signal, with or without a position.
        self.last_signal: Signal | None = None
        self.inbox: list[MessageReceived] = []
        self.log: list[tuple[int, str]] = []
        self._timeline = timeline
        self._settings = settings
        self._messages = Messages(aircraft, start_utc)
        # Each beacon that has alerted and not cancelled, with the cause it last gave.
        self._alerting: dict[tuple[Equipment, str], Cause | None] = {}
        self._cancellations: Counter[tuple[Equipment, str]] = Counter()
        self._last_heard_ms = 0
        self._silence = Alarm(timeline, self._notice_silence)

    @property
    def best_position(self) -> Position | None:
        """With no distress fix, the last routine report is all there is."""
        return self.datum.position if self.datum else self.fixes[-1].position if self.fixes else None

    def receive(self, signal: Signal) -> None:
        if signal.position and signal.valid_t_ms is not None:
            self._plot(
                Fix(signal.position, signal.altitude_m, signal.valid_t_ms, self._timeline.now_ms, signal)
            )
        if signal.kind is SignalKind.ROUTINE:
            return
        self._last_heard_ms = self._timeline.now_ms
        if signal.kind is SignalKind.DEACTIVATION:
            self._receive_cancellation(signal)
        else:
            self._receive_activation(signal)
        if self.status is Status.TRANSMITTING:
            slow = signal.cause is Cause.CRASH or (self.datum is not None and self.datum.at_rest)
            silence_ms = max(to_ms(self._settings.silence_s), _SILENCE_AT_REST_MS if slow else 0)
            self._silence.set(self._last_heard_ms + silence_ms)

    def hear_of_homing(self, listener: Position, range_m: float) -> None:
        self._file(self._messages.overflight(self._timeline.now_ms, listener, range_m))
        if self.status is Status.NO_ALERT:
            self.status = Status.OVERHEARD
        self._raise_phase(Phase.INCERFA, "a beacon was heard on 121.5 MHz")

    def declare(self, phase: Phase | None) -> None:
        """The coordinator's own decision. None closes the case."""
        if phase is None and self.phase is None:
            raise RefusedError("There is no open case.")
        if phase is None and self.status in (Status.TRANSMITTING, Status.STOPPED):
            raise RefusedError(
                "The alert has not been cancelled. A signal that stops may mean a crash.", "GADSS 4.22"
            )
        if phase != self.phase:
            self._set_phase(phase, "decided by the coordinator")

    def _plot(self, fix: Fix) -> None:
        self.fixes.append(fix)
        self._timeline.emit(FixReceived(fix.received_t_ms, fix))
        if fix.signal.kind is SignalKind.ACTIVATION:
            was_at_rest = self.datum is not None and self.datum.at_rest
            self.datum = next_datum(self.datum, self.fixes)
            if self.datum.at_rest and not was_at_rest:
                self._note("The transmitter is at rest: datum narrowed to 200 m")

    def _receive_activation(self, signal: Signal) -> None:
        beacon = signal.equipment, signal.aircraft_address
        self._cancellations[beacon] = 0
        if self.status is Status.STOPPED:
            self._note("Signal received again")
        lost_position = self.last_signal and self.last_signal.position and not signal.position
        is_new = beacon not in self._alerting or self._alerting[beacon] is not signal.cause
        self.status, self.last_signal, self._alerting[beacon] = Status.TRANSMITTING, signal, signal.cause
        if is_new:
            self._file(self._messages.alert(self._timeline.now_ms, signal))
            if signal.cause is Cause.CRASH:
                self._raise_phase(Phase.DETRESFA, "crash sensor signal")
            elif signal.equipment.tracks_in_flight:
                self._raise_phase(Phase.ALERFA, "a distress tracking alert starts at the alert phase")
            else:
                self._raise_phase(Phase.DETRESFA, "a distress beacon is transmitting")
        elif lost_position and len(self._alerting) == 1:
            self._note("Signals are arriving without a position")

    def _receive_cancellation(self, signal: Signal) -> None:
        beacon = signal.equipment, signal.aircraft_address
        self._cancellations[beacon] += 1
        # A satcom report carries its own check, so one is enough.
        needed = 1 if signal.equipment is Equipment.HRT else self._settings.cancellation_signals
        if self._cancellations[beacon] != needed:
            return
        self._alerting.pop(beacon, None)
        self._file(self._messages.cancellation(self._timeline.now_ms, signal))
        if self._alerting:
            self._note("Another alert stands, from a beacon or an identity that has not cancelled")
            return
        self.status = Status.CANCELLED
        self._silence.cancel()
        if self.phase:
            self._note("The case stays open until ATS and the operator confirm that the flight is safe")

    def _notice_silence(self) -> None:
        self.status = Status.STOPPED
        self._note(f"No signal for {format_duration(self._timeline.now_ms - self._last_heard_ms)}")
        self._raise_phase(Phase.DETRESFA, "the signal stopped with no cancellation")

    def _raise_phase(self, phase: Phase, reason: str) -> None:
        if phase > (self.phase or 0):
            self._set_phase(phase, reason)

    def _set_phase(self, phase: Phase | None, reason: str) -> None:
        self.phase = phase
        text = f"{phase.name if phase else 'Case closed'}: {reason}"
        self._record(PhaseChanged(self._timeline.now_ms, phase, reason), text)

    def _file(self, message: MessageReceived) -> None:
        self.inbox.append(message)
        self._record(message, f"From {message.sender}: {message.subject}")

    def _record(self, event: Event, text: str) -> None:
        self._timeline.emit(event)
        self._note(text)

    def _note(self, text: str) -> None:
        self.log.append((self._timeline.now_ms, text))
