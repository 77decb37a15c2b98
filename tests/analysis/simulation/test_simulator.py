import numpy as np
import pytest
from scipy import signal

from analysis.errors import InputError
from analysis.signals import SIDES
from analysis.simulation import simulate
from analysis.tasks import Task

GAIT_TEST = (["TA", "GM", "GL"], 4000, "heel")
WRISTS = (["FCR", "ECR"], 1000, "wrist")
SENSORS = dict.fromkeys(Task, WRISTS) | {
    Task.FINGER_TAPPING: (["FDS", "EDC"], 1000, "finger"),
    Task.WALK_10M: GAIT_TEST,
    Task.HEEL_TOE: GAIT_TEST,
    Task.FOOT_ROTATION: GAIT_TEST,
    Task.SEESAW: GAIT_TEST,
    Task.FREE_WALK: (["SOL"], 1926, "heel"),
    Task.ELBOW_HOLD: (["BB"], 1000, "wrist"),
    Task.REST: (["BB"], 1000, "wrist"),
    Task.FINGER_LIFT: (["FDI", "EDC"], 1000, None),
    Task.CONTRACTION: (["FDI", "EDC"], 1000, None),
    Task.OTHER: (["BB"], 1000, None),
}


@pytest.fixture(scope="module")
def walk():
    return simulate(group="control", task=Task.WALK_10M, seed=1)


def patient(**changes):
    return simulate(**{"group": "pd", "task": Task.ELBOW_HOLD, "seed": 1, "duration_s": 2} | changes)


def emg(simulation):
    return simulation.recording.channels[0].samples


def inside(spans, channel):
    mask = np.zeros(len(channel.samples), bool)
    for span in spans:
        mask[span.indices(channel.rate_hz)] = True
    return mask


@pytest.mark.parametrize("task", Task)
@pytest.mark.parametrize("duration_s", [0.1, 5])
def test_every_task_has_its_papers_sensors(task, duration_s):
    muscles, rate_hz, place = SENSORS[task]
    simulation = patient(task=task, duration_s=duration_s)
    channels = simulation.recording.channels
    names = [f"{side} {muscle}" for side in "LR" for muscle in muscles]
    names += [f"{side} {place} ACC {axis}" for side in "LR" for axis in "XYZ" if place]
    names += [f"{side} {place} GYRO {axis}" for side in "LR" for axis in "XYZ" if place in ("wrist", "finger")]

    assert [channel.name for channel in channels] == names
    assert channels[0].rate_hz == rate_hz
    assert simulation.recording.simulated
    assert simulation.recording.needs == ()
    assert len(simulation.bursts) == len(channels)
    assert bool(len(simulation.heel_strikes_s["left"])) == (Task(task).activity == "gait" and duration_s == 5)
    for channel in channels:
        assert np.isfinite(channel.samples).all()
        assert channel.duration_s == pytest.approx(duration_s, abs=0.002)


def test_the_same_arguments_give_the_same_samples():
    assert np.array_equal(emg(patient(hours_since_dose=2)), emg(patient(hours_since_dose=2.0, task="elbow_hold")))


def test_a_seed_is_one_subject_across_tasks_and_repetitions():
    assert patient().severity == patient(task=Task.REST).severity == patient(repetition=1).severity
    assert patient().severity != patient(seed=2).severity
    assert abs(np.corrcoef(emg(patient()), emg(patient(repetition=1)))[0, 1]) < 0.3


def test_another_rate_records_the_same_muscle_activity():
    slow, fast = emg(patient(rate_hz=1000)), signal.resample_poly(emg(patient(rate_hz=4000)), 1, 4)
    assert np.corrcoef(slow, fast)[0, 1] > 0.98
    assert slow.std() == pytest.approx(fast.std(), rel=0.02)


def test_emg_has_the_size_and_spectrum_of_a_surface_recording(walk):
    for channel in walk.recording.channels[:6]:
        frequencies_hz, power = signal.welch(channel.samples, channel.rate_hz, nperseg=2048)
        assert 60 < frequencies_hz[np.searchsorted(power.cumsum(), power.sum() / 2)] < 130
        assert 20 < channel.samples.std() < 300


def test_true_bursts_hold_nearly_all_of_a_healthy_muscles_energy(walk):
    for channel, bursts in zip(walk.recording.channels[:6], walk.bursts, strict=False):
        active = inside(bursts, channel)
        assert 0.2 < active.mean() < 0.6
        assert np.sum(channel.samples[active] ** 2) > 0.97 * np.sum(channel.samples**2)


def test_shin_works_at_heel_strike_and_calf_in_late_stance(walk):
    shin, calf = (inside(walk.bursts[i], walk.recording.channels[i]) for i in (0, 1))
    strikes = (walk.heel_strikes_s["left"] * 4000).astype(int)
    assert shin[strikes].all()
    assert not calf[strikes].any()
    assert calf[strikes + 1600].mean() > 0.8


def test_walk_has_four_repetitions_on_alternating_feet(walk):
    strikes = sorted((time_s, side) for side in SIDES for time_s in walk.heel_strikes_s[side])
    times_s, sides = map(np.array, zip(*strikes, strict=True))
    assert np.sum(np.diff(times_s) > 2) == 3
    assert (sides[1:] != sides[:-1]).all()


def test_heel_is_jolted_at_each_true_strike_and_then_reads_gravity_alone(walk):
    size = np.linalg.norm([channel.samples for channel in walk.recording.channels[6:9]], axis=0)
    for strike in (walk.heel_strikes_s["left"] * 296).astype(int):
        assert 0 <= np.argmax(size[strike - 90 : strike + 90]) - 90 <= 6
        assert size[strike + 65 : strike + 105] == pytest.approx(9.81, abs=0.3)


def test_finger_is_lifted_for_three_seconds_in_six():
    bursts = patient(task=Task.FINGER_LIFT, duration_s=24).bursts[0]
    assert [burst.start_s for burst in bursts] == pytest.approx([1.5, 7.5, 13.5, 19.5], abs=0.2)
    assert [burst.duration_s for burst in bursts] == pytest.approx([3] * 4, abs=0.3)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"group": "als"}, "pd, control"),
        ({"task": "run"}, "walk_10m"),
        ({"duration_s": 0}, "duration"),
        ({"rate_hz": -1}, "sampling rate"),
        ({"severity": 1.5}, "severity"),
        ({"hours_since_dose": float("nan")}, "dose"),
    ],
)
def test_impossible_request_is_refused_with_its_cause(changes, cause):
    with pytest.raises(InputError, match=cause):
        patient(**changes)
