from dataclasses import replace

import numpy as np
import pytest

from analysis import Event, Span
from analysis.features.catalogue import FEATURES
from analysis.pipeline import analyze
from analysis.simulation import simulate
from analysis.tasks.examinations import GAIT_TESTS
from tests.analysis.signals import emg, muscle_noise, recording


@pytest.fixture(scope="module")
def walk():
    return simulate(group="control", task="walk_10m", seed=4)


def without_accelerometers(simulation, **fields):
    muscles = tuple(channel for channel in simulation.recording.channels if channel.kind == "emg")
    return replace(simulation.recording, channels=muscles, **fields)


def share_within(found_s, true_s, tolerance_s):
    return np.mean(np.abs(np.subtract.outer(true_s, found_s)).min(axis=1) < tolerance_s)


def test_four_tests_give_the_papers_240_features():
    recordings = {task: simulate(group="pd", task=task, seed=1, duration_s=15).recording for task in GAIT_TESTS.tasks}
    results = [analyze(each, task=task) for task, each in recordings.items()]

    assert sum(FEATURES[name].family == "gait" for each in results for _, name, _ in each.usable_values()) == 240


def test_walk_keeps_600_ms_around_at_most_ten_strikes_of_each_repetition(walk):
    results = analyze(walk.recording, task="walk_10m")
    muscle = results.of_kind("emg")[0]
    windows = muscle.windows["gait"]

    assert results.heel_strike_method == "impact"
    assert 20 <= len(windows) <= 40
    assert [window.duration_s for window in windows] == pytest.approx([0.6] * len(windows))
    assert share_within(walk.heel_strikes_s[muscle.side], [window.start_s + 0.3 for window in windows], 0.05) == 1


def test_published_step_detector_can_be_chosen(walk):
    assert analyze(walk.recording, task="walk_10m", step_detector="rms-peaks").heel_strike_method == "rms-peaks"


def test_without_accelerometers_the_files_events_are_the_steps(walk):
    strikes = [(side, time_s) for side, times_s in walk.heel_strikes_s.items() for time_s in times_s]
    events = tuple(Event(time_s=time_s, label="HS", kind="heel_strike", side=side) for side, time_s in strikes)
    results = analyze(without_accelerometers(walk, events=events), task="walk_10m")

    assert results.heel_strike_method == "events"
    assert results.heel_strikes_s["left"] == pytest.approx(walk.heel_strikes_s["left"], abs=1e-4)


def test_without_events_either_the_calf_gives_the_steps_and_the_results_say_so(walk):
    results = analyze(without_accelerometers(walk), task="walk_10m")

    assert share_within(results.heel_strikes_s["left"], walk.heel_strikes_s["left"], 0.15) > 0.75
    assert any("estimated from the calf" in warning for warning in results.warnings)


def test_steps_of_a_leg_of_unknown_side_are_given_to_neither_side(walk):
    left = [replace(channel, side=None) for channel in walk.recording.channels if channel.side == "left"]
    results = analyze(recording(*left), task="walk_10m")

    assert results.heel_strikes_s == {"left": (), "right": ()}
    assert share_within(results.heel_strikes_unknown_side_s, walk.heel_strikes_s["left"], 0.05) > 0.95


def test_seated_test_keeps_its_middle_15_s():
    (muscle,) = analyze(recording(emg(muscle_noise(30, 2000), 2000)), task="seesaw").of_kind("emg")

    assert muscle.windows["gait"] == (Span(7.5, 22.5),)
    assert muscle.features["rms"] == pytest.approx(80, rel=0.03)


def test_window_never_spans_a_gap():
    samples = muscle_noise(30, 1000)
    samples[20_000:20_010] = np.nan
    (muscle,) = analyze(recording(emg(samples, 1000)), task="seesaw").of_kind("emg")

    assert muscle.windows["gait"] == (Span(2.5, 17.5),)


def test_band_edge_at_nyquist_is_lowered_and_reported():
    results = analyze(recording(emg(muscle_noise(4, 1000), 1000)), task="seesaw")

    assert "At 1000 Hz the filter's upper edge is 450 Hz instead of 500 Hz." in results.warnings


def test_unknown_unit_leaves_out_the_amplitudes_only():
    (muscle,) = analyze(recording(emg(muscle_noise(4, 1000), 1000, unit=None)), task="seesaw").of_kind("emg")

    assert (muscle.features["rms"], muscle.missing["rms"]) == (None, "The unit is unknown.")
    assert muscle.features["kurtosis"] == pytest.approx(3, abs=0.3)


def test_window_that_lone_missing_samples_shorten_is_pointed_out():
    samples = muscle_noise(20, 1000)
    assert "Gaps leave" not in " ".join(analyze(recording(emg(samples, 1000)), task="seesaw").warnings)
    samples[::2000] = np.nan
    assert "only 2.0 s in one piece" in " ".join(analyze(recording(emg(samples, 1000)), task="seesaw").warnings)
