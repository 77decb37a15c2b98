"""A heartbeat that is filed as a muscle, and a walk that is filed as a seated task."""

from dataclasses import replace

import numpy as np
import pytest
import pywt
from scipy import signal

from analysis.pipeline import analyze
from analysis.quality.codes import finding_codes
from tests.analysis.quality.faults import muscle, noise, simulated, verdicts
from tests.analysis.signals import recording
from tests.analysis.wrists import sensor, sway, wrist


def heart(rate_hz=1000, speed=1.0):
    """20 s with a height of 1 mV, at 66 beats a minute times the speed."""
    beats = pywt.data.ecg()[100:1000].astype(float)
    beats -= np.linspace(beats[0], beats[-1], len(beats))
    return np.resize(signal.resample(beats, round(2.5 * rate_hz / speed)), 20 * rate_hz) * 1000 / np.ptp(beats)


@pytest.mark.parametrize(("rate_hz", "speed", "gain"), [(250, 1, 1), (1000, 0.65, -1), (2000, 2, 0.1)])
@pytest.mark.parametrize("task", ["rest", "contraction", "free_walk"])
def test_a_heartbeat_fails_as_a_muscle(rate_hz, speed, gain, task):
    samples = gain * (heart(rate_hz, speed) + np.random.default_rng(0).normal(0, 5, 20 * rate_hz))

    assert verdicts(replace(muscle(), rate_hz=rate_hz), samples, task)["heartbeat"] == "fail"


def test_the_verdict_follows_the_hearts_share():
    quiet = muscle("elbow_hold")
    working = quiet.samples / quiet.samples.std()
    found = [verdicts(quiet, heart() + rms * working, "rest").get("heartbeat") for rms in (5, 35, 150)]

    assert found == ["fail", "warn", None]


def test_a_muscle_that_works_outside_the_examined_stretch_is_no_heartbeat():
    samples = heart() + noise(muscle(), 5)
    samples[:3000] += noise(muscle(), 300)[:3000]

    assert "heartbeat" not in verdicts(muscle(), samples, "other")


@pytest.mark.parametrize(("per_s", "width_ms"), [(2, 2), (9, 12)], ids=["sharp and slow", "broad and fast"])
def test_one_motor_unit_is_no_heartbeat(per_s, width_ms):
    train = np.zeros(20_000)
    train[:: 1000 // per_s] = 1000
    samples = np.convolve(train, np.diff(signal.windows.gaussian(101, width_ms / 2)), "same") + noise(muscle(), 2)

    assert "heartbeat" not in verdicts(muscle(), samples, "contraction")


@pytest.mark.parametrize("task", ["rest", "elbow_hold", "free_walk"])
def test_a_patients_bursts_are_neither_heartbeat_nor_misfiled(task):
    assert not {"heartbeat", "not_still"} & finding_codes(analyze(simulated(task, "pd", 1.0), task=task))


def only(kind):
    walk = simulated("free_walk")
    return replace(walk, channels=tuple(each for each in walk.channels if each.kind == kind))


def not_still(filed, task):
    return next((each for each in analyze(filed, task=task).findings if each.code == "not_still"), None)


@pytest.mark.parametrize("task", ["rest", "arms_out", "entrainment", "drink"])
def test_a_walk_fails_as_a_seated_task(task):
    assert not_still(only("acc"), task).verdict == "fail"


@pytest.mark.parametrize("task", ["daily_life", "other", "heel_toe"])
def test_a_task_that_may_move_the_legs_is_not_judged(task):
    assert not_still(only("acc"), task) is None


def test_a_walks_muscles_alone_warn():
    assert not_still(only("emg"), "rest").verdict == "warn"


def test_one_foot_may_stamp_in_entrainment():
    feet = only("acc")
    left = replace(feet, channels=tuple(each for each in feet.channels if each.side == "left"))

    assert not_still(left, "entrainment") is None


def test_a_swinging_arm_in_part_of_a_rest_warns_and_is_marked():
    time_s = np.arange(6000) / 100
    swing = 2 * np.sin(2 * np.pi * 0.9 * time_s) * (time_s > 45)
    finding = not_still(recording(*sensor("acc", 0.1 * sway(0, duration_s=60) + swing)), "rest")

    assert finding.verdict == "warn"
    assert [(span.start_s, span.end_s) for span in finding.spans] == [(pytest.approx(43, abs=3), 60)]


def test_neither_a_strong_tremor_nor_dyskinesia_is_a_walk():
    time_s = np.arange(2000) / 100
    slow_tremor = sensor("acc", 0.1 * sway(0, duration_s=20) + 10 * np.sin(2 * np.pi * 3.2 * time_s))
    band = signal.butter(2, (1, 3), "bandpass", fs=100, output="sos")
    chorea = sensor("acc", 10 * signal.sosfiltfilt(band, np.random.default_rng(0).normal(size=(3, 2000))))

    for channels in (wrist(0, tremor_deg_s=300, duration_s=20), slow_tremor, chorea):
        assert not_still(recording(*channels), "rest") is None
