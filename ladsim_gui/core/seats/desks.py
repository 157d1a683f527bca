"""The desks on the ground, each drawn only from what has reached it."""

from ladsim_gui.core.events import Phase
from ladsim_gui.core.notation import format_distance, format_position
from ladsim_gui.core.on_scene.unit import Status, Unit
from ladsim_gui.core.parties.details import case_details, plan_details
from ladsim_gui.core.parties.wording import contact_text
from ladsim_gui.core.phraseology import Seat
from ladsim_gui.core.recording.plotted import rounded
from ladsim_gui.core.rescue.case import NEIGHBOURS_WITHIN_M
from ladsim_gui.core.rescue.glance import case_advice, case_facts
from ladsim_gui.core.rescue.information import Party
from ladsim_gui.core.rescue.planning import Basis
from ladsim_gui.core.seats.rights import operator_controls_tracking
from ladsim_gui.core.seats.views import CaseView, PartyView, SearchView, UnitView
from ladsim_gui.core.simulation import Simulation

# While a unit searches or homes, when it will next do something depends on where the casualty really is.
_ANNOUNCED = (Status.PREPARING, Status.TRANSIT, Status.RETURNING, Status.REFUELLING)


def case_view(simulation: Simulation) -> CaseView:
    rcc, case, now_ms = simulation.rcc, simulation.ground.case, simulation.now_ms
    position = rcc.best_position
    near = simulation.exercise.regions.neighbours(position, NEIGHBOURS_WITHIN_M) if position else ()
    names = {region.rcc for region in (rcc.region, *near) if region}
    return CaseView(
        case_facts(rcc, case, now_ms),
        case_advice(rcc, case),
        case_details(rcc, case, simulation.scenario.start_utc, now_ms),
        tuple(sorted(item.name for item in case.ticked)),
        bool(case.calling),
        simulation.ground.draft_sitrep(),
        tuple(sorted(names - {rcc.coordinating.rcc if rcc.coordinating else ""})),
    )


def _unit_view(unit: Unit, now_ms: int) -> UnitView:
    return UnitView(
        unit.name,
        unit.kind,
        unit.status.value if unit.alerted_ms is None else "alerted",
        unit.due_ms if unit.status in _ANNOUNCED else None,
        None if unit.status.at_base else rounded(unit.position_at(now_ms)),
        unit.caution,
    )


def search_view(simulation: Simulation) -> SearchView:
    planner, on_scene = simulation.ground.planner, simulation.on_scene
    plan, datum = planner.plan, ""
    if estimate := planner.estimate():
        datum = (
            f"{format_position(*estimate.position)}. {estimate.start.basis}. "
            f"Probable error {format_distance(estimate.error_m)} (50%). {estimate.start.reasoning}"
        )
    return SearchView(
        datum,
        estimate is not None and estimate.start.basis is Basis.TYPED,
        estimate.target if estimate else None,
        planner.cover(estimate) if estimate else None,
        on_scene.summary,
        plan.worksheet.lines if plan else (),
        tuple(map(rounded, plan.corners)) if plan else (),
        tuple(map(rounded, plan.waypoints)) if plan else (),
        tuple(_unit_view(unit, simulation.now_ms) for unit in on_scene.units),
    )


def _ats_duties(simulation: Simulation) -> list[str]:
    ats = simulation.cast.ats
    order = [Seat.COORDINATOR, Seat.OPERATOR][:: 1 if ats.phase is Phase.DETRESFA else -1]
    untold = [
        "the RCC" if seat is Seat.COORDINATOR else "the operator"
        for seat in order
        if ats.told[seat] != ats.phase
    ]
    return [f"Tell {', then '.join(untold)} (GADSS 4.21)."] if untold else []


def party_view(simulation: Simulation, party: Party) -> PartyView:
    cast, scenario, is_ats = simulation.cast, simulation.scenario, party is Party.ATS
    desk = cast.ats if is_ats else cast.operator
    details = plan_details(cast.plan, simulation.now_ms)
    details["Address"] = scenario.aircraft.address.upper()
    details["Last contact"] = contact_text(desk.last_contact, scenario.start_utc, in_contact=desk.in_contact)
    duties = ["The RCC is waiting for your answer (GADSS 4.8.3)."] * (party in simulation.ground.case.calling)
    if is_ats:
        duties += _ats_duties(simulation)
    else:
        details["Cargo"] = f"Dangerous goods: {scenario.supplementary.dangerous_goods}"
        duties += ["Tell the ATS unit what you know (GADSS 4.8.2)."] * cast.operator.owes_ats_a_call
    return PartyView(details, desk.phase, tuple(duties), not is_ats and operator_controls_tracking(scenario))
