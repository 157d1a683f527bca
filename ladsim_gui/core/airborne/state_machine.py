"""The activation logic, as one table.

A state is a set of flags. For each input the first row that fits is applied. Then the SETTLE rows
apply in the same way, so that "active while any latch stands" is written once.
"""

from dataclasses import dataclass
from enum import Enum, Flag, auto


class State(Flag):
    NONE = 0
    AIRBORNE = auto()
    # Down again after a flight, whether by a landing or an accident.
    FLIGHT_ENDED = auto()
    ARMED = auto()
    MANUAL = auto()
    AUTOMATIC = auto()
    CRASH = auto()
    ACTIVE = auto()
    CANCELLING = auto()
    HOMING = auto()
    # Destroyed, sunk or out of battery: it sends nothing, not even a cancellation.
    DEAD = auto()


class Input(Enum):
    TAKE_OFF_ROLL = auto()
    LIFT_OFF = auto()
    TOUCHDOWN = auto()
    SLOWED_ON_GROUND = auto()
    DISTRESS_CONFIRMED = auto()
    SAFE_FLIGHT_CONFIRMED = auto()
    SWITCH_ON = auto()
    SWITCH_ARMED = auto()
    RESET = auto()
    HOMING_ON = auto()
    HOMING_OFF = auto()
    SURVIVABLE_IMPACT = auto()
    DESTROYED = auto()
    SUBMERGED = auto()
    BATTERY_FLAT = auto()
    CANCELLATION_SENT = auto()
    SETTLE = auto()


S = State
LATCHES = S.MANUAL | S.AUTOMATIC | S.CRASH
_EVERYTHING = ~S.NONE


@dataclass(frozen=True, slots=True)
class Rule:
    inputs: tuple[Input, ...]
    paragraph: str
    when: State = S.NONE
    when_any: State = S.NONE
    unless: State = S.NONE
    sets: State = S.NONE
    clears: State = S.NONE
    refusal: str | None = None

    def fits(self, state: State) -> bool:
        return (
            self.when in state
            and not state & self.unless
            and bool(not self.when_any or state & self.when_any)
        )

    def applied_to(self, state: State) -> State:
        return (state & ~self.clears) | self.sets


_CREW_INPUTS = (Input.SWITCH_ON, Input.SWITCH_ARMED, Input.RESET, Input.HOMING_ON, Input.HOMING_OFF)

# fmt: off
TABLE = (
    Rule(_CREW_INPUTS, "LAD.310", when=S.DEAD, refusal="The transmitter is destroyed, sunk or flat."),
    Rule(tuple(Input), "LAD.310", when=S.DEAD),
    Rule((Input.DESTROYED, Input.SUBMERGED, Input.BATTERY_FLAT), "LAD.310", sets=S.DEAD, clears=_EVERYTHING),

    Rule((Input.TAKE_OFF_ROLL,), "LAD.210", sets=S.ARMED),
    Rule((Input.LIFT_OFF,), "LAD.210", sets=S.AIRBORNE | S.ARMED, clears=S.FLIGHT_ENDED | S.HOMING),
    Rule((Input.SLOWED_ON_GROUND,), "LAD.210", unless=S.AIRBORNE, clears=S.ARMED),
    Rule((Input.TOUCHDOWN,), "LAD.170", when=S.AIRBORNE | S.MANUAL,
         sets=S.FLIGHT_ENDED | S.HOMING, clears=S.AIRBORNE),
    Rule((Input.TOUCHDOWN,), "LAD.210", when=S.AIRBORNE, sets=S.FLIGHT_ENDED, clears=S.AIRBORNE),

    Rule((Input.DISTRESS_CONFIRMED,), "LAD.240", when=S.ARMED | S.AIRBORNE, sets=S.AUTOMATIC),
    Rule((Input.SAFE_FLIGHT_CONFIRMED,), "LAD.260", unless=S.CRASH, clears=S.AUTOMATIC),
    Rule((Input.SURVIVABLE_IMPACT,), "LAD.170", when=S.ARMED,
         sets=S.CRASH | S.HOMING | S.FLIGHT_ENDED, clears=S.AIRBORNE),

    Rule((Input.SWITCH_ON,), "LAD.170", when=S.FLIGHT_ENDED, unless=S.MANUAL, sets=S.MANUAL | S.HOMING),
    Rule((Input.SWITCH_ON,), "LAD.250", sets=S.MANUAL),
    Rule((Input.SWITCH_ARMED,), "LAD.270", when=S.MANUAL, unless=S.CRASH, clears=S.MANUAL | S.HOMING),
    Rule((Input.SWITCH_ARMED,), "LAD.270", clears=S.MANUAL),
    Rule((Input.RESET,), "LAD.270", when=S.AIRBORNE | S.AUTOMATIC,
         refusal="The system activated itself, so the crew cannot stop it in flight. "
                 "Only a confirmed return to safe flight ends it."),
    Rule((Input.RESET,), "LAD.270", when=S.MANUAL, refusal="The switch is ON. Set it to ARMED first."),
    Rule((Input.RESET,), "LAD.270", when_any=LATCHES | S.HOMING, unless=S.AIRBORNE,
         clears=LATCHES | S.HOMING),
    Rule((Input.RESET,), "LAD.270", refusal="The system is not active, so there is nothing to stop."),

    Rule((Input.HOMING_ON,), "LAD.170", when=S.AIRBORNE,
         refusal="The homing signal can be started only once the aircraft is down."),
    Rule((Input.HOMING_ON,), "LAD.170", sets=S.HOMING),
    Rule((Input.HOMING_OFF,), "LAD.170", clears=S.HOMING),

    Rule((Input.CANCELLATION_SENT,), "LAD.130", clears=S.CANCELLING),
    Rule((Input.SETTLE,), "LAD.110", when_any=LATCHES, sets=S.ACTIVE, clears=S.CANCELLING),
    Rule((Input.SETTLE,), "LAD.130", when=S.ACTIVE, sets=S.CANCELLING, clears=S.ACTIVE),
)
# fmt: on


def rule_for(state: State, given: Input) -> Rule | None:
    return next((rule for rule in TABLE if given in rule.inputs and rule.fits(state)), None)


def transition(state: State, given: Input) -> tuple[State, Rule | None]:
    """The next state, and the row that decided it. An input that no row fits changes nothing."""
    rule = rule_for(state, given)
    if rule is None:
        return state, None
    state = rule.applied_to(state)
    settling = rule_for(state, Input.SETTLE)
    return (settling.applied_to(state) if settling else state), rule
