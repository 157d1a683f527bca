"""Positions, times and distances as crews and coordinators write them."""

from datetime import datetime, timedelta

from ladsim_gui.core.units import METRES_PER_FOOT, METRES_PER_NM, SECOND_MS


def _degrees_minutes(value_deg: float, width: int, hemispheres: str) -> str:
    # Round once, in hundredths of a minute, so that 59.999′ carries into the degrees.
    degrees, hundredths = divmod(round(abs(value_deg) * 6000), 6000)
    negative = value_deg < 0 and (degrees or hundredths)
    return f"{degrees:0{width}d}°{hundredths / 100:05.2f}′{hemispheres[bool(negative)]}"


def format_position(latitude_deg: float, longitude_deg: float) -> str:
    return f"{_degrees_minutes(latitude_deg, 2, 'NS')} {_degrees_minutes(longitude_deg, 3, 'EW')}"


def utc_at(start_utc: datetime, t_ms: int) -> datetime:
    return start_utc + timedelta(milliseconds=t_ms)


def format_clock(start_utc: datetime, t_ms: int) -> str:
    return f"{utc_at(start_utc, t_ms):%H:%M:%S}"


def format_duration(duration_ms: int) -> str:
    minutes, seconds = divmod(duration_ms // SECOND_MS, 60)
    hours, minutes = divmod(minutes, 60)
    if hours:
        return f"{hours} h {minutes:02d} min"
    return f"{minutes} min {seconds:02d} s" if minutes else f"{seconds} s"


def format_distance(distance_m: float) -> str:
    if distance_m < METRES_PER_NM / 2:
        return f"{distance_m:.0f} m"
    return f"{distance_m / METRES_PER_NM:.1f}".removesuffix(".0") + " NM"


def format_altitude(altitude_m: float) -> str:
    return f"{round(altitude_m / METRES_PER_FOOT / 10) * 10:,} ft"
