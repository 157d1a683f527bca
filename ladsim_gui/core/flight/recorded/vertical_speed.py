"""Vertical speed from altitude. It may trigger the beacon, so each value uses only the past."""

import numpy as np

from ladsim_gui.core.flight.geodesy import Floats
from ladsim_gui.core.flight.trajectory import Mask

SLICE_S = 1.5
CALM_WINDOW_S = 10.0
CALM_MPS = 25.0
# What altitude in steps of 25 ft adds to the rate over one slice.
NOISE_MPS = 5.0
LONGEST_HOLD_S = 5.0


def trailing_vertical_speed_mps(t_s: Floats, altitude_m: Floats) -> Floats:
    """The rate at each sample. Where the altitude is missing or merely held, the last rate stands."""
    usable = np.flatnonzero(np.isfinite(altitude_m))
    usable = usable[_fresh(t_s[usable], altitude_m[usable])]
    rate_mps = _rate_mps(t_s[usable], altitude_m[usable])
    return rate_mps[np.maximum(t_s[usable].searchsorted(t_s, side="right") - 1, 0)]


def _fresh(t_s: Floats, altitude_m: Floats) -> Mask:
    """False where a fast logger repeats an altitude that has only just changed, awaiting the next."""
    changed: Mask = np.diff(altitude_m, prepend=np.inf) != 0
    held_s = t_s - np.maximum.accumulate(np.where(changed, t_s, -np.inf))
    sparse: Mask = np.diff(t_s, prepend=-np.inf) > SLICE_S
    lasting: Mask = held_s >= LONGEST_HOLD_S
    return changed | sparse | lasting


def _rate_mps(t_s: Floats, altitude_m: Floats) -> Floats:
    elapsed_s = np.maximum(t_s - t_s[0], 1e-3)
    # The median of three slices follows a dive within seconds, yet ignores a single step in altitude.
    slice_s = np.minimum(SLICE_S, elapsed_s / 3)
    past_m = [np.interp(t_s - slices * slice_s, t_s, altitude_m) for slices in (3, 2, 1, 0)]
    quick_mps = np.median(np.diff(past_m, axis=0), axis=0) / slice_s

    # In gentle flight a longer window gives a steadier needle.
    window_s = np.minimum(CALM_WINDOW_S, elapsed_s)
    calm_mps = (altitude_m - np.interp(t_s - window_s, t_s, altitude_m)) / window_s
    urgency = np.maximum(np.abs(quick_mps - calm_mps) - NOISE_MPS, np.abs(quick_mps) - CALM_MPS) / NOISE_MPS
    rate_mps: Floats = calm_mps + np.clip(urgency, 0.0, 1.0) * (quick_mps - calm_mps)
    return rate_mps
