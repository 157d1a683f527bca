"""Commands as they are written in a scenario's script and after --do."""

import math
from collections.abc import Collection

from ladsim_gui.core.commands import NAMED_COMMANDS, Command, DeclarePhase, Squawk, Tune
from ladsim_gui.core.events import Phase
from ladsim_gui.core.flight.plan import Divert, Fly, SelectAltitude, SelectHeading
from ladsim_gui.core.flight.terrain import Place
from ladsim_gui.core.rescue.case import Call
from ladsim_gui.core.rescue.desk_commands import LeaveDesk, TakeDesk
from ladsim_gui.core.rescue.information import Party
from ladsim_gui.core.units import METRES_PER_FOOT
from ladsim_gui.formats.airports import find_airport
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.toml_document import did_you_mean

_WITH_A_VALUE = [
    "fly=MANOEUVRE",
    "heading=DEGREES",
    "altitude=FEET",
    "divert=ICAO",
    "tune=MHZ",
    "squawk=CODE",
    "declare=PHASE",
]
_AT_THE_DESK: dict[str, Command] = {
    "close-case": DeclarePhase(None),
    "take-desk": TakeDesk(),
    "leave-desk": LeaveDesk(),
}


def airport_place(code: str, origin: str) -> Place:
    airport = find_airport(code.strip().upper())
    if airport is None:
        raise InputError(f"{origin}: no airport has the ICAO code '{code}'")
    return Place(airport.icao, airport.position, airport.elevation_m)


def _number(text: str, most: float, origin: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value <= most:
        raise InputError(f"{origin}: '{text}' is not a number from 0 to {most:.0f}")
    return value


def parse_command(text: str, manoeuvres: Collection[str], origin: str) -> Command:
    name, equals, value = (part.strip() for part in text.lower().replace("_", "-").partition("="))
    match name if equals else None:
        case None if name in NAMED_COMMANDS:
            return NAMED_COMMANDS[name]
        case "fly" if value in manoeuvres:
            return Fly(value)
        case "fly":
            hint = did_you_mean(value, list(manoeuvres))
            raise InputError(f"{origin}: this aircraft has no manoeuvre '{value}'; {hint}")
        case "heading":
            return SelectHeading(None if value == "route" else _number(value, 360, origin))
        case "altitude":
            return SelectAltitude(_number(value, 55_000, origin) * METRES_PER_FOOT)
        case None if name in _AT_THE_DESK:
            return _AT_THE_DESK[name]
        case "call" if value in tuple(Party):
            return Call(Party(value))
        case "tune":
            return Tune(round(1000 * _number(value, 137, origin)))
        case "squawk":
            return Squawk(value)
        case "divert":
            return Divert(airport_place(value, origin))
        case "declare" if value.upper() in Phase.__members__:
            return DeclarePhase(Phase[value.upper()])
        case "declare":
            raise InputError(f"{origin}: the phase must be one of {', '.join(Phase.__members__)}")
    hint = did_you_mean(text, [*NAMED_COMMANDS, *_AT_THE_DESK, "call=ats", "call=operator", *_WITH_A_VALUE])
    raise InputError(f"{origin}: unknown command '{text}'; {hint}")
