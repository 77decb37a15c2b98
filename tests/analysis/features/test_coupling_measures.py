import numpy as np
import pytest

from analysis.features.contractions.coupling_measures import LOCKING_HZ, coherence, coupling_of, phase_locking

TIMES_S = np.arange(2048) / 1000


def noise(epochs):
    return np.random.default_rng(0).normal(size=(2, epochs, 2048))


@pytest.mark.parametrize("lag_rad", [0, 1, np.pi])
def test_fixed_phase_lag_locks_fully(lag_rad):
    waves = np.sin(2 * np.pi * 20 * TIMES_S + np.array([0, lag_rad])[:, None, None])

    assert phase_locking(waves, rate_hz=1000)[0, LOCKING_HZ.index(20)] == pytest.approx(1, abs=0.01)


def test_rhythms_that_slip_whole_cycles_do_not_lock():
    waves = np.sin(2 * np.pi * np.array([19.5, 20.5])[:, None, None] * TIMES_S)

    assert phase_locking(waves, rate_hz=1000)[0, LOCKING_HZ.index(20)] < 0.1


def test_scaled_copy_is_fully_coherent():
    x = noise(2)[0]

    assert coherence(np.array([x, -3 * x]), rate_hz=1000)[1] == pytest.approx(1)


def test_unrelated_muscles_give_the_chance_levels_that_the_features_state():
    values, _ = coupling_of(noise(100), rate_hz=1000)

    assert list(values.values()) == pytest.approx([0.15, 0.15, 0.27, 0.27], abs=0.02)


def test_shared_drive_shows_in_its_own_band_only():
    values, series = coupling_of(noise(10) * (1 + 0.6 * np.sin(2 * np.pi * 10 * TIMES_S)), rate_hz=1000)

    assert series["coherence_hz"][series["coherence"].argmax()] == pytest.approx(10, abs=1)
    assert min(values["coherence_alpha"], values["phase_locking_alpha"]) > 0.7
    assert max(values["coherence_beta"], values["phase_locking_beta"]) < 0.35
