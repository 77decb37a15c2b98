import numpy as np
import pytest
from scipy import stats

from analysis.features.amplitude_spectrum.definitions import step_features, window_features

RATE_HZ = 4000
TIME_S = np.arange(2 * RATE_HZ) / RATE_HZ


def test_sine_has_its_closed_form_values():
    found = window_features(10 * np.sin(2 * np.pi * 100 * TIME_S), rate_hz=RATE_HZ)

    powers = {"variance": 50, "rms": 50**0.5, "total_power": 50, "skewness": 0, "kurtosis": 1.5}
    frequencies = dict.fromkeys(("dominant_frequency", "mean_frequency", "median_frequency"), 100)
    assert found == pytest.approx(powers | frequencies, abs=1e-6)


def test_mean_and_median_frequency_weigh_by_power():
    found = window_features(2 * np.sin(2 * np.pi * 60 * TIME_S) + np.sin(2 * np.pi * 260 * TIME_S), rate_hz=RATE_HZ)

    assert found["mean_frequency"] == pytest.approx((4 * 60 + 260) / 5)
    assert found["median_frequency"] == pytest.approx(60, abs=1)


def test_moments_over_steps_agree_with_scipy():
    steps = np.random.default_rng(0).gamma(2, size=(7, 2400))
    found = step_features(steps, rate_hz=RATE_HZ)

    assert found["step_skewness_mean"] == pytest.approx(stats.skew(steps, axis=1).mean())
    assert found["step_kurtosis_sd"] == pytest.approx(stats.kurtosis(steps, axis=1, fisher=False).std(ddof=1))


@pytest.mark.parametrize("start", [0, 1000, 2000])
def test_spectrum_of_a_step_holds_a_burst_wherever_it_lies(start):
    steps = np.random.default_rng(0).normal(0, 0.1, (3, 2400))
    steps[:, start : start + 400] += 100 * np.hanning(400) * np.sin(2 * np.pi * 120 * TIME_S[:400])
    found = step_features(steps, rate_hz=RATE_HZ)

    assert found["step_total_power_mean"] == pytest.approx(steps.var(axis=1).mean())
    for landmark in ("dominant", "mean", "median"):
        assert found[f"step_{landmark}_frequency_mean"] == pytest.approx(120, abs=1)
