"""The flight deck's sounds, synthesised."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

SAMPLE_RATE_HZ = 22_050
Samples = NDArray[np.float32]


@cache
def chime() -> Samples:
    """One soft stroke with two partials, well under the 2 s that a caution tone may last."""
    t_s = np.arange(int(0.9 * SAMPLE_RATE_HZ)) / SAMPLE_RATE_HZ
    envelope = np.minimum(t_s / 0.005, 1.0) * np.exp(-6.0 * t_s)
    tone = np.sin(2 * np.pi * 985.0 * t_s) + 0.4 * np.sin(2 * np.pi * 1970.0 * t_s)
    samples: Samples = (0.35 * envelope * tone).astype(np.float32)
    return samples
