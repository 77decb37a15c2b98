import numpy as np
import pytest

from analysis.features.asymmetry import shape_difference, symmetry_index
from analysis.features.walking import definitions as walking

WAVE = np.tile(np.sin(2 * np.pi * walking.CYCLE_PERCENT / 100), (5, 1))


def test_coactivation_runs_from_alternation_to_unison_whatever_the_gain():
    assert walking.coactivation_percent(WAVE.clip(0), (-WAVE).clip(0)) == pytest.approx(0, abs=1e-9)
    assert walking.coactivation_percent(1 + WAVE, 7 * (1 + WAVE)) == pytest.approx(100)


def test_coactivation_of_opposed_sines_is_their_common_area():
    assert walking.coactivation_percent(1 + WAVE, 3 * (1 - WAVE)) == pytest.approx(100 * (1 - 2 / np.pi), abs=0.05)


def test_modulation_is_the_fall_from_the_peak():
    assert walking.modulation_percent(3 + WAVE) == pytest.approx(50)


def test_variance_ratio_is_the_share_of_variance_that_does_not_repeat():
    noise = np.random.default_rng(0).standard_normal((200, 101))
    assert walking.variance_ratio(WAVE) == pytest.approx(0)
    assert walking.variance_ratio(noise) == pytest.approx(1, abs=0.01)
    assert walking.variance_ratio(noise + np.sqrt(2) * WAVE[0]) == pytest.approx(0.5, abs=0.02)


def test_asymmetry_does_not_depend_on_which_side_is_larger():
    assert symmetry_index(3, 1) == symmetry_index(1, 3) == 100


def test_shape_difference_is_the_area_not_shared():
    assert shape_difference(np.array([1.0, 1, 0]), np.array([0.0, 5, 5])) == pytest.approx(50)
