"""The schedules of C/S T.001 and T.018, read back from whole runs."""

import numpy as np
import pytest
from bench import cruise, run, sent_s


def gaps_s(times):
    return np.round(np.diff(times), 3)


@pytest.mark.parametrize("seed", range(5))
def test_an_elt_dt_sends_24_bursts_at_5_s_then_18_at_10_s_then_every_27_to_30_s(seed):
    sent = sent_s(cruise(f"seed={seed}", do=["10:activate"], until_s=1500), "activation")
    gaps = gaps_s(sent)
    assert 10 < sent[0] <= 15
    assert list(gaps[:41]) == [5] * 23 + [10] * 18
    assert 27 <= gaps[41:].min() < gaps[41:].max() <= 30


@pytest.mark.parametrize("seed", range(5))
def test_a_cancellation_is_ten_bursts_10_s_apart_and_then_silence(seed):
    result = cruise(f"seed={seed}", do=["10:activate", "100:deactivate"], until_s=1500)
    sent = sent_s(result, "deactivation")
    assert len(sent) == 10
    assert 100 < sent[0] <= 105
    assert np.all(np.abs(gaps_s(sent) - 10) <= 0.5)
    assert max(sent_s(result, "activation")) < 100


def test_a_new_activation_aborts_the_cancellation_and_restarts_the_schedule():
    result = cruise(do=["10:activate", "400:deactivate", "425:activate"], until_s=600)
    again = [t_s for t_s in sent_s(result, "activation") if t_s > 400]
    assert max(sent_s(result, "deactivation")) < 425 < again[0] <= 430
    assert list(gaps_s(again)[:23]) == [5] * 23


def test_a_crash_restarts_the_schedule_for_95_bursts_and_then_it_slows():
    result = run("ditching", "sea.afloat_min=120")
    crash_s = result.end_of_flight.t_ms / 1000
    sent = [t_s for t_s in sent_s(result, "activation") if t_s > crash_s]
    gaps = gaps_s(sent)
    assert sent[0] - crash_s <= 5
    assert list(gaps[:23]) == [5] * 23
    assert gaps[:94].max() <= 30
    assert 115 <= gaps[94:].min() < gaps[94:].max() <= 125
