"""A run as the JSON document that `ladsim run --json` prints. Its names are a public promise."""

from ladsim_gui.core.event_facts import Json, facts, located_facts, position_facts
from ladsim_gui.core.simulation import Simulation


def run_report(simulation: Simulation) -> Json:
    end = simulation.end_of_flight
    return {
        "notice": "EXERCISE",
        "events": [facts(event) for event in simulation.events],
        "end_of_flight": {"t_s": end.t_ms / 1000} | position_facts(end.position) if end else None,
        "located": located_facts(simulation.located),
        "warnings": list(simulation.exercise.warnings),
    }
