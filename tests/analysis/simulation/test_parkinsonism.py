import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from scipy import signal, spatial, special, stats

from analysis.simulation import simulate
from analysis.tasks import Task


def mild_and_severe(task, seed, **more):
    return [simulate(group="pd", task=task, seed=seed, severity=severity, **more) for severity in (0.05, 0.8)]


def severity(group="pd", seed=1, **more):
    return simulate(group=group, task=Task.OTHER, seed=seed, duration_s=0.1, **more).severity


def recurrence(samples):
    return np.mean(spatial.distance.pdist(sliding_window_view(samples, 16)[:, ::3]) < samples.std())


def beta_sd(samples):
    slices, lags = samples.reshape(-1, 963) * np.hanning(963), np.arange(7)
    columns = [signal.lfilter((-1.0) ** lags * special.binom(p, lags), 1, slices) for p in (-0.15, -0.3, -0.45)]
    return np.std([np.linalg.lstsq(a, b)[0] for a, b in zip(np.stack(columns, -1), slices, strict=True)], axis=0)


@pytest.mark.parametrize("seed", range(3))
def test_severity_makes_emg_spikier_and_more_recurrent(seed):
    mild, severe = (held.recording.channels[0].samples for held in mild_and_severe(Task.ELBOW_HOLD, seed))
    assert stats.kurtosis(severe) > stats.kurtosis(mild)
    assert recurrence(severe[:2048]) > recurrence(mild[:2048])


@pytest.mark.parametrize("seed", range(3))
def test_severe_patient_trembles_at_4_to_6_hz_in_wrist_and_muscle_alike(seed):
    mild, severe = (rest.recording.channels for rest in mild_and_severe(Task.REST, seed))
    frequencies_hz, wrist = signal.welch(severe[4].samples, 1000, nperseg=2000)
    _, envelope = signal.welch(np.abs(severe[0].samples), 1000, nperseg=2000)
    assert 4 <= frequencies_hz[wrist.argmax()] <= 6
    assert frequencies_hz[envelope.argmax()] == pytest.approx(frequencies_hz[wrist.argmax()], abs=0.5)
    assert severe[4].samples.std() > 3 * mild[4].samples.std()


@pytest.mark.parametrize("seed", range(3))
def test_severity_steadies_the_prediction_coefficients_and_unsteadies_the_stride(seed):
    mild, severe = mild_and_severe(Task.FREE_WALK, seed)
    assert (beta_sd(severe.recording.channels[0].samples) < beta_sd(mild.recording.channels[0].samples)).all()
    assert np.diff(severe.heel_strikes_s["left"]).std() > np.diff(mild.heel_strikes_s["left"]).std()
    assert severe.updrs_iii > mild.updrs_iii


@pytest.mark.parametrize("seed", range(3))
def test_dose_works_best_near_two_hours_and_wears_off(seed):
    before, early, best, late = (severity(seed=seed, hours_since_dose=hours) for hours in (-1, 0.5, 2, 4))
    assert before == severity(seed=seed)
    assert best < 0.7 * before
    assert 1.2 * best < min(early, late) < before


def test_dose_does_nothing_for_a_control():
    assert severity("control", hours_since_dose=2) == severity("control")


def test_dose_takes_effect_during_a_recording():
    rest = simulate(group="pd", task=Task.REST, seed=1, severity=0.9, hours_since_dose=0.6, duration_s=900, rate_hz=200)
    wrist = rest.recording.channels[4].samples
    assert wrist[-20_000:].std() < 0.8 * wrist[:20_000].std()


def test_groups_differ_but_overlap():
    controls, patients = ([severity(group, seed) for seed in range(12)] for group in ("control", "pd"))
    assert np.mean(patients) > 2 * np.mean(controls)
    assert min(patients) < max(controls)
