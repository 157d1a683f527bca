"""The rescue coordination centre's case. With no one at the desk it raises the phase by itself."""

from datetime import datetime
from enum import Enum

from pydantic import Field

from ladsim_gui.core.beacon.signal import Cause, Fix, Signal, SignalKind
from ladsim_gui.core.commands import RefusedError
from ladsim_gui.core.events import Event, FixReceived, MessageReceived, Phase, PhaseChanged
from ladsim_gui.core.identity import AircraftIdentity
from ladsim_gui.core.notation import format_duration
from ladsim_gui.core.rescue import messages
from ladsim_gui.core.rescue.datum import Datum, datum_from
from ladsim_gui.core.settings import Settings
from ladsim_gui.core.timeline import Alarm, Timeline
from ladsim_gui.core.units import to_ms

# After a crash the beacon slows to a burst in two minutes, so silence means little for longer.
_SILENCE_AFTER_CRASH_MS = 400_000


class RescueSettings(Settings):
    silence_s: float = Field(
        120.0, ge=30, le=3600, description="Silence after which the signal counts as stopped"
    )
    cancellation_signals: int = Field(
        3, ge=1, le=10, description="Signals in a row that confirm a cancellation"
    )


class Status(Enum):
    NO_ALERT = "No alert"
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
        self.cause: Cause | None = None
        self.inbox: list[MessageReceived] = []
        self.log: list[tuple[int, str]] = []
        self._timeline = timeline
        self._settings = settings
        self._aircraft = aircraft
        self._start_utc = start_utc
        self._cancellations = 0
        self._last_heard_ms = 0
        self._silence = Alarm(timeline, self._notice_silence)

    def receive(self, signal: Signal) -> None:
        self._last_heard_ms = self._timeline.now_ms
        if signal.kind is SignalKind.DEACTIVATION:
            self._receive_cancellation(signal)
        else:
            self._receive_activation(signal)
        if self.status is Status.TRANSMITTING:
            silence_ms = to_ms(self._settings.silence_s)
            if self.datum and self.datum.at_rest:
                silence_ms = max(silence_ms, _SILENCE_AFTER_CRASH_MS)
            self._silence.set(self._last_heard_ms + silence_ms)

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

    def _receive_activation(self, signal: Signal) -> None:
        now_ms = self._timeline.now_ms
        self._cancellations = 0
        if signal.position and signal.valid_t_ms is not None:
            self.fixes.append(Fix(signal.position, signal.altitude_m, signal.valid_t_ms, now_ms, signal))
            was_at_rest = self.datum is not None and self.datum.at_rest
            self.datum = datum_from(self.fixes)
            self._timeline.emit(FixReceived(now_ms, self.fixes[-1]))
            if self.datum.at_rest and not was_at_rest:
                self._note("The transmitter is at rest: datum narrowed to 200 m")
        if self.status is Status.STOPPED:
            self._note("Signal received again")
        is_new = self.status in (Status.NO_ALERT, Status.CANCELLED) or signal.cause is not self.cause
        self.status, self.cause = Status.TRANSMITTING, signal.cause
        if is_new:
            self._file(messages.alert(now_ms, signal, self._aircraft, self._start_utc))
            if signal.cause is Cause.CRASH:
                self._raise_phase(Phase.DETRESFA, "crash sensor signal")
            else:
                self._raise_phase(Phase.ALERFA, "a distress tracking alert starts at the alert phase")

    def _receive_cancellation(self, signal: Signal) -> None:
        self._cancellations += 1
        if self._cancellations == self._settings.cancellation_signals:
            self.status = Status.CANCELLED
            self._silence.cancel()
            self._file(messages.cancellation(self._timeline.now_ms, signal, self._aircraft, self._start_utc))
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
