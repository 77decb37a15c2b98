import numpy as np
import pytest

from analysis import Task
from analysis.features.walking import measuring as walking
from analysis.grouping import sensors_of
from analysis.pipeline import analyze
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.steps import Steps
from analysis.sensors.emg import EMG
from analysis.simulation import simulate
from tests.analysis.signals import emg, muscle_noise, recording

STRIKES_S = 1 + 1.2 * np.arange(15)
UNEVEN_S = 1 + np.cumsum([0, *[1.15, 1.25] * 7])


def measured(*channels, method="events", unsided=None, **strikes_s):
    steps = {side: Steps(times_s, method) for side, times_s in {**strikes_s, None: unsided}.items() if np.any(times_s)}
    walk = Segmented(task=Task.FREE_WALK, sensors=sensors_of(recording(*channels), EMG), steps=steps)
    return {each.source.name: each.add_to(each.source)[0] for each in walking.measure(walk)}


def active_at(percent, rate_hz=1000, *, strikes_s=STRIKES_S, gain=1, **fields):
    """A tone whose amplitude swings between 20 and 180 µV in each stride."""
    times_s = np.arange(20 * rate_hz) / rate_hz
    cycles = np.interp(times_s, strikes_s, np.arange(len(strikes_s)))
    amplitude = 100 + 80 * np.cos(2 * np.pi * (cycles - percent / 100))
    return emg(gain * amplitude * np.sin(2 * np.pi * 93 * times_s), rate_hz, **fields)


def test_limp_shows_in_step_times_and_not_in_cadence():
    sources = measured(left=STRIKES_S, right=STRIKES_S + 0.54)
    expected = {"cadence": 100, "stride_time": 1.2, "stride_time_cv": 0, "step_time_asymmetry": 20}
    assert sources["Whole body"].features == pytest.approx(expected, abs=1e-9)
    assert sources["Left leg"].features["step_time"] == pytest.approx(0.66)
    assert sources["Right leg"].features["step_time"] == pytest.approx(0.54)


def test_variability_leaves_out_the_turn_and_the_strides_beside_it():
    run_s = [1.3, *[1.15, 1.25] * 4, 1.3]
    body = measured(left=np.cumsum([1, *run_s, 2.5, *run_s]))["Whole body"]
    assert body.features["stride_time_cv"] == pytest.approx(100 * 0.05 * np.sqrt(16 / 15) / 1.2)
    assert body.features["stride_time"] == pytest.approx(np.mean(run_s))
    assert "both the left and the right" in body.missing["step_time_asymmetry"]


@pytest.mark.parametrize("method", ["bursts", "rms-peaks"])
def test_coarse_heel_strikes_give_only_cadence_and_stride_time(method):
    body = measured(left=STRIKES_S, right=STRIKES_S + 0.6, method=method)["Whole body"]
    assert body.features["cadence"] == pytest.approx(100)
    assert "too coarse" in body.missing["stride_time_cv"]
    assert "too coarse" in body.missing["step_time_asymmetry"]


def test_few_strides_give_no_variability():
    assert "10 steady strides" in measured(left=STRIKES_S[:8])["Whole body"].missing["stride_time_cv"]


def test_unsided_marks_of_both_feet_do_not_double_the_cadence():
    assert "both feet" in measured(unsided=STRIKES_S / 2)["Whole body"].missing["cadence"]
    assert measured(unsided=STRIKES_S)["Whole body"].features["cadence"] == pytest.approx(100)


def test_walk_without_steps_gives_reasons():
    sources = measured(emg(muscle_noise(5, 1000), 1000))
    assert "0 were found" in sources["Whole body"].missing["cadence"]
    assert "0 were found" in sources["left soleus"].missing["profile_modulation"]


@pytest.mark.parametrize("rate_hz", [1000, 1926, 4000])
def test_profile_follows_the_cycle_whatever_the_strides_length_and_the_rate(rate_hz):
    muscle = measured(active_at(40, rate_hz, strikes_s=UNEVEN_S), left=UNEVEN_S)["left soleus"]
    expected = 2 / np.pi * (100 + 80 * np.cos(2 * np.pi * (muscle.series["profile_percent"] - 40) / 100))
    np.testing.assert_allclose(muscle.series["profile"], expected, atol=0.7)
    assert muscle.series["profile_sd"].max() < 0.5
    assert muscle.features["profile_mean"] == pytest.approx(200 / np.pi, rel=0.005)
    assert muscle.features["profile_modulation"] == pytest.approx(100 * 160 / 180, abs=0.5)


def test_flat_muscle_has_no_profile():
    assert "flat" in measured(emg(np.zeros(20_000), 1000), left=STRIKES_S)["left soleus"].missing["profile_mean"]


def test_excluded_stretch_counts_for_neither_timing_nor_profile():
    channel = active_at(40)
    channel.samples[5000:6500] = np.nan
    sources = measured(channel, left=STRIKES_S)
    assert len(sources["Left leg"].series["stride_times"]) == len(sources["left soleus"].windows["walking"]) == 12


def test_coactivation_uses_the_strides_that_both_muscles_have():
    shin, calf = active_at(0, muscle="tibialis_anterior"), active_at(50, muscle="gastrocnemius", gain=4)
    shin.samples[5000:5100] = np.nan
    pair = measured(shin, calf, left=STRIKES_S)["left tibialis_anterior + left gastrocnemius"]
    assert pair.features["coactivation"] == pytest.approx(100 * (1 - 0.8 * 2 / np.pi), abs=0.5)
    assert (pair.side, len(pair.windows["walking"])) == ("left", 13)


def test_two_muscles_that_claim_one_position_are_not_paired():
    shin, calf = (active_at(0, muscle=muscle, side=None) for muscle in ("tibialis_anterior", "gastrocnemius"))
    assert "pair" not in {source.kind for source in measured(shin, calf, calf, unsided=STRIKES_S).values()}


def test_each_side_is_compared_in_its_own_cycle():
    right = active_at(40, strikes_s=STRIKES_S + 0.6, gain=3, side="right")
    pair = measured(active_at(40), right, left=STRIKES_S, right=STRIKES_S + 0.6)["left soleus + right soleus"]
    assert pair.features == pytest.approx({"activity_asymmetry": 100, "profile_asymmetry": 0}, abs=0.2)


def test_simulated_patients_walk_less_evenly_with_more_coactivation():
    def means(group, severity):
        walks = [simulate(group=group, task="walk_10m", seed=seed, severity=severity, rate_hz=1000) for seed in (0, 1)]
        values = [each for walk in walks for each in analyze(walk.recording, task="walk_10m").usable_values()]
        return lambda feature: np.mean([value for _, name, value in values if name == feature])

    patients, controls = means("pd", 0.8), means("control", 0)
    for feature in ("stride_time_cv", "step_time_asymmetry", "coactivation", "profile_variance_ratio"):
        assert patients(feature) > controls(feature), feature
    assert patients("profile_modulation") < controls("profile_modulation")
