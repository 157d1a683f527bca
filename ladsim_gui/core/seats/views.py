"""The plain values that a seat is shown. A seat can learn nothing that has no field here."""

from dataclasses import dataclass, field, fields
from typing import Annotated, Any

from pydantic import Field

from ladsim_gui.core.events import MessageReceived, Phase
from ladsim_gui.core.flight.trajectory import FlightState
from ladsim_gui.core.on_scene.settings import Kind
from ladsim_gui.core.phraseology import Phrase, Seat, Station
from ladsim_gui.core.recording.deck import DeckState, Guidance
from ladsim_gui.core.recording.plotted import DeskState, Place, PlottedFix, Time
from ladsim_gui.core.recording.records import Utc
from ladsim_gui.core.rescue.planning import Cover, Target
from ladsim_gui.core.rescue.planning.worksheet import Line as WorksheetLine


@dataclass(frozen=True, slots=True)
class Briefing:
    start_utc: Utc
    # The point of departure to a whole degree, for the map to open on.
    around: Place


@dataclass(frozen=True, slots=True)
class Clock:
    """In whole seconds."""

    t_ms: Time
    playing: bool
    speed: int


@dataclass(frozen=True, slots=True)
class Member:
    seat: Seat
    name: str
    connected: bool


@dataclass(frozen=True, slots=True)
class Instruments:
    deck: DeckState
    guidance: Guidance
    hears_homing: bool


@dataclass(frozen=True, slots=True)
class CrewChoices:
    callsign: str
    words: dict[Station, dict[Phrase, str]]
    manoeuvres: tuple[tuple[str, str, str], ...]
    ceiling_ft: float
    large_airports_only: bool
    engineer_at_hand: bool


@dataclass(frozen=True, slots=True)
class CaseView:
    facts: dict[str, str]
    advice: str
    details: dict[str, str]
    ticked: tuple[str, ...]
    calling: bool
    sitrep_draft: str
    other_rccs: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class UnitView:
    name: str
    kind: Kind
    status: str
    due_ms: Time | None
    # None at its base.
    position: Place | None
    caution: str


@dataclass(frozen=True, slots=True)
class SearchView:
    datum: str = ""
    datum_is_typed: bool = False
    target: Target | None = None
    cover: Cover | None = None
    summary: str = ""
    worksheet: tuple[WorksheetLine, ...] = ()
    corners: tuple[Place, ...] = ()
    waypoints: tuple[Place, ...] = ()
    units: tuple[UnitView, ...] = ()


@dataclass(frozen=True, slots=True)
class PartyView:
    """The desk of the ATS unit or the operator."""

    details: dict[str, str]
    # The phase of the ATS unit, as far as this seat has been told.
    phase: Phase | None
    duties: tuple[str, ...]
    controls_tracking: bool


@dataclass(frozen=True, slots=True)
class Heard:
    """An event in its seat's words, with the fields of `ladsim run --json` that the seat may know."""

    t_ms: Time
    words: str
    facts: dict[str, Any]


@dataclass(slots=True)
class Picture:
    """All that a seat knows, or what is new to it. A value replaces the one before, and a list grows."""

    briefing: Briefing | None = None
    clock: Clock | None = None
    roster: Annotated[tuple[Member, ...], Field(max_length=200)] | None = None
    instruments: Instruments | None = None
    flight: FlightState | None = None
    choices: CrewChoices | None = None
    desk: DeskState | None = None
    case: CaseView | None = None
    search: SearchView | None = None
    party: PartyView | None = None
    events: list[Heard] = field(default_factory=list)
    fixes: list[PlottedFix] = field(default_factory=list)
    messages: list[MessageReceived] = field(default_factory=list)
    log: list[tuple[Time, str]] = field(default_factory=list)
    sitreps: list[tuple[Time, str]] = field(default_factory=list)

    def add(self, news: "Picture") -> set[str]:
        """Returns the names of the fields that changed."""
        changed = {name for name in VALUES if getattr(news, name) is not None}
        for name in changed:
            setattr(self, name, getattr(news, name))
        for name in LISTS:
            getattr(self, name).extend(getattr(news, name))
        return changed | {name for name in LISTS if getattr(news, name)}


VALUES = tuple(each.name for each in fields(Picture) if each.default is None)
LISTS = tuple(each.name for each in fields(Picture) if each.default is not None)
