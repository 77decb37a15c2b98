from dataclasses import replace

import numpy as np
import pytest

from analysis import Channel, Event, Recording
from analysis.pipeline import Exclusion, analyze
from analysis.simulation import simulate
from tests.analysis.quality.faults import simulated
from validation.simulated_faults import emg_only


def doubt(results):
    return next((finding for finding in results.findings if finding.code == "not_a_walk"), None)


def by_the_step(results):
    families = ("cadence", "stride_", "step_", "profile_", "coactivation")
    return [name for _, name, _ in results.usable_values() if name.startswith(families)]


def trembling(tremor_hz, duration_s=20):
    time_s = np.arange(duration_s * 1000) / 1000
    level = 4 + 80 * (np.sin(2 * np.pi * tremor_hz * time_s) > 0.5)
    samples = level * np.random.default_rng(0).normal(size=len(time_s))
    calf = Channel(name="SOL", kind="emg", muscle="soleus", side="left", unit="uV", rate_hz=1000, samples=samples)
    return replace(simulated("free_walk"), channels=(calf,), events=())


def marked(right_s, duration_s=20) -> Recording:
    strikes = [("left", n) for n in range(2, 18)] + [("right", at) for at in right_s]
    events = tuple(Event(time_s=at, label="HS", kind="heel_strike", side=side) for side, at in strikes)
    calf = simulated("free_walk").channels[0]
    calf = replace(calf, samples=np.resize(calf.samples, duration_s * 1000))
    return replace(simulated("free_walk"), channels=(calf,), events=events)


@pytest.mark.parametrize("change", [replace, emg_only])
@pytest.mark.parametrize("group", ["control", "pd"])
@pytest.mark.parametrize("task", ["heel_toe", "foot_rotation", "seesaw"])
def test_test_on_the_spot_filed_as_a_walk_fails_and_gets_no_gait_numbers(task, group, change):
    results = analyze(change(simulated(task, group)), task="walk_10m")

    assert "really a walk?" in doubt(results).message
    assert (results.verdict, by_the_step(results)) == ("fail", [])


def test_taps_that_one_foot_shows_do_not_alternate_with_the_other_calfs_estimate():
    tapping = simulate(group="control", task="heel_toe", seed=1, duration_s=20, rate_hz=1000).recording
    results = analyze(tapping, task="walk_10m")

    assert results.heel_strike_method == "bursts, impact"
    assert "in turn" in doubt(results).message


@pytest.mark.parametrize("tremor_hz", [3, 4, 5, 7])
def test_one_trembling_calf_gives_no_cadence(tremor_hz):
    results = analyze(trembling(tremor_hz), task="free_walk")

    assert (results.verdict, by_the_step(results)) == ("fail", [])


@pytest.mark.parametrize("change", [replace, emg_only])
@pytest.mark.parametrize("task", ["walk_10m", "free_walk"])
def test_severe_patients_walk_is_a_walk(task, change):
    results = analyze(change(simulated(task, "pd", 1.0)), task=task)

    assert doubt(results) is None
    assert "cadence" in by_the_step(results)


@pytest.mark.parametrize(("task", "is_walk"), [("walk_10m", True), ("heel_toe", False)])
def test_published_detectors_strikes_are_not_what_is_judged(task, is_walk):
    results = analyze(simulated(task, "pd", 1.0), task="walk_10m", step_detector="rms-peaks")

    assert (doubt(results) is None) == is_walk


def test_walk_whose_foot_sensors_lay_still_is_measured_once_they_are_excluded():
    walk, rng = replace(simulated("walk_10m"), events=()), np.random.default_rng(0)
    feet = [index for index, channel in enumerate(walk.channels) if channel.kind == "acc"]
    channels = list(walk.channels)
    for index in feet:
        channels[index] = replace(channels[index], samples=rng.normal(5.7, 0.02, len(channels[index].samples)))
    walk = replace(walk, channels=tuple(channels))

    assert "no accelerometer on a foot shows steps" in doubt(analyze(walk, task="walk_10m")).message
    assert "cadence" in by_the_step(analyze(walk, task="walk_10m", exclude=[Exclusion(index=at) for at in feet]))


@pytest.mark.parametrize("right_s", [np.arange(2.5, 18), np.arange(2.3, 18), [2.5, 3.5, 4.5, 14.5, 15.5, 16.5]])
def test_limp_or_missed_strikes_still_alternate(right_s):
    assert doubt(analyze(marked(right_s), task="walk_10m")) is None


@pytest.mark.parametrize(("duration_s", "verdict"), [(20, "fail"), (320, "warn")])
def test_feet_that_land_together_only_warn_in_a_recording_of_daily_life(duration_s, verdict):
    results = analyze(marked(np.arange(2.05, 18), duration_s), task="walk_10m")

    assert (doubt(results).verdict, by_the_step(results)) == (verdict, [])
