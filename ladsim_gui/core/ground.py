"""Wires up everything between the aircraft's antenna and the coordinator's desk."""

from collections.abc import Callable

from ladsim_gui.core.commands import DeclarePhase
from ladsim_gui.core.flight.geodesy import Position
from ladsim_gui.core.flight.trajectory import Trajectory
from ladsim_gui.core.network.ladr import Ladr
from ladsim_gui.core.network.link import Link
from ladsim_gui.core.network.mcc import Mcc
from ladsim_gui.core.network.meosar import MeosarLink
from ladsim_gui.core.network.notices import Notices
from ladsim_gui.core.network.provider import Provider
from ladsim_gui.core.network.satcom import SatcomLink
from ladsim_gui.core.rescue.desk_commands import Dispatcher
from ladsim_gui.core.rescue.rcc import RescueCentre
from ladsim_gui.core.scenario import Exercise
from ladsim_gui.core.timeline import Timeline
from ladsim_gui.core.units import to_ms


class Ground:
    def __init__(self, timeline: Timeline, exercise: Exercise, trajectory: Callable[[], Trajectory]) -> None:
        scenario, regions = exercise.scenario, exercise.regions
        self._timeline = timeline
        self._notices = notices = Notices(scenario.aircraft, scenario.start_utc)
        period_ms = to_ms(scenario.hrt.period_s) if scenario.solution == "hrt" else 0
        self.rcc = rcc = RescueCentre(timeline, scenario.rescue, exercise.terrain, period_ms)
        self.desk = Dispatcher()
        self.desk.register(DeclarePhase, lambda command: rcc.declare(command.phase))
        self.ladr = Ladr(timeline, lambda entry: rcc.file(notices.from_ladr(entry)))
        self.link: Link
        if scenario.solution == "hrt":
            provider = Provider(timeline, notices, regions, self.ladr, rcc)
            self.link = SatcomLink(timeline, scenario.hrt, trajectory, provider.receive)
        else:
            mcc = Mcc(timeline, scenario.mcc, scenario.start_utc, regions, self.ladr, rcc)
            self.link = MeosarLink(
                timeline, scenario.network, scenario.satellites, scenario.start_utc, mcc.receive
            )

    def report_homing(self, listener: Position, range_m: float) -> None:
        self.rcc.file(self._notices.from_overflight(self._timeline.now_ms, listener, range_m))
        self.rcc.hear_of_homing()
