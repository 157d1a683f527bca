"""The operator's control centre. It has the manifest, and a link of its own to the crew."""

from collections.abc import Callable
from datetime import datetime

from ladsim_gui.core.events import Phase
from ladsim_gui.core.message_lines import Line
from ladsim_gui.core.network.notices import exercise_message
from ladsim_gui.core.parties import wording
from ladsim_gui.core.parties.crew import Crew
from ladsim_gui.core.phraseology import Station
from ladsim_gui.core.rescue.case import Case
from ladsim_gui.core.rescue.information import Contact, FiledPlan, Party, Report
from ladsim_gui.core.timeline import Timeline


class Operator:
    def __init__(
        self,
        timeline: Timeline,
        start_utc: datetime,
        plan: FiledPlan,
        crew: Crew,
        case: Case,
        share_track: Callable[[], None],
        tell_ats: Callable[[Contact], None],
    ) -> None:
        self._timeline = timeline
        self._start_utc = start_utc
        self._plan = plan
        self._crew = crew
        self._case = case
        self._share_track = share_track
        self._tell_ats = tell_ats
        # The phase that ATS has given, and when.
        self._phase: tuple[Phase, int] | None = None
        self._last_contact: Contact | None = None
        self._has_been_called_by_crew = False
        crew.listeners[Station.COMPANY] = self._hear

    def hear_from_ats(self, phase: Phase | None) -> None:
        self._phase = (phase, self._timeline.now_ms) if phase else None

    def answer_rcc(self, address: str | None) -> None:
        known = address is None or self._plan.aircraft.has_address(address)
        lines = (
            [] if known else [Line(f"None of our aircraft has the address {address}.", "It may be miscoded.")]
        )
        report, subject = Report(Party.OPERATOR), "Not one of ours"
        if known or self._has_been_called_by_crew:
            now = self._crew.answer(Station.COMPANY)
            self._last_contact = now or self._last_contact
            safe = now is not None and now.word.is_safe
            goods = f"Dangerous goods: {self._plan.supplementary.dangerous_goods}."
            lines += [
                wording.flight_line(self._plan),
                Line(goods, "From the cargo manifest. Tell the rescue units."),
            ]
            lines += [wording.told_by_ats_line(*self._phase, self._start_utc)] if self._phase else []
            lines += wording.contact_lines(self._last_contact, self._start_utc, in_contact=now is not None)
            lines += [wording.safe_line()] if safe else []
            report = Report(Party.OPERATOR, self._plan, self._last_contact, safe, contact_lost=now is None)
            subject = wording.answer_subject(now)
            self._share_track()
        message = exercise_message(self._timeline.now_ms, "call", "OPS", subject, *lines)
        self._case.receive(report, message, answers_call=True)

    def _hear(self, contact: Contact) -> None:
        self._last_contact, self._has_been_called_by_crew = contact, True
        if not contact.word.is_safe:
            self._tell_ats(contact)
