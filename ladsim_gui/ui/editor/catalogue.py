"""The commands and the happenings that an author picks from, each with the text that it stands for."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from ladsim_gui.core.commands import NAMED_COMMANDS, Control, Procedure
from ladsim_gui.core.events import Phase
from ladsim_gui.core.on_scene.orders import Task
from ladsim_gui.core.phraseology import NAMES
from ladsim_gui.core.rescue.checklist import Item
from ladsim_gui.core.rescue.planning.patterns import Pattern
from ladsim_gui.core.rescue.planning.sweep import Craft, Target
from ladsim_gui.core.scenario import Scenario
from ladsim_gui.formats.library import shipped_manoeuvres
from ladsim_gui.ui.instructor.choices import CONDITIONS, CREW, command_title, injections


@dataclass(frozen=True)
class Blank:
    """A value that an option needs. It is typed, unless there are choices."""

    name: str
    usual: str
    choices: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Option:
    title: str
    # With {} for each blank.
    template: str
    blanks: tuple[Blank, ...] = ()
    tip: str = ""

    def text(self, values: Sequence[str] = ()) -> str:
        return self.template.format(*values or [blank.usual for blank in self.blanks])

    def values_in(self, text: str) -> list[str] | None:
        """None if the text is not this option."""
        found = re.fullmatch("(.*?)".join(map(re.escape, self.template.split("{}"))), text, re.I | re.S)
        if found is None:
            return None
        pairs = zip(self.blanks, found.groups(), strict=True)
        fits = all(value in blank.choices.values() for blank, value in pairs if blank.choices)
        return [*found.groups()] if fits else None


Groups = dict[str, list[Option]]


def _one_of(name: str, choices: Mapping[str, str]) -> Blank:
    return Blank(name, next(iter(choices.values())), choices)


def _word(name: str) -> str:
    return name.lower().replace("_", "-")


def _commands(texts: Iterable[str]) -> list[Option]:
    return [Option(command_title(text), str(text)) for text in texts]


_STATION = _one_of("To", {"ATC": "atc", "The company": "company"})
_PHRASE = _one_of("Saying", {name: phrase.value for phrase, name in NAMES.items()})
_SHAPE = _one_of("Pattern", {each.full_name: each.value for each in Pattern})
_TASK = _one_of(
    "To", {"Search the datum": Task.DATUM, "Follow the plan": Task.PLAN, "Home on 121.5": Task.HOME}
)
_KNOTS = Blank("Speed (kt)", "25")
_SQUAWK = Option("Squawk a code", "squawk={}", (Blank("Code", "7700"),))
_TICK = Option(
    "Tick a checklist item", "tick={}", (_one_of("Item", {each.value: _word(each.name) for each in Item}),)
)
_DESK = (*(f"declare={phase.name}" for phase in Phase), "call=ats", "call=operator")
_DESK_ENDS = ("sitrep", "hand-over", "datum-from-fixes", "close-case")


@cache
def _worded_commands() -> Groups:
    plan = (
        _SHAPE,
        _one_of("By", {each.capitalize(): each.value for each in Craft}),
        Blank("Speed (kt)", "150"),
        Blank("Hours on scene", "3"),
    )
    target = _one_of("Object", {each.capitalize(): _word(each.name) for each in Target})
    datum = (Blank("Latitude (° N)", "52.0"), Blank("Longitude (° E)", "-13.0"), Blank("Error (NM)", "6"))
    return {
        "Steering": [
            Option("Fly a heading", "heading={}", (Blank("Heading (°)", "270"),)),
            *_commands(["heading=route"]),
            Option("Climb or descend", "altitude={}", (Blank("To (ft)", "10000"),)),
            Option("Divert", "divert={}", (Blank("Airport (ICAO code)", "EINN"),)),
        ],
        "Crew": [
            *_commands(Procedure),
            _SQUAWK,
            Option("Tune the radio", "tune={}", (Blank("Frequency (MHz)", "121.5"),)),
        ],
        "One control": _commands(Control),
        "Coordinator": [
            *_commands(_DESK),
            _TICK,
            Option("Write a note in the log", "note={}", (Blank("Note", "Alert received"),)),
            Option("Choose the search object", "choose-search-object={}", (target,)),
            Option("Set the datum", "set-datum={},{},{}", datum),
            Option("Plan a search", "plan-search={},{},{},{}", plan),
            Option("Task a search unit", "task={},{}", (Blank("Unit's name", ""), _TASK)),
            Option("Recall a search unit", "recall={}", (Blank("Unit's name", ""),)),
            *_commands(_DESK_ENDS),
        ],
        "Weather": [
            Option("The wind changes", "wind={},{}", (Blank("From (°)", "270"), _KNOTS)),
            Option(
                "The current changes", "current={},{}", (Blank("Towards (°)", "90"), Blank("Speed (kt)", "1"))
            ),
            Option("The visibility changes", "visibility={}", (Blank("To (NM)", "2"),)),
        ],
        "": [Option("Tell the trainee something", "tell={}", (Blank("Message", "The cabin crew calls."),))],
    }


def _injected(scenario: Scenario | None) -> Groups:
    groups = injections(scenario) if scenario else {}
    return {
        heading: [Option(each.title, each.command, tip=each.tip) for each in group]
        for heading, group in groups.items()
    }


def event_options(scenario: Scenario | None) -> Groups:
    return _injected(scenario) | _worded_commands()


def answer_options(scenario: Scenario | None) -> Groups:
    """What a trainee can do."""
    worded, injected = _worded_commands(), _injected(scenario)
    return {
        "Crew": worded["Crew"],
        "One control": worded["One control"],
        "Flying": injected.get(CREW, []) + worded["Steering"],
        "On the ground": _commands(("inhibit-on", "inhibit-off")),
        "Coordinator": worded["Coordinator"],
    }


@cache
def _plain_commands() -> list[Option]:
    return _commands((*NAMED_COMMANDS, *(f"fly={name}" for name in shipped_manoeuvres())))


@cache
def known_commands() -> list[Option]:
    return [*_plain_commands(), *(each for group in _worded_commands().values() for each in group)]


_MORE_CONDITIONS = {
    "A caution comes on": "caution_raised",
    "A warning comes on": "warning_raised",
    "The system is disarmed": "disarmed",
    "The system finishes its self-test": "self_tested",
    "The ELT(AF) starts to transmit": "elt_activated",
    "The ELT(AF) is reset": "elt_reset",
    "The homing signal stops": "homing_stopped",
    "The trainee is told something": "told",
    "The crew makes any radio call": "radio_call",
    "The crew hears a radio call": "radio_heard",
    "The RCC receives any message": "message_received",
    "The RCC receives a SIT 185": "message_received type=sit185",
    "The RCC finds the alert cancelled": "alert_changed status=cancelled",
    "The RCC hears of a beacon on 121.5": "alert_changed status=overheard",
    "The RCC has grounds for a higher phase": "phase_advised",
    "The position enters another RCC's region": "region_entered",
    "A search unit picks up survivors": "rescued",
}
_CALLS = (
    Option("The crew calls someone", "radio_call to={}", (_STATION,)),
    Option("The crew says a phrase", "radio_call phrases={}", (_PHRASE,)),
    Option("The crew says a phrase to someone", "radio_call to={} phrases={}", (_STATION, _PHRASE)),
    Option("The crew hears from someone", "radio_heard from={}", (Blank("From", "atc", _STATION.choices),)),
)
_ALTITUDES = tuple(
    Option(f"The aircraft is {side} an altitude", f"{side} {{}}", (Blank("Altitude (ft)", "10000"),))
    for side in ("below", "above")
)
# A condition goes under the first heading that has one of the words of its title.
_SUBJECTS = {
    "Rescue": ("RCC", "search unit"),
    "Radio": ("call", "squawk", "hears", "says", "told"),
    "Flight": ("aircraft", "upset", "flight"),
    "Equipment": ("",),
}


@cache
def happenings(*, with_altitudes: bool) -> Groups:
    """A script can wait for an altitude. A lesson reads the event log, which has none."""
    named = (_MORE_CONDITIONS | CONDITIONS).items()
    options = [Option(title, text) for title, text in named if not text.startswith(("below", "above"))]
    groups: Groups = {heading: [] for heading in ("Flight", "Equipment", "Radio", "Rescue")}
    for option in (*options, *_CALLS, *(_ALTITUDES if with_altitudes else ())):
        subjects = (name for name, words in _SUBJECTS.items() if any(word in option.title for word in words))
        groups[next(subjects)].append(option)
    return {heading: sorted(group, key=lambda option: option.title) for heading, group in groups.items()}


@cache
def _trainee_actions() -> Groups:
    """As the event log names them. It holds the controls that were moved, never a whole procedure."""
    crew = (f"fly={name}" for name, each in shipped_manoeuvres().items() if each.crew)
    any_value = {
        "Write a note in the log": "note",
        "Set the datum": "set-datum",
        "Choose the search object": "choose-search-object",
        "Plan a search": "plan-search=*",
        "Move the search pattern": "place-pattern",
        "Task any search unit": "task=*",
        "Task a unit to home on 121.5": "task=*,home",
        "Recall a search unit": "recall=*",
    }
    steering = {"Select a heading": "heading=*", "Select an altitude": "altitude=*", "Divert": "divert=*"}
    return {
        "The trainee moves a control": [*_commands((*Control, "tune=121.500")), _SQUAWK],
        "The trainee flies": [*_commands(crew), *(Option(*each) for each in steering.items())],
        "The trainee, on the ground": _commands(("inhibit-on", "inhibit-off")),
        "The trainee, at the desk": [
            *_commands((*_DESK, *_DESK_ENDS)),
            *(Option(*each) for each in any_value.items()),
        ],
    }


def pattern_options(_scenario: Scenario | None) -> Groups:
    return happenings(with_altitudes=False) | _trainee_actions()


def condition_options(_scenario: Scenario | None) -> Groups:
    return happenings(with_altitudes=True) | _trainee_actions()


@cache
def known_patterns() -> list[Option]:
    return [*(each for group in condition_options(None).values() for each in group), *_plain_commands()]


def recognise(text: str, known: Sequence[Option]) -> tuple[Option, list[str]] | None:
    """One without blanks is preferred."""
    for option in sorted(known, key=lambda option: bool(option.blanks)):
        if (values := option.values_in(text)) is not None:
            return option, values
    return None


def terms_of(pattern: str) -> list[str]:
    """Its alternatives, one to a line. A pair that has a title of its own stays together."""
    terms: list[str] = []
    for term in filter(None, re.split(r"\s+or\s+", pattern.strip())):
        if terms and f"{terms[-1]} or {term}" in CONDITIONS.values():
            terms[-1] += f" or {term}"
        else:
            terms += [term] if " " in term else term.split("|")
    return terms


def _term_title(term: str) -> str:
    if found := recognise(term, known_patterns()):
        option, values = found
        pairs = zip(option.blanks, values, strict=True)
        words = [
            next((name for name, each in b.choices.items() if each == value), value) for b, value in pairs
        ]
        return f"{option.title}: {', '.join(words)}" if words else option.title
    name, _, tests = term.partition(" ")
    found = recognise(name, known_patterns()) if tests else None
    return f"{found[0].title} ({tests})" if found else command_title(term)


def pattern_title(pattern: str) -> str:
    return ", or ".join(map(_term_title, terms_of(pattern)))
