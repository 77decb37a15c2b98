import numpy as np
import pytest
from scipy.stats import norm

from analysis.errors import UndefinedError
from analysis.features.interference.definitions import pattern_features, without_mains

RATE_HZ = 4000
TIMES_S = np.arange(5 * RATE_HZ) / RATE_HZ
NOISE = np.random.default_rng(0).normal(size=len(TIMES_S))


def test_a_sine_wave_gives_the_closed_forms():
    found = pattern_features(100 * np.sin(2 * np.pi * 37 * TIMES_S), rate_hz=RATE_HZ)
    assert isinstance(found.pop("spike_duration"), UndefinedError)
    expected = {
        "turn_rate": 74,
        "turn_amplitude": 200,
        "zero_crossing_rate": 74,
        "peak_amplitude": 100,
        "quiet_share": 200 / np.pi * np.arcsin(0.25 / np.sqrt(2)),
        "hjorth_mobility": 37,
        "hjorth_complexity": 1,
    }
    assert found == pytest.approx(expected, rel=0.01)


def test_ripples_are_neither_turns_nor_crossings():
    rippled = np.sin(2 * np.pi * 10 * TIMES_S) + 0.1 * np.sin(2 * np.pi * 700 * TIMES_S)
    found = pattern_features(rippled, rate_hz=RATE_HZ)
    assert [found["turn_rate"], found["zero_crossing_rate"]] == pytest.approx([20, 20], rel=0.03)


@pytest.mark.parametrize("sd_ms", [1, 3])
def test_spike_duration_is_the_width_at_half_height(sd_ms):
    spikes = norm.pdf(1000 * (TIMES_S % 0.1), loc=50, scale=sd_ms)
    assert pattern_features(spikes, rate_hz=RATE_HZ)["spike_duration"] == pytest.approx(2.355 * sd_ms, rel=0.01)


@pytest.mark.parametrize("mains_hz", [50, 60])
def test_hum_stronger_than_the_signal_does_not_move_the_features(mains_hz):
    hum = 3 * np.sin(2 * np.pi * mains_hz * TIMES_S) + np.sin(2 * np.pi * 3 * mains_hz * TIMES_S)
    cleaned = without_mains(NOISE + hum, rate_hz=RATE_HZ, up_to_hz=1500)
    expected = pattern_features(NOISE, rate_hz=RATE_HZ)
    assert pattern_features(cleaned, rate_hz=RATE_HZ) == pytest.approx(expected, rel=0.03)
