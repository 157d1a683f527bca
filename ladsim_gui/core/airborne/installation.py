"""What tells one installation from another: its flags in the state machine, its schedules, its battery."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from numpy.random import Generator

from ladsim_gui.core.airborne.equipment_settings import EquipmentSettings
from ladsim_gui.core.airborne.states import State
from ladsim_gui.core.beacon import schedule
from ladsim_gui.core.beacon.signal import Equipment
from ladsim_gui.core.units import HOUR_MS, to_ms

ScheduleMaker = Callable[[Generator], schedule.Schedule]


@dataclass(frozen=True)
class Installation:
    name: str
    equipment: Equipment
    initial: State
    homing_life_ms: int
    # None where nothing is sent to a satellite.
    distress: ScheduleMaker | None = None
    after_crash: ScheduleMaker | None = None
    cancellation: ScheduleMaker | None = None
    routine: ScheduleMaker | None = None

    @property
    def deployable(self) -> bool:
        return State.DEPLOYABLE in self.initial


def _homing_life_ms(settings: EquipmentSettings) -> int:
    return round(settings.battery.homing_h * HOUR_MS)


def classic_elt(settings: EquipmentSettings) -> Installation:
    return Installation(
        "ELT(AF)",
        Equipment.ELT_AF,
        State.CLASSIC | State.ARMED,
        _homing_life_ms(settings),
        distress=schedule.first_generation,
        after_crash=partial(schedule.first_generation, by_crash=True),
    )


def _elt_dt(settings: EquipmentSettings) -> Installation:
    stand_alone = settings.has_classic_elt
    return Installation(
        "ELT(DT) and ELT(AF)" if stand_alone else "ELT(DT)",
        Equipment.ELT_DT,
        State.CANCELS | (State.STAND_ALONE if stand_alone else State.NONE),
        _homing_life_ms(settings),
        schedule.distress_tracking,
        schedule.after_crash,
        schedule.cancellation,
    )


def _hrt(settings: EquipmentSettings) -> Installation:
    hrt = settings.hrt
    return Installation(
        "HRT",
        Equipment.HRT,
        State.CANCELS | (State.REMOTE if hrt.operator_activation else State.NONE),
        _homing_life_ms(settings),
        distress=partial(schedule.periodic, period_ms=to_ms(hrt.period_s)),
        after_crash=partial(schedule.periodic_after_crash, period_ms=to_ms(hrt.period_s)),
        cancellation=partial(schedule.repeated_until_sure, loss=max(hrt.loss, hrt.design_loss)),
        routine=partial(schedule.periodic, period_ms=to_ms(hrt.routine_period_s)),
    )


def _adfr(settings: EquipmentSettings) -> Installation:
    return Installation(
        "ADFR",
        Equipment.ADFR,
        State.CANCELS | State.DEPLOYABLE,
        _homing_life_ms(settings),
        # While attached it may be flying, and must then be heard every minute (LAD.120).
        distress=partial(schedule.second_generation, slows=False),
        after_crash=schedule.second_generation,
        cancellation=schedule.cancellation,
    )


def _adelt(settings: EquipmentSettings) -> Installation:
    adelt = settings.adelt
    flags = State.DEPLOYABLE | State.SPEC_16 | State.ARMED
    # Spec 16 2.2.1: continuous interrogation may halve the battery's life.
    life_ms = round(_homing_life_ms(settings) / (1 + adelt.radar_transponder * adelt.interrogated_share))
    if not adelt.transmits_406:
        return Installation("ADELT", Equipment.ADELT, flags, life_ms)
    bursts = schedule.second_generation
    return Installation(
        "ADELT with 406 MHz",
        Equipment.ADELT,
        flags | State.CANCELS,
        life_ms,
        bursts,
        bursts,
        schedule.cancellation,
    )


def installation_for(settings: EquipmentSettings) -> Installation:
    return {"elt-dt": _elt_dt, "hrt": _hrt, "adfr": _adfr, "adelt": _adelt}[settings.solution](settings)
