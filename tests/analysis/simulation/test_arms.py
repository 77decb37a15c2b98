from functools import cache

import numpy as np
import pytest
from scipy import constants, signal
from scipy.spatial.transform import Rotation

from analysis.pipeline import analyze
from analysis.simulation import simulate
from analysis.simulation.arm_sensors import rigid_motion
from analysis.simulation.limb import DRIVE_RATE_HZ
from analysis.simulation.subject import draw_subject
from analysis.tasks import Task
from analysis.tasks.examinations import WRIST

ARM_TASKS = [task for task in Task if task.declared.arrangement.key in ("rest", "finger_tapping", "daily_life")]
TREMOR, PHYSIOLOGICAL = (3.5, 7), (7, 12)


@cache
def recorded(task, seed=0, group="pd", **options):
    return simulate(group=group, task=task, seed=seed, **{"in_examination": True} | options).recording


def axes(recording, kind, side):
    return np.array([each.samples for each in recording.channels if (each.kind, each.side) == (kind, side)])


def worse(seed):
    return draw_subject(group="pd", seed=seed, severity=None).affected_side


def power(samples, band_hz, rate_hz=100):
    frequencies, density = signal.welch(samples, rate_hz, nperseg=2 * rate_hz)
    return density[..., (frequencies >= band_hz[0]) & (frequencies < band_hz[1])].sum() / 2


def main_axis(samples):
    return np.linalg.svd(samples, full_matrices=False)[0][:, 0] @ samples


def test_rigid_motion_is_that_of_a_point_followed_through_the_room():
    times_s = np.arange(400) / DRIVE_RATE_HZ
    roll, pitch, yaw = angles = np.sin(2 * np.pi * np.outer([0.9, 0.5, 0.7], times_s) + np.c_[[0, 1, 2]])
    lever, pivot = np.array([0.2, 0.01, 0.03]), np.outer([1, -2, 0.5], np.ones(400))
    facing = Rotation.from_euler("ZYX", np.c_[yaw, -pitch, roll])
    moved = np.diff(facing.apply(lever), 2, axis=0) * DRIVE_RATE_HZ**2 + pivot.T[1:-1] + [0, 0, constants.g]

    acceleration, turning = rigid_motion(angles, pivot, lever)
    assert acceleration.T[2:-2] == pytest.approx(facing[1:-1].inv().apply(moved)[1:-1], abs=0.02)
    assert turning.T[1:-1] == pytest.approx((facing[:-2].inv() * facing[2:]).as_rotvec() * DRIVE_RATE_HZ / 2, abs=0.01)


def test_gyroscope_tells_where_the_accelerometer_finds_gravity_after_the_arms_are_crossed():
    recording = recorded(Task.CROSS_ARMS, group="control", duration_s=6)
    acceleration, turning = axes(recording, "acc", "left"), np.radians(axes(recording, "gyro", "left"))
    up = acceleration[:, -50:].mean(axis=1)
    for step in turning.T[:0:-1]:
        up = Rotation.from_rotvec(step / 100).apply(up)

    assert np.linalg.norm(acceleration[:, -50:].mean(axis=1) - acceleration[:, 0]) > 5
    assert up == pytest.approx(acceleration[:, 0], abs=0.5)


def test_each_sensor_keeps_an_angle_of_its_own_from_task_to_task():
    def up(task, side):
        return axes(recorded(task), "acc", side).mean(axis=1)

    assert up(Task.REST, "left") == pytest.approx(up(Task.REST_COUNTING, "left"), abs=0.3)
    assert np.linalg.norm(up(Task.ARMS_OUT, "left") - up(Task.ARMS_OUT, "right")) > 2


@pytest.mark.parametrize("seed", range(3))
def test_counting_brings_out_rest_tremor_most_on_the_worse_side(seed):
    rest, counting = (recorded(task, seed, severity=0.9) for task in (Task.REST, Task.REST_COUNTING))
    better = {"left": "right", "right": "left"}[worse(seed)]

    assert power(axes(counting, "gyro", worse(seed)), TREMOR) > 1.5 * power(axes(rest, "gyro", worse(seed)), TREMOR)
    assert power(axes(rest, "gyro", worse(seed)), TREMOR) > power(axes(rest, "gyro", better), TREMOR)


@pytest.mark.parametrize("seed", [0, 2, 3])  # In subject 1 it is so faint that the action tremor hides it.
def test_tremor_re_emerges_in_a_held_posture_and_yields_to_a_dose(seed):
    off, on = (
        axes(recorded(Task.ARMS_OUT, seed, severity=0.9, duration_s=15, hours_since_dose=hours), "gyro", worse(seed))
        for hours in (None, 2)
    )
    assert power(off[:, -500:], TREMOR) > 3 * power(off[:, :200], TREMOR)
    assert power(off, TREMOR) > 3 * power(on, TREMOR)


@pytest.mark.parametrize(("task", "in_examination"), [(Task.REST_COUNTING, True), (Task.REST, False)])
def test_tremor_bursts_are_coherent_with_both_motion_sensors(task, in_examination):
    recording = recorded(task, severity=0.8, in_examination=in_examination)
    envelope = np.abs(axes(recording, "emg", worse(0))[0])
    for kind in ("acc", "gyro"):
        motion = main_axis(signal.detrend(axes(recording, kind, worse(0))))
        rate_hz = len(motion) * 1000 // len(envelope)
        slow = envelope.reshape(len(motion), -1).mean(axis=1)
        frequencies, coherence = signal.coherence(slow, motion, rate_hz, nperseg=rate_hz)
        assert coherence[frequencies == 5] > 0.7


def test_flexor_and_extensor_tremble_in_turn():
    flexor, extensor = np.abs(axes(recorded(Task.REST_COUNTING, severity=0.8), "emg", worse(0)))
    frequencies, cross = signal.csd(flexor, extensor, 1000, nperseg=1000)
    assert abs(np.angle(cross[frequencies == 5], deg=True)) > 150


@pytest.mark.parametrize("task", [Task.FINGER_TAPPING, Task.PRONATION_SUPINATION])
@pytest.mark.parametrize("seed", range(3))
def test_illness_makes_repetitions_slower_and_smaller_as_they_go_on(task, seed):
    def swings_deg(severity):
        turning = main_axis(axes(recorded(task, seed, severity=severity), "gyro", worse(seed)))
        angle = signal.detrend(np.cumsum(turning)) / 100
        return signal.find_peaks(angle, prominence=8)[1]["prominences"][1:-1]

    well, ill = swings_deg(0), swings_deg(0.9)
    assert len(ill) < 0.9 * len(well)
    assert ill.mean() < 0.8 * well.mean()
    assert ill[-3:].mean() < 0.9 * ill[:3].mean()
    assert well[-3:].mean() == pytest.approx(well[:3].mean(), rel=0.2)


def test_controls_have_physiological_tremor_and_the_groups_overlap():
    def powers(group, band_hz):
        holds = (recorded(Task.ARMS_OUT, seed, group) for seed in range(12))
        return np.array([power(axes(each, "gyro", "right"), band_hz) for each in holds])

    assert 0.1 < np.median(powers("control", PHYSIOLOGICAL)) < 1.5
    assert np.median(powers("pd", TREMOR)) > 3 * np.median(powers("control", TREMOR))
    assert powers("pd", TREMOR).min() < powers("control", TREMOR).max()


def test_daily_life_has_spells_of_rest_and_of_movement():
    speed = np.linalg.norm(axes(recorded(Task.DAILY_LIFE, group="control"), "gyro", "left"), axis=0)
    by_second = speed.reshape(-1, 100).mean(axis=1)
    assert (by_second < 5).mean() > 0.15
    assert (by_second > 20).mean() > 0.15


def test_examination_keeps_its_sensors_and_has_the_declared_lengths():
    recordings = {task: recorded(task) for task in WRIST.tasks}
    assert len({tuple((c.name, c.rate_hz) for c in each.channels) for each in recordings.values()}) == 1
    for task, recording in recordings.items():
        assert {channel.duration_s for channel in recording.channels} == {task.declared.duration_s}


@pytest.mark.parametrize("task", ARM_TASKS)
@pytest.mark.parametrize("subject", [{"group": "control"}, {"severity": 0.9}])
def test_recording_passes_the_quality_checks(task, subject):
    length = {} if task.declared.duration_s else {"duration_s": task.declared.shortest_s}
    results = analyze(recorded(task, **subject, **length), task=task)
    assert [finding.code for source in results.sources for finding in source.findings] == []
    assert results.verdict == "pass"
