"""Puts the simulated crew, ATS unit and operator on the line to the RCC."""

from collections.abc import Callable
from functools import partial

from ladsim_gui.core.airborne.aircraft import Aircraft
from ladsim_gui.core.airborne.states import State
from ladsim_gui.core.flight.atmosphere import speed_of_sound_mps, true_airspeed_mps
from ladsim_gui.core.flight.fixed import FixedFlight
from ladsim_gui.core.flight.terrain import Place
from ladsim_gui.core.ground import Ground
from ladsim_gui.core.notation import format_position
from ladsim_gui.core.parties.ats import AtsUnit
from ladsim_gui.core.parties.crew import Crew
from ladsim_gui.core.parties.operator import Operator
from ladsim_gui.core.parties.radio import Radio
from ladsim_gui.core.rescue.information import Contact, FiledPlan, Party
from ladsim_gui.core.scenario import Exercise
from ladsim_gui.core.timeline import Timeline
from ladsim_gui.core.units import HOUR_MS, METRES_PER_FOOT, to_ms

_HEAVY_FROM_KG, _LIGHT_UP_TO_KG = 136_000, 7000


def filed_plan(exercise: Exercise) -> FiledPlan:
    scenario, flight, performance = exercise.scenario, exercise.flight, exercise.scenario.performance
    endurance_ms = round(performance.endurance_h * HOUR_MS)
    if isinstance(flight, FixedFlight):
        start = flight.trajectory.position_of(0)
        origin, destination = Place(format_position(*start), start, 0.0, is_airport=False), None
        altitude_m = performance.cruise_ft * METRES_PER_FOOT
        endurance_ms = max(endurance_ms, flight.trajectory.duration_ms + HOUR_MS)
    else:
        origin, destination, altitude_m = flight.origin, flight.destination, flight.altitude_m
    speed_mps = min(
        true_airspeed_mps(performance.speed_mps("cruise"), altitude_m),
        performance.cruise_mach * speed_of_sound_mps(altitude_m),
    )
    mass_kg = scenario.certificate.take_off_mass_kg
    wake = "H" if mass_kg >= _HEAVY_FROM_KG else "M" if mass_kg > _LIGHT_UP_TO_KG else "L"
    return FiledPlan(
        scenario.aircraft,
        scenario.supplementary,
        wake,
        origin,
        destination,
        altitude_m,
        speed_mps,
        endurance_ms,
    )


class Cast:
    def __init__(self, timeline: Timeline, exercise: Exercise, aircraft: Aircraft, ground: Ground) -> None:
        scenario, plan, case = exercise.scenario, filed_plan(exercise), ground.case
        self._timeline = timeline
        self._answer_ms = to_ms(scenario.parties.answer_s)
        self._rcc = ground.rcc
        self.crew = crew = Crew(timeline, scenario.parties, aircraft)
        self.radio = Radio(timeline, aircraft, crew)
        self.ats = AtsUnit(
            timeline, scenario.parties, scenario.start_utc, plan, crew, case, lambda: aircraft.radios.code
        )
        operator = Operator(
            timeline, scenario.start_utc, plan, crew, case, ground.share_routine_track, self._ring_ats
        )
        self.ats.tell_operator = operator.hear_from_ats
        case.lines[Party.ATS] = partial(
            self._ring, lambda address: self.ats.answer_rcc(address, self._rcc.phase)
        )
        case.lines[Party.OPERATOR] = partial(self._ring, operator.answer_rcc)
        ground.ladr.listeners.append(self.ats.notify)
        aircraft.radios.listeners.append(crew.think_again)
        aircraft.system.listeners.append(self._notice_runway)

    def _ring(self, answer: Callable[[str | None], None]) -> None:
        signal = self._rcc.last_signal
        self._timeline.after(self._answer_ms, partial(answer, signal.aircraft_address if signal else None))

    def _ring_ats(self, contact: Contact) -> None:
        self._timeline.after(self._answer_ms, partial(self.ats.hear_from_operator, contact))

    def _notice_runway(self, gained: State, _reason: str) -> None:
        if gained & (State.AIRBORNE | State.ARMED) and self._timeline.now_ms:
            self.ats.expect_reports()
        elif State.FLIGHT_ENDED in gained and self.crew.may_yet_answer:
            self.ats.see_landing()
