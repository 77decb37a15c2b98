"""The signs of the wrist examination, over groups of simulated subjects."""

from functools import cache

import numpy as np
import pytest
from scipy import signal

from analysis.scoring.reference import shipped_model
from analysis.simulation import simulate
from analysis.simulation.subject import draw_subject
from analysis.tasks import Task
from validation.simulated_examinations import examination

SEEDS = range(300, 330)


@cache
def powers(group, task):
    """Of rotation, by subject, side (the worse first) and half hertz."""
    found = []
    for seed in SEEDS:
        options = {"duration_s": 8, "rate_hz": 200, "in_examination": True}
        channels = simulate(group=group, task=task, seed=seed, **options).recording.channels
        turning = np.reshape([each.samples for each in channels if each.kind == "gyro"], (2, 3, -1))
        sides = signal.welch(turning, 100, nperseg=200)[1].sum(axis=1) / 2
        found.append(sides[:: 1 if draw_subject(group=group, seed=seed, severity=None).affected_side == "left" else -1])
    return np.array(found)


def rms(group, task, low_hz, high_hz):
    return np.sqrt(powers(group, task)[..., 2 * low_hz : 2 * high_hz].sum(axis=-1))


def test_a_minority_of_patients_and_no_control_has_a_rest_tremor_and_it_is_lopsided():
    patients, controls = (rms(group, Task.REST_COUNTING, 4, 6) for group in ("pd", "control"))
    trembling = patients[patients[:, 0] > 5]

    assert 0.1 <= len(trembling) / len(patients) <= 0.5
    assert controls.max() < 5
    assert np.median(trembling[:, 0] / trembling[:, 1]) > 2


def test_patients_without_a_rest_tremor_still_have_an_action_tremor():
    def shares(group):
        return (rms(group, Task.ARMS_OUT, 6, 10) / rms(group, Task.ARMS_OUT, 1, 3))[:, 0]

    still = rms("pd", Task.REST_COUNTING, 4, 6)[:, 0] < 2
    assert np.median(shares("pd")[still]) > 1.3 * np.median(shares("control"))


def test_reference_model_scores_every_task_and_ranks_patients_above_controls():
    model = shipped_model("wrist")
    ill, well = ([model.score(examination(group, seed)) for seed in SEEDS[:5]] for group in ("pd", "control"))

    assert [score.passed_over for score in ill + well] == [()] * 10
    assert np.median([score.probability for score in well]) < 0.4
    assert np.median([score.probability for score in ill]) == pytest.approx(0.75, abs=0.25)
