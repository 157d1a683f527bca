"""The ALR message of ICAO Doc 4444, and what is said in calls."""

from collections.abc import Iterator
from datetime import datetime

from ladsim_gui.core.events import Phase
from ladsim_gui.core.flight.geodesy import Position, distance_m
from ladsim_gui.core.flight.terrain import Place
from ladsim_gui.core.message_lines import Line
from ladsim_gui.core.notation import format_altitude, format_clock, format_position, utc_at
from ladsim_gui.core.rescue.information import Contact, FiledPlan
from ladsim_gui.core.units import METRES_PER_FOOT, MINUTE_MS, MPS_PER_KNOT

# An address that no real unit has.
_ORIGINATOR = "XXXXZQZX"
NO_ANSWER = "You call the crew. No answer so far."
UNCONFIRMED = "Not yet confirmed safe"


def _compact(position: Position) -> str:
    latitude, longitude = (divmod(round(abs(degrees) * 60), 60) for degrees in position)
    sides = "NS"[position.latitude_deg < 0], "EW"[position.longitude_deg < 0]
    return f"{latitude[0]:02d}{latitude[1]:02d}{sides[0]}{longitude[0]:03d}{longitude[1]:02d}{sides[1]}"


def _hours_minutes(duration_ms: float) -> str:
    hours, minutes = divmod(round(duration_ms / MINUTE_MS), 60)
    return f"{hours:02d}{minutes:02d}"


def _plain(text: str) -> str:
    """Brackets, hyphens and strokes are the message's own punctuation."""
    return " ".join("".join(each if each.isalnum() else " " for each in text).split())


def _aerodrome(place: Place | None) -> str:
    return place.name if place and place.is_airport else "ZZZZ"


def field_19(plan: FiledPlan) -> str:
    extra, persons = plan.supplementary, plan.aircraft.persons_on_board
    items = {
        "E": _hours_minutes(plan.endurance_ms),
        "P": "TBN" if persons is None else str(persons),
        "R": extra.radio,
        "S": extra.survival,
        "J": extra.jackets,
        "D": plan.rafts and f"{plan.rafts:02d} {plan.rafts * extra.raft_places:03d} C YELLOW",
        "A": _plain(extra.colours).upper(),
    }
    return " ".join(f"{letter}/{value}" for letter, value in items.items() if value)


def _field_20(operator_knows: bool, plan: FiledPlan, contact: Contact | None, start_utc: datetime) -> Line:
    meaning = (
        "Field 20: operator, last unit in contact, when, frequency, last position and its time, action taken."
    )
    action = "OPERATOR INFORMED" if operator_knows else "OPERATOR BEING INFORMED"
    if contact is None:
        return Line(f"-{plan.aircraft.designator} {_ORIGINATOR} NIL NIL NIL NIL {action} NIL)", meaning)
    time = f"{utc_at(start_utc, contact.t_ms):%H%M}"
    where = f"{_compact(contact.position)} {time} CREW REPORT"
    text = f"-{plan.aircraft.designator} {_ORIGINATOR} {time} 127.9 {where} {action} NIL)"
    return Line(text, meaning, contact.position)


def alr_lines(
    phase: Phase,
    reason: str,
    plan: FiledPlan,
    code: str,
    contact: Contact | None,
    start_utc: datetime,
    *,
    operator_knows: bool,
) -> tuple[Line, ...]:
    aircraft, origin, destination = plan.aircraft, plan.origin, plan.destination
    en_route_ms = (
        1000 * distance_m(origin.position, destination.position) / plan.speed_mps if destination else 0
    )
    points = {"DEP": origin, "DEST": destination}
    other = [
        f"{key}/{_compact(each.position)}" for key, each in points.items() if each and not each.is_airport
    ]
    other += [f"TYP/{_plain(aircraft.type) or 'UNKNOWN'}", f"OPR/{aircraft.designator}", "RMK/EXERCISE"]
    level = f"N{plan.speed_mps / MPS_PER_KNOT:04.0f}F{plan.altitude_m / METRES_PER_FOOT / 100:03.0f}"
    return (
        Line(
            f"(ALR-{phase.name}/{_ORIGINATOR}/{_plain(reason)}",
            "Fields 3 and 5: the phase, who declares it, and why.",
        ),
        Line(
            f"-{_plain(aircraft.callsign)}/A{code}-IS",
            "Fields 7 and 8: call sign, transponder code, flight rules.",
        ),
        Line(
            f"-ZZZZ/{plan.wake}-S/C", "Fields 9 and 10: type (ZZZZ: see TYP/), wake category and equipment."
        ),
        Line(f"-{_aerodrome(origin)}{start_utc:%H%M}", "Field 13: departure and its time (ZZZZ: see DEP/)."),
        Line(f"-{level} DCT", "Field 15: true speed in knots, flight level and route."),
        Line(
            f"-{_aerodrome(destination)}{_hours_minutes(en_route_ms)}",
            "Field 16: destination and time en route.",
        ),
        Line(f"-{' '.join(other)}", "Field 18: other information."),
        Line(
            f"-{field_19(plan)}",
            "Field 19: endurance, persons, radios, survival gear, jackets, rafts, colours.",
        ),
        _field_20(operator_knows, plan, contact, start_utc),
    )


def contact_lines(contact: Contact | None, start_utc: datetime, *, in_contact: bool) -> Iterator[Line]:
    if not in_contact:
        yield Line("We cannot raise the crew.", "They may be too busy to talk, or down.")
    if contact:
        clock = format_clock(start_utc, contact.t_ms)
        yield Line(
            f"At {clock} the crew said: {contact.word.value}, {contact.remark}.", "The crew's own account."
        )
        where = f"{format_position(*contact.position)}, {format_altitude(contact.altitude_m)}"
        yield Line(
            f"They were at {where}.", "As the crew read it out, to the nearest minute.", contact.position
        )


def contact_text(contact: Contact | None, start_utc: datetime, *, in_contact: bool = True) -> str:
    return " ".join(line.text for line in contact_lines(contact, start_utc, in_contact=in_contact))


def crew_text(contact: Contact) -> str:
    where = f"{format_position(*contact.position)}, {format_altitude(contact.altitude_m)}"
    return f"{contact.word.value[0].upper()}{contact.word.value[1:]}, {contact.remark}. Position {where}."


def notification_text(plan: FiledPlan) -> str:
    return f"The LADR notifies you of a distress tracking alert from {plan.aircraft.callsign}."


def flight_line(plan: FiledPlan) -> Line:
    persons, bound = (
        plan.aircraft.persons_on_board,
        f", for {plan.destination.name}" if plan.destination else "",
    )
    aboard = "persons on board not known" if persons is None else f"{persons} on board"
    return Line(
        f"The flight is {plan.aircraft.callsign}{bound}, {aboard}.", "The Flight tab now has its details."
    )


def phase_line(phase: Phase) -> Line:
    return Line(f"Our phase is {phase.name}.", "Every message names the phase in force (GADSS 4.11).")


def told_by_ats_line(phase: Phase, t_ms: int, start_utc: datetime) -> Line:
    return Line(
        f"ATS told us of {phase.name} at {format_clock(start_utc, t_ms)}.",
        "ATS tells the operator before the RCC, except in the distress phase (GADSS 4.21).",
    )


def safe_line() -> Line:
    return Line(
        "We confirm that the flight is safe.", "One of the two confirmations needed to close the case."
    )


def answer_subject(contact: Contact | None) -> str:
    """The crew's own word leads, so that a MAYDAY is not read as good news."""
    if contact is None:
        return "No contact"
    return "The flight is safe" if contact.word.is_safe else f"In contact: {contact.word.value}"
