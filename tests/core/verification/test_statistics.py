import math

import numpy as np
import pytest

from ladsim_gui.core.verification.statistics import percentile_95, share


@pytest.mark.parametrize(("runs", "from_the_top"), [(59, 0), (92, 0), (93, 1), (124, 2), (153, 3)])
def test_the_upper_bound_has_the_rank_that_wilks_formula_gives(runs, from_the_top):
    assert percentile_95(range(1, runs + 1)).high == runs - from_the_top


def test_58_good_runs_cannot_decide_but_a_few_bad_ones_can():
    assert percentile_95([1.0] * 58).at_most(6) is None
    assert percentile_95([1.0] * 59).at_most(6) is True
    assert percentile_95([1, 1, 1, math.inf, math.inf]).at_most(6) is False


def test_the_bound_covers_the_true_percentile_95_times_in_100():
    samples = np.random.default_rng(1).random((2000, 200))
    figures = [percentile_95(sample.tolist()) for sample in samples]
    assert 0.94 < np.mean([each.high >= 0.95 for each in figures]) < 0.99
    assert 0.94 < np.mean([each.low <= 0.95 for each in figures]) < 0.99


def test_a_share_has_the_exact_bounds_of_the_tables():
    assert share(10, 10) == pytest.approx((0.05**0.1, 1, 1))
    assert share(0, 10) == pytest.approx((0, 0, 1 - 0.05**0.1))
    assert share(5, 10) == pytest.approx((0.2224, 0.5, 0.7776), abs=1e-4)
