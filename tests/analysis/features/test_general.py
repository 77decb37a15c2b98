import numpy as np
import pytest

from analysis.features.contractions.central import channel_features


def test_sine_has_its_closed_forms():
    values = channel_features(10 * np.sin(2 * np.pi * 84 * np.arange(2000) / 1000), rate_hz=1000)

    assert values["central_mean"] == pytest.approx(20 / np.pi, rel=1e-3)
    assert values["central_kurtosis"] == pytest.approx(1.5)
    assert values["central_median_frequency"] == pytest.approx(84)
    assert values["central_band_power"] == pytest.approx(50)


def test_white_noise_has_the_moments_of_a_uniform_spectrum():
    values = channel_features(np.random.default_rng(0).normal(size=200_000), rate_hz=1000)

    assert values["central_maximum_frequency"] == pytest.approx(475, rel=0.01)
    assert values["central_spectral_spread"] == pytest.approx(500 / 12**0.5, rel=0.01)
    assert values["central_spectral_skewness"] == pytest.approx(0, abs=0.02)
    assert values["central_spectral_kurtosis"] == pytest.approx(1.8, rel=0.01)
