"""Where the flight ended, or has got to, as far as the fixes tell: the start of any drift."""

import math
from bisect import bisect_right, insort
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ladsim_gui.core.beacon.signal import Cause, Fix, Signal
from ladsim_gui.core.flight.drift import Weather
from ladsim_gui.core.flight.geodesy import Position, bearing_and_distance, signed_angle_deg, travel
from ladsim_gui.core.flight.performance import Performance
from ladsim_gui.core.flight.terrain import Terrain
from ladsim_gui.core.notation import format_altitude, format_bearing, format_distance, format_duration
from ladsim_gui.core.rescue.datum import NON_SURVIVABLE_RADIUS_M
from ladsim_gui.core.rescue.planning.settings import PlanningSettings
from ladsim_gui.core.rescue.planning.worksheet import PROBABLE_PER_95
from ladsim_gui.core.rescue.rcc import RescueCentre, Status
from ladsim_gui.core.units import MPS_PER_KNOT, to_ms

# Training assumptions. The spans over which speed and descent stand out from the scatter and the bands:
_SPAN_MS = 10_000
_BANDED_SPAN_MS = 60_000
_STRAIGHT_WITHIN_DEG = 15.0
_LEVEL_WITHIN_MPS = 2.5
# True airspeed gains about 2% on indicated for each 1,000 ft.
_TRUE_GAIN_PER_FT = 0.02 / 1000
_SOUND_MPS = 320.0
# A quarter of the way round the Earth: a larger circle says nothing.
_WIDEST_REACH_M = 10_000_000.0


class Basis(StrEnum):
    AT_REST = "Transmitter at rest"
    FLYING = "Still flying"
    DESCENT = "Signal stopped in a descent"
    GLIDE = "Signal stopped at height"
    TYPED = "Set by the coordinator"
    REPORTED = "The crew's last report"


class Reach(NamedTuple):
    """A circle that the aircraft cannot have left."""

    name: str
    centre: Position
    radius_m: float
    working: str


@dataclass(frozen=True, slots=True)
class Start:
    basis: Basis
    position: Position
    t_ms: int
    # X, a 50% radius.
    error_m: float
    error_working: str
    reasoning: str
    glide: Reach | None = None


class _Motion(NamedTuple):
    speed_mps: float
    # None in a turn, or when it is not known.
    track_deg: float | None
    sink_mps: float


class _FineFixes:
    """Finds one by time among thousands, as the map asks in every frame. `fixes` only ever grows."""

    def __init__(self, fixes: Sequence[Fix]) -> None:
        self._fixes, self._read = fixes, 0
        self._first_at: dict[int, Fix] = {}
        self._times_ms: list[int] = []

    def before(self, fix: Fix, span_ms: int) -> Fix | None:
        """The latest that is at least that much older."""
        for new in self._fixes[self._read :]:
            if new.is_fine and new.valid_t_ms not in self._first_at:
                self._first_at[new.valid_t_ms] = new
                insort(self._times_ms, new.valid_t_ms)
        self._read = len(self._fixes)
        count = bisect_right(self._times_ms, fix.valid_t_ms - span_ms)
        return self._first_at[self._times_ms[count - 1]] if count else None


class Reckoner:
    def __init__(
        self,
        rcc: RescueCentre,
        settings: PlanningSettings,
        performance: Performance,
        weather: Weather,
        terrain: Terrain,
    ) -> None:
        self._rcc, self._settings, self._performance = rcc, settings, performance
        self._weather, self._terrain, self._fine = weather, terrain, _FineFixes(rcc.fixes)
        true_mps = performance.speed_mps("cruise") * (1 + _TRUE_GAIN_PER_FT * performance.cruise_ft)
        self._cruise_mps = min(true_mps, performance.cruise_mach * _SOUND_MPS)

    def start(self, now_ms: int) -> Start | None:
        rcc, fix = self._rcc, self._fix
        if fix is None or rcc.status is Status.CANCELLED:
            return None
        radius_m = rcc.datum.radius_m if rcc.datum else NON_SURVIVABLE_RADIUS_M
        error_m = PROBABLE_PER_95 * radius_m
        working = f"0.481 × {format_distance(radius_m)}, a 95% radius"
        if rcc.datum and (rcc.datum.at_rest or _is_down(fix.signal)):
            reasoning = "The site is where the transmitter was first known to be down."
            return Start(Basis.AT_REST, fix.position, fix.valid_t_ms, error_m, working, reasoning)

        motion, height_m = self._motion(fix), self._height_m(fix)
        descent_s = height_m / motion.sink_mps if motion.sink_mps > _LEVEL_WITHIN_MPS else math.inf
        glide = self._glide(fix, height_m)
        flying = rcc.status is Status.TRANSMITTING and not (rcc.last_signal and _is_down(rcc.last_signal))
        if flying:
            basis, flown_s = Basis.FLYING, min((now_ms - fix.valid_t_ms) / 1000, descent_s)
            ahead_m = motion.speed_mps * flown_s
            doubt_m, doubt = self._settings.reckoning_share * ahead_m, "dead reckoning"
            reasoning = f"The last fix is {format_duration(now_ms - fix.valid_t_ms)} old."
        elif descent_s <= self._settings.dive_s:
            # It may have held its track or spiralled straight down: the datum lies halfway.
            basis, flown_s = Basis.DESCENT, descent_s
            ahead_m = doubt_m = motion.speed_mps * descent_s / 2
            doubt = "half the run to the surface"
            reasoning = f"At its last rate of descent it was {descent_s:.0f} s from the surface."
        else:
            basis, flown_s = Basis.GLIDE, self._glide_s(height_m)
            ahead_m, doubt_m, doubt = 0.0, glide.radius_m, "glide, heading unknown"
            reasoning = "It could have glided any way from the last fix, or flown on with a dead transmitter."

        position = fix.position
        if ahead_m and motion.track_deg is None:
            doubt_m, doubt = ahead_m, "flown on an unknown track"
            reasoning += " Its track is not steady, so the fix is not projected."
        elif ahead_m and motion.track_deg is not None:
            position, _ = travel(position, motion.track_deg, ahead_m)
            reasoning += f" Projected {format_distance(ahead_m)} on {format_bearing(motion.track_deg)}."
        return Start(
            basis,
            position,
            now_ms if flying else fix.valid_t_ms + to_ms(flown_s),
            error_m + doubt_m,
            f"{working}, + {format_distance(doubt_m)} {doubt}",
            reasoning,
            None if flying or glide.radius_m <= radius_m else glide,
        )

    def endurance(self, t_ms: int) -> Reach | None:
        """How far it could have flown on since the last fix. Fuel is counted from the start."""
        if (fix := self._fix) is None:
            return None
        flown_ms = min(t_ms, to_ms(self._performance.endurance_h * 3600)) - fix.valid_t_ms
        if flown_ms <= 0:
            return None
        speed_mps = max(self._cruise_mps, self._motion(fix).speed_mps)
        working = f"{speed_mps / MPS_PER_KNOT:.0f} kt for {format_duration(flown_ms)}"
        return Reach("endurance", fix.position, min(speed_mps * flown_ms / 1000, _WIDEST_REACH_M), working)

    @property
    def _fix(self) -> Fix | None:
        """With a case open and no distress fix, the last routine report is all there is."""
        rcc = self._rcc
        return rcc.datum.fix if rcc.datum else _latest(rcc.fixes) if rcc.phase else None

    def _height_m(self, fix: Fix) -> float:
        altitude_m = self._performance.ceiling_m if fix.altitude_m is None else fix.altitude_m
        return max(altitude_m - self._terrain.elevation_m(fix.position), 0.0)

    def _glide_s(self, height_m: float) -> float:
        return height_m * self._performance.glide_ratio / self._performance.speed_mps("glide")

    def _glide(self, fix: Fix, height_m: float) -> Reach:
        ratio, sea = self._performance.glide_ratio, self._weather.sea
        blown_m = sea.wind_kt * MPS_PER_KNOT * self._glide_s(height_m)
        centre, _ = travel(fix.position, sea.wind_from_deg + 180.0, blown_m)
        working = f"{format_altitude(height_m)} × {ratio:g}, moved {format_distance(blown_m)} downwind"
        return Reach("glide", centre, height_m * ratio, working)

    def _motion(self, fix: Fix) -> _Motion:
        earlier = self._fine.before(fix, _SPAN_MS) if fix.is_fine else None
        velocity = fix.signal.velocity
        if earlier is None:
            if velocity is None:
                return _Motion(self._cruise_mps, None, 0.0)
            return _Motion(velocity.ground_speed_mps, velocity.course_deg, -velocity.vertical_speed_mps)
        back_deg, length_m = bearing_and_distance(fix.position, earlier.position)
        track_deg = (back_deg + 180.0) % 360.0
        first = self._fine.before(earlier, _SPAN_MS)
        straight = first is None or _turn_deg(first, earlier, fix) <= _STRAIGHT_WITHIN_DEG
        if velocity:
            course_deg = velocity.course_deg if straight else None
            return _Motion(velocity.ground_speed_mps, course_deg, -velocity.vertical_speed_mps)
        speed_mps = length_m * 1000 / (fix.valid_t_ms - earlier.valid_t_ms)
        if fix.signal.decoded and fix.signal.decoded.altitude_band_m:
            earlier = self._fine.before(fix, _BANDED_SPAN_MS) or earlier
        sink_mps = 0.0
        if earlier.altitude_m is not None and fix.altitude_m is not None:
            sink_mps = (earlier.altitude_m - fix.altitude_m) * 1000 / (fix.valid_t_ms - earlier.valid_t_ms)
        return _Motion(speed_mps, track_deg if straight else None, sink_mps)


def _is_down(signal: Signal) -> bool:
    return signal.cause is Cause.CRASH or not signal.equipment.tracks_in_flight


def _latest(fixes: Iterable[Fix]) -> Fix | None:
    return max(fixes, key=lambda fix: fix.valid_t_ms, default=None)


def _turn_deg(first: Fix, middle: Fix, last: Fix) -> float:
    back_deg, on_deg = (bearing_and_distance(middle.position, end.position)[0] for end in (first, last))
    return abs(signed_angle_deg(on_deg - back_deg - 180.0))
