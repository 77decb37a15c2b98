import numpy as np
import pytest

from analysis.segmentation.repetitions import middle_steps, straight_runs


def strikes(*strides_s):
    return np.cumsum(np.hstack([0.0, *strides_s]))


def run_lengths(heel_strikes_s):
    return [len(run) for run in straight_runs(heel_strikes_s)]


@pytest.mark.parametrize(
    "between_s", [[20.0], [1.5], [1.4, 1.6], [0.7, 0.6, 1.5], [2.2]], ids=["pause", "pivot", "turn", "steps", "miss"]
)
def test_break_in_the_pace_ends_a_run(between_s):
    assert run_lengths(strikes([1.1] * 8, between_s, [1.1] * 9)) == [9, 10]


@pytest.mark.parametrize("variation", [0.02, 0.05, 0.1])
def test_irregular_gait_keeps_its_variability(variation):
    strides_s = np.random.default_rng(0).normal(1, variation, 2000)
    kept_s = np.concatenate([np.diff(run) for run in straight_runs(strikes(strides_s))])
    assert kept_s.std() == pytest.approx(strides_s.std(), rel=0.02)


def test_missed_strike_never_passes_for_variability():
    strides_s = [0.8, 1.0, 1.2] * 3
    assert run_lengths(strikes(strides_s, 2.0, strides_s)) == [10, 10]


def test_pace_may_drift_over_a_long_walk():
    assert run_lengths(strikes(np.linspace(0.9, 1.6, 300))) == [301]


def test_middle_steps_come_from_each_repetition():
    heel_strikes_s = strikes([1] * 13, 10, [1] * 5)
    assert middle_steps(heel_strikes_s).tolist() == [*range(2, 12), *range(23, 29)]
    assert middle_steps(heel_strikes_s, count=2).tolist() == [6, 7, 25, 26]


@pytest.mark.parametrize("heel_strikes_s", [[], [1.0], [1.0, 2.0], [0.0, 10.0, 20.0, 30.0]])
def test_scattered_strikes_are_no_repetition(heel_strikes_s):
    assert straight_runs(np.array(heel_strikes_s)) == []
    assert middle_steps(np.array(heel_strikes_s)).size == 0
