"""What must hold for every feature of every family."""

import json
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import signal

from analysis import Task
from analysis.features.catalogue import FEATURES
from analysis.pipeline import analyze
from analysis.sensors import SENSOR_KINDS
from analysis.simulation import simulate

TASKS = (Task.FREE_WALK, Task.WALK_10M, Task.ELBOW_HOLD, Task.FINGER_LIFT)

CUT_AT_BURSTS = ("wavelet", "complexity", "coupling", "general")
"""A burst's edge moves by a sample or two with the rate, and with it every frame. On 24 s, that shows."""


@cache
def original(task):
    """At 4000 Hz, with EMG confined to what a 1000 Hz device can record."""
    set_up = {"duration_s": 24, "rate_hz": 4000, "insoles": task == Task.FREE_WALK}
    recording = simulate(group="pd", task=task, seed=5, severity=0.8, **set_up).recording
    sections = signal.butter(12, 350, fs=4000, output="sos")
    return changed(recording, lambda samples: signal.sosfiltfilt(sections, samples), kinds=("emg",))


def changed(recording, change, *, kinds=SENSOR_KINDS, **fields):
    channels = (
        replace(each, samples=change(each.samples), **fields) if each.kind in kinds else each
        for each in recording.channels
    )
    return replace(recording, channels=tuple(channels))


def values(recording, task):
    results = analyze(recording, task=task)
    return {(source.name, name): value for source in results.sources for name, value in source.features.items()}


@cache
def expected(task):
    return values(original(task), task)


def near(found, value, **tolerance):
    return found is None if value is None else found == pytest.approx(value, **tolerance)


def test_these_tasks_cover_every_family():
    covered = {FEATURES[name].family for task in TASKS for (_, name), value in expected(task).items() if value}

    assert covered == {feature.family for feature in FEATURES.values()}


@pytest.mark.parametrize("task", TASKS)
def test_same_input_gives_the_same_numbers(task):
    assert values(original(task), task) == expected(task)


@pytest.mark.parametrize("task", TASKS)
@settings(max_examples=2)
@given(factor=st.floats(0.7, 0.9) | st.floats(1.2, 1.4))  # Within this, an accelerometer still shows gravity.
def test_scaling_changes_the_amplitude_features_and_no_other(task, factor):
    found = values(changed(original(task), lambda samples: factor * samples), task)
    moved = {key for key, value in expected(task).items() if not near(found[key], value, rel=1e-6, abs=1e-9)}

    # A lever arm is the ratio of two sensors' amplitudes, which both grew.
    sizes = {key for key, value in expected(task).items() if value and FEATURES[key[1]].amplitude}
    assert moved == {key for key in sizes if not key[1].startswith("lever_")}


@pytest.mark.parametrize("task", TASKS)
@pytest.mark.parametrize("rate_hz", [1000, 1926])
def test_rate_of_the_device_does_not_move_the_features(task, rate_hz):
    def resampled(samples):
        return signal.resample(samples, len(samples) * rate_hz // 4000)

    def tolerance(name):
        # An asymmetry is a small difference of two large numbers, in per cent.
        points = 0.5 if name.endswith("asymmetry") else 0.02
        return {"rel": 0.2 if FEATURES[name].family in CUT_AT_BURSTS else 0.05, "abs": points}

    found = values(changed(original(task), resampled, kinds=("emg",), rate_hz=rate_hz), task)
    far = {
        key: (value, found[key])
        for key, value in expected(task).items()
        if not near(found[key], value, **tolerance(key[1]))
    }

    assert far == {}


FAULTS = {
    "flat": np.zeros_like,
    "missing": lambda samples: np.full_like(samples, np.nan),
    "short": lambda samples: samples[: len(samples) // 200],
    "single sample": lambda samples: samples[:1],
    "gappy": lambda samples: np.where(np.arange(len(samples)) % (len(samples) // 300) == 0, np.nan, samples),
}


@pytest.mark.parametrize("task", TASKS)
@pytest.mark.parametrize("fault", FAULTS)
def test_useless_signal_gives_nulls_with_reasons(task, fault):
    results = analyze(changed(original(task), FAULTS[fault]), task=task)

    assert [(source.name, name) for source, name, _ in results.usable_values()] == []
    assert all(set(source.missing) == set(source.features) for source in results.sources)
    assert all(reason.endswith(".") for source in results.sources for reason in source.missing.values())


@pytest.mark.parametrize("task", TASKS)
def test_heavily_clipped_signal_gives_nulls_with_reasons(task):
    def clipped(samples):
        return samples.clip(*np.percentile(samples, [15, 85]))

    for muscle in analyze(changed(original(task), clipped, kinds=("emg",)), task=task).of_kind("emg"):
        assert set(muscle.features.values()) == {None}
        assert all("clipped" in reason for reason in muscle.missing.values())


@pytest.mark.parametrize("task", TASKS)
@settings(max_examples=6)
@given(
    length=st.floats(0.001, 0.6), start=st.floats(0, 1), width=st.floats(0, 0.5), filler=st.sampled_from([0, np.nan])
)
def test_any_length_with_any_hole_gives_numbers_or_reasons(task, length, start, width, filler):
    def damaged(samples):
        kept = samples[: 1 + int(length * len(samples))].copy()
        kept[int(start * len(kept)) : int((start + width) * len(kept))] = filler
        return kept

    results = analyze(changed(original(task), damaged), task=task)

    assert json.dumps(results.to_json(), allow_nan=False)
    for source in results.sources:
        assert {name for name, value in source.features.items() if value is None} == set(source.missing)
