import io
import json
from dataclasses import replace

import numpy as np
import pytest

from analysis import Event, InputError, NeedsInputError, Results, Task
from analysis.pipeline import analyze
from analysis.series import read_series, write_series
from analysis.simulation import simulate
from tests.analysis.signals import emg, muscle_noise, recording


@pytest.mark.parametrize("task", Task)
def test_results_of_every_task_are_strict_json_and_read_back_whole(task):
    results = analyze(simulate(group="pd", task=task, seed=2, duration_s=14).recording, task=task)
    stored = json.loads(json.dumps(results.to_json(), allow_nan=False))

    assert Results.from_json(stored).to_json() == stored
    assert any(results.usable_values())


def test_series_return_to_their_own_source():
    results = analyze(recording(*(emg(muscle_noise(2, 1000, seed=seed), 1000) for seed in range(11))), task="other")
    sources = tuple(replace(each, series={"curve": np.full(3, n)}) for n, each in enumerate(results.of_kind("emg")))
    file = io.BytesIO()
    write_series(replace(results, sources=sources), file)
    file.seek(0)

    restored = read_series(Results.from_json(results.to_json()), file)
    assert [each.series["curve"][0] for each in restored.of_kind("emg")] == list(range(11))


def test_unknown_rate_is_asked_for():
    with pytest.raises(NeedsInputError, match="Enter the rate") as raised:
        analyze(recording(emg(muscle_noise(2, 1000), None)), task="rest")
    assert raised.value.needs == ("rate",)


def test_unknown_task_names_the_known_ones():
    with pytest.raises(InputError, match="walk_10m"):
        analyze(recording(emg(muscle_noise(2, 1000), 1000)), task="jump")


def test_flat_channel_fails_alone_and_feeds_no_score():
    results = analyze(recording(emg(np.zeros(4000), 1000), emg(muscle_noise(4, 1000), 1000)), task="other")
    flat, sound = results.of_kind("emg")

    assert (flat.verdict, results.verdict) == ("fail", "warn")
    assert set(flat.missing) == set(flat.features)
    assert {source for source, *_ in results.usable_values()} == {sound}


@pytest.mark.parametrize(("unit", "cause"), [("mV", "Convert its samples to µV"), ("furlong", "not known")])
def test_channel_made_in_another_unit_is_refused(unit, cause):
    with pytest.raises(InputError, match=cause):
        analyze(recording(emg(muscle_noise(2, 1000), 1000, unit=unit)), task="other")


def test_whole_numbers_give_the_same_results_as_floats():
    counts = muscle_noise(3, 1000).round()
    whole, floats = (analyze(recording(emg(counts.astype(kind), 1000)), task="other") for kind in (np.int16, float))
    assert whole.to_json() == floats.to_json()


@pytest.mark.parametrize("axis", [0, 2])
def test_accelerometer_with_a_unit_for_only_some_axes_feeds_no_score(axis):
    made = simulate(group="pd", task="rest", seed=2, duration_s=4).recording
    axes = [channel for channel in made.channels if channel.sensor == "L wrist"]
    axes[axis] = replace(axes[axis], samples=axes[axis].samples / 9.81, unit=None)
    results = analyze(recording(*axes), task="rest")

    assert "Only some directions" in results.sources[0].findings[0].message
    assert not any(results.usable_values())


def test_heel_strikes_outside_the_recording_give_way_to_the_calfs_bursts():
    walk = simulate(group="control", task="free_walk", seed=2, duration_s=12)
    in_ms = [Event(time_s=1000 * at, label="HS", kind="heel_strike", side="left") for at in walk.heel_strikes_s["left"]]
    results = analyze(recording(walk.recording.channels[0], events=tuple(in_ms)), task="free_walk")

    assert results.heel_strike_method == "bursts"
    assert f"{len(in_ms)} of the file's heel strikes lie outside" in results.warnings[0]


def without_sides(made, keep):
    return recording(*(replace(channel, side=None) for channel in made.channels if keep(channel)))


@pytest.mark.parametrize("kinds", [("emg",), ("emg", "acc")])
def test_two_legs_without_sides_are_not_measured_on_one_legs_steps(kinds):
    made = simulate(group="control", task="free_walk", seed=2, duration_s=14).recording
    results = analyze(without_sides(made, lambda channel: channel.kind in kinds), task="free_walk")

    assert (results.heel_strikes_unknown_side_s, results.heel_strike_method, results.findings) == ((), None, ())
    assert any("more than once without a side" in each and "channel map" in each for each in results.warnings)
    for muscle in results.of_kind("emg"):
        alone = analyze(recording(replace(made.channels[muscle.indices[0]], muscle=None)), task="free_walk")
        assert muscle.features["step_rms_mean"] == pytest.approx(alone.sources[0].features["step_rms_mean"])
        assert muscle.verdict == "pass"


def test_two_feet_without_sides_time_no_muscle():
    made = simulate(group="control", task="free_walk", seed=2, duration_s=14).recording
    results = analyze(without_sides(made, lambda each: each.kind == "acc" or each.side == "right"), task="free_walk")

    assert results.heel_strikes_unknown_side_s == ()
    assert any("more than once without a side" in each for each in results.warnings)


def test_one_leg_without_a_side_keeps_its_steps():
    made = simulate(group="control", task="free_walk", seed=2, duration_s=14).recording
    results = analyze(without_sides(made, lambda channel: channel.side == "left"), task="free_walk")

    assert len(results.heel_strikes_unknown_side_s) > 5
    assert results.heel_strikes_unknown_side_s == analyze(made, task="free_walk").heel_strikes_s["left"]
    assert not any("without a side" in each for each in results.warnings)
