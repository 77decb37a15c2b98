from dataclasses import replace

import numpy as np
import pytest

from analysis.pipeline import analyze
from tests.analysis.signals import recording
from tests.analysis.wrists import sensor, sway, wrist


def codes(channels, task):
    results = analyze(recording(*channels), task=task)
    return [finding.code for each in (results, *results.sources) for finding in each.findings]


@pytest.mark.parametrize(("duration_s", "expected"), [(9.76, []), (9, []), (8.5, ["too_short"])])
def test_a_task_may_fall_a_tenth_short(duration_s, expected):
    assert codes(wrist(0, duration_s=duration_s), "arms_out") == expected


@pytest.mark.parametrize("task", ["rest", "arms_out", "finger_nose"])
def test_a_large_tremor_passes(task):
    assert codes(wrist(0, tremor_deg_s=400), task) == []


def test_a_walk_whose_gravity_was_removed_may_keep_an_offset_of_about_one():
    stride = np.r_[np.zeros(70), 25 * np.hanning(30)]
    axes = np.outer([0.2, 0.3, 1], np.tile(stride, 10) - 2.5) * (np.tile(stride, 10) > 0) + 0.05 * sway(0)
    foot = sensor("acc", axes + np.c_[[0, 0.9, 0]], place="foot")

    assert "implausible_amplitude" not in codes(foot, "walk_10m")


def test_an_offset_of_half_that_is_no_gravity_even_if_a_movement_raises_the_mean():
    axes = 0.02 * sway(0) + np.c_[[0, 0, 0.55]]
    axes[2, :200] += 2 * np.hanning(200)

    assert codes(sensor("acc", axes), "drink") == []


def test_gravity_in_g_that_is_labelled_as_metres_per_second_squared_fails():
    assert "implausible_amplitude" in codes(sensor("acc", 0.02 * sway(0) + np.c_[[0, 0.6, 0.8]]), "rest")


def test_degrees_taken_for_radians_fail_in_a_movement():
    assert "implausible_amplitude" in codes(sensor("gyro", np.degrees(60 * sway(0))), "finger_nose")


@pytest.mark.parametrize(
    ("kind", "sd", "task", "expected"),
    [("gyro", 0.1, "rest", True), ("acc", 0.02, "drink", True), ("acc", 0.02, "rest", False)],
)
def test_a_sensor_that_shows_only_noise_is_not_worn_unless_a_resting_limb_could_look_so(kind, sd, task, expected):
    noise = np.random.default_rng(0).normal(0, sd, (3, 1000))

    assert ("not_worn" in codes(sensor(kind, noise), task)) == expected
    assert codes(sensor(kind, noise + 2 * sd * sway(0)), task) == []
    assert codes(sensor(kind, noise + sd * np.sin(2 * np.pi * 16 * np.arange(1000) / 100)), task) == []


def test_a_gyroscope_at_the_end_of_its_range_is_clipped():
    assert "clipped" in codes(sensor("gyro", (200 * sway(0)).clip(-250, 250)), "pronation_supination")


def test_a_sound_gyroscope_does_not_save_a_walk_whose_accelerometer_is_dead():
    channels = [replace(each, samples=each.samples * (each.kind == "gyro"), placement="foot") for each in wrist(0)]

    assert codes(channels, "walk_10m")[0] == "no_usable_sensor"
