"""The commands that need no window."""

import argparse
import json
from collections import Counter

from ladsim_gui.cli.source_options import options_from
from ladsim_gui.core.events import FixReceived, SignalLost, SignalSent
from ladsim_gui.core.narration import narrate
from ladsim_gui.core.notation import format_clock
from ladsim_gui.core.simulation import Simulation
from ladsim_gui.core.units import to_ms
from ladsim_gui.formats.library import shipped_scenarios
from ladsim_gui.formats.run_report import run_report
from ladsim_gui.formats.sources import open_source


def list_shipped(arguments: argparse.Namespace) -> int:
    scenarios = shipped_scenarios()
    if arguments.json:
        listed = [{"name": scenario.name, "title": scenario.title} for scenario in scenarios]
        print(json.dumps({"scenarios": listed, "lessons": []}))
    else:
        width = max(len(scenario.name) for scenario in scenarios)
        for scenario in scenarios:
            print(f"{scenario.name:<{width}}  {scenario.title}")
    return 0


def run(arguments: argparse.Namespace) -> int:
    simulation = Simulation(open_source(arguments.source, options_from(arguments)))
    if arguments.until is None:
        simulation.run_to_end()
    else:
        simulation.advance_to(to_ms(arguments.until))
    if arguments.json:
        print(json.dumps(run_report(simulation)))
    else:
        _print_story(simulation)
    return 0


def _print_story(simulation: Simulation) -> None:
    print(f"EXERCISE: {simulation.scenario.title}")
    for warning in simulation.exercise.warnings:
        print(f"Note: {warning}")
    for event in simulation.events:
        if event.notable:
            clock = format_clock(simulation.scenario.start_utc, event.t_ms)
            print(f"{clock} UTC {event.t_ms / 1000:9.1f} s  {narrate(event)}")
    counts = Counter(map(type, simulation.events))
    print(f"Signals: {counts[SignalSent]} sent, {counts[SignalLost]} lost. Fixes: {counts[FixReceived]}.")
