from dataclasses import replace

import numpy as np
import pytest
from scipy import signal
from scipy.spatial.transform import Rotation

from analysis.features.movement import MOVEMENT
from analysis.features.movement.spectra import Windows, spectra_of
from analysis.pipeline import analyze
from tests.analysis.signals import emg, muscle_noise, recording
from tests.analysis.wrists import sensor, sway, wrist

NAMES = {feature.name for feature in MOVEMENT.features}


def movement(*channels, task="arms_out"):
    sources = analyze(recording(*channels), task=task).sources
    return {name: value for source in sources for name, value in source.features.items() if name in NAMES}


def why_none(*channels, kind, name):
    (source,) = analyze(recording(*channels), task="drink").of_kind(kind)
    assert source.features[name] is None
    return source.missing[name]


def axes_of(channels):
    return np.array([channel.samples for channel in channels]).reshape(2, 3, -1)


def test_a_tremor_of_known_size_gives_its_rms_share_and_lever_arm():
    found = movement(*wrist(0, tremor_deg_s=100, size=0.05))

    assert found.keys() == NAMES
    assert found["gyro_mid_tremor_rms"] == pytest.approx(100 / np.sqrt(2), rel=0.001)
    assert found["gyro_mid_tremor_share"] == pytest.approx(100, rel=0.001)
    assert found["lever_mid_tremor"] == pytest.approx(15 * 5.5 / 6, rel=0.01)  # Taken at the band's middle.
    assert [found["gyro_steadiness"], found["acc_gyro_coherence_slow"]] == pytest.approx([1, 1], abs=0.01)
    assert max(found["gyro_tremor_off_axis"], found["gyro_irregularity"], found["gyro_mid_tremor_rms_sd"]) < 0.01


def test_a_circle_lies_off_its_axis_but_is_regular():
    phase = 2 * np.pi * 5 * np.arange(1000) / 100
    found = movement(*sensor("acc", np.array([np.sin(phase), np.cos(phase), 0 * phase]) + 0.001 * sway(0)))

    assert found["acc_tremor_off_axis"] == pytest.approx(100, rel=0.01)
    assert max(found["acc_tremor_off_plane"], found["acc_irregularity"]) < 0.01


def test_spectra_and_shapes_agree_with_scipy_and_lapack():
    axes, band = sway(1), (3.0, 12.0)
    windows = Windows(spectra_of(axes.T, np.arange(33) / 4, rate_hz=100), shapes_in=[band])
    _, _, twin = signal.spectrogram(axes, 100, "hann", 200, 175, mode="complex")
    bins = twin[:, 6:24].transpose(2, 0, 1)
    cross = bins @ bins.conj().mT
    lines, waves = (
        np.linalg.eigvalsh(each) / np.trace(each, axis1=1, axis2=2).real[:, None] for each in (cross.real, cross)
    )

    assert windows.power(band) == pytest.approx(np.trace(cross, axis1=1, axis2=2).real)
    assert windows.off_plane(band) == pytest.approx(lines[:, 0])
    assert windows.off_axis(band) == pytest.approx(1 / lines[:, 2] - 1)
    assert windows.irregularity(band) == pytest.approx(1 - waves[:, 2])


def test_turning_the_sensor_gravity_and_a_gyroscopes_bias_change_nothing():
    channels, turn = wrist(2, tremor_deg_s=5), Rotation.random(random_state=0).as_matrix()
    acceleration, rotation = turn @ axes_of(channels)
    turned = movement(*sensor("acc", acceleration + 9.81 * turn[:, 2:]), *sensor("gyro", rotation + 3))

    assert turned == pytest.approx(movement(*channels), rel=1e-6)


@pytest.mark.parametrize("rate_hz", [50, 128, 148.15, 1000])
def test_the_rate_changes_next_to_nothing(rate_hz):
    other, usual = (movement(*wrist(3, tremor_deg_s=5, duration_s=20, rate_hz=each)) for each in (rate_hz, 100))

    assert other == pytest.approx(usual, rel=0.03, abs=0.01)


def test_sensors_of_one_place_may_differ_in_rate():
    mixed = movement(*wrist(3, tremor_deg_s=5, rate_hz=200)[:3], *wrist(3, tremor_deg_s=5)[3:])

    assert mixed == pytest.approx(movement(*wrist(3, tremor_deg_s=5)), rel=1e-3)


def test_a_long_recording_that_slowly_grows_varies_no_more_than_a_short_one():
    short = sway(4)
    long = np.hstack([short * factor for factor in (0.25, 0.5, 1, 1, 2, 4)])

    assert movement(*sensor("gyro", long)) == pytest.approx(movement(*sensor("gyro", short)))


def test_windows_with_a_gap_are_left_out():
    axes = sway(5, duration_s=20)
    axes[1, 1200:1900] = np.nan
    (source,) = analyze(recording(*sensor("gyro", axes)), task="drink").sources

    assert [(span.start_s, span.end_s) for span in source.windows["movement"]] == [(0, 10)]
    assert source.features == pytest.approx(movement(*sensor("gyro", axes[:, :1000])))


def test_without_a_unit_only_sizes_and_lever_arms_are_missing():
    acceleration, rotation = axes_of(wrist(6))
    known = movement(*wrist(6))
    unknown = movement(*sensor("acc", 4096 * acceleration, known_unit=False), *sensor("gyro", rotation))
    missing = {name for name, value in unknown.items() if value is None}

    assert missing == {name for name in NAMES if name.startswith(("acc_", "lever_")) and "coherence" not in name} & {
        feature.name for feature in MOVEMENT.features if feature.amplitude
    }
    assert {name: unknown[name] for name in NAMES - missing} == pytest.approx(
        {name: known[name] for name in NAMES - missing}
    )


@pytest.mark.parametrize(
    ("channels", "reason"),
    [
        (sensor("gyro", sway(0)[:2]), "all three axes"),
        (sensor("gyro", sway(0, rate_hz=30), 30), "at least 45 Hz"),
        (sensor("gyro", sway(0, duration_s=3)), "at least 4 s of continuous signal"),
    ],
)
def test_a_sensor_that_cannot_be_measured_says_why(channels, reason):
    assert reason in why_none(*channels, kind="gyro", name="gyro_voluntary_rms")


@pytest.mark.parametrize("elsewhere", [{"side": "right"}, {"placement": "hand"}])
def test_a_gyroscope_is_joined_only_to_the_accelerometer_of_its_place(elsewhere):
    channels = wrist(0)
    moved = [replace(channel, **elsewhere) for channel in channels[:3]]

    assert "same place and side" in why_none(*moved, *channels[3:], kind="gyro", name="lever_slow")


@pytest.mark.parametrize("task", ["rest_counting", "weight_hold", "finger_nose", "pronation_supination"])
def test_emg_in_the_upper_limb_tasks_is_measured_too(task):
    muscle = emg(muscle_noise(10, 1000), 1000, muscle="extensor_carpi_radialis")
    (source,) = analyze(recording(muscle, *wrist(0)), task=task).of_kind("emg")

    assert source.features["rms"] == pytest.approx(80, rel=0.05)


def test_a_task_that_takes_nothing_from_a_sensor_says_why():
    results = analyze(recording(emg(muscle_noise(15, 1000), 1000), *wrist(0)), task="finger_lift")

    assert [source.not_measured for source in results.sources] == [
        None,
        "Finger lift is measured from EMG. The acceleration is checked and shown only.",
        "Finger lift is measured from EMG. The angular velocity is checked and shown only.",
    ]
