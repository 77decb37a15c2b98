import numpy as np
import pytest

from analysis.features.motor_inputs.detrending import detrend


@pytest.mark.parametrize(("rate_hz", "cutoff_hz"), [(1000, 10), (1000, 2), (100, 2)])
@pytest.mark.parametrize(("times_cutoff", "gain"), [(0.2, 0.004), (1, 2**-0.5), (5, 1)])
def test_gain_is_minus_3_db_at_the_cutoff(rate_hz, cutoff_hz, times_cutoff, gain):
    wave = np.sin(2 * np.pi * times_cutoff * cutoff_hz * np.arange(20 * rate_hz) / rate_hz)
    inner = slice(5 * rate_hz, 15 * rate_hz)

    assert detrend(wave, rate_hz=rate_hz, cutoff_hz=cutoff_hz)[inner] == pytest.approx(gain * wave[inner], abs=1e-3)


def test_each_column_equals_the_dense_formula():
    samples = np.random.default_rng(0).normal(size=(200, 3)).cumsum(axis=0)
    smoothing = np.sqrt(1 + np.sqrt(2)) / (2 - 2 * np.cos(2 * np.pi * 10 / 1000))
    second = np.diff(np.eye(200), 2, axis=0)
    trend = np.linalg.solve(np.eye(200) + smoothing**2 * second.T @ second, samples)

    assert detrend(samples, rate_hz=1000, cutoff_hz=10) == pytest.approx(samples - trend, abs=1e-7)


def test_straight_line_is_removed_up_to_both_ends():
    assert detrend(np.linspace(9, 11, 10_000), rate_hz=1000, cutoff_hz=2) == pytest.approx(0, abs=1e-9)
