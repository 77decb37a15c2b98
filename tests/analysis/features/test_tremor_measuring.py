from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from analysis import Channel, Finding, Span, Task
from analysis.features.tremor import measuring as tremor
from analysis.grouping import sensors_of
from analysis.pipeline import analyze
from analysis.segmentation.segmented import Segmented
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.emg import EMG
from analysis.simulation import simulate
from tests.analysis.signals import emg, muscle_noise, recording


def shaking(amplitude=1.0, *, rate_hz=100, duration_s=15):
    times_s = np.arange(round(duration_s * rate_hz)) / rate_hz
    noise = 0.01 * np.random.default_rng(0).standard_normal((len(times_s), 3))
    return np.outer(amplitude * np.sin(2 * np.pi * 5.3 * times_s), [1, 0, 0]) + np.array([0, 0, 9.81]) + noise


def wrist(samples, rate_hz=100, *, side="left", unit="m/s²"):
    fields = {"rate_hz": rate_hz, "kind": "acc", "unit": unit, "side": side, "placement": "wrist", "sensor": side}
    return [Channel(name=axis, samples=each, axis=axis, **fields) for axis, each in zip("xyz", samples.T, strict=False)]


def trembling_muscle(rate_hz, depth=0.8):
    carrier = muscle_noise(15, rate_hz)
    return carrier * (1 + depth * np.sin(2 * np.pi * 5.3 * np.arange(len(carrier)) / rate_hz))


def segmented(*channels):
    whole = recording(*channels)
    return Segmented(task=Task.REST, sensors=[*sensors_of(whole, EMG), *sensors_of(whole, ACCELEROMETER)])


def measured(*channels):
    return [each.add_to(each.source)[0] for each in tremor.measure(segmented(*channels))]


@pytest.mark.parametrize("rate_hz", [50, 100, 148.148, 1000, 1926])
def test_acceleration_gives_the_same_tremor_at_any_rate_and_orientation(rate_hz):
    turned = Rotation.from_rotvec([0.4, -1.1, 2.0]).apply(shaking(2, rate_hz=rate_hz))
    (sensor,) = measured(*wrist(turned, rate_hz))
    assert sensor.features["tremor_frequency"] == pytest.approx(5.3, abs=0.01)
    assert sensor.features["tremor_power"] == pytest.approx(2, rel=0.01)
    assert sensor.series["tremor_spectrum_hz"][sensor.series["tremor_spectrum"].argmax()] == 5.25


def test_still_hand_has_a_power_and_no_frequency():
    (sensor,) = measured(*wrist(shaking(0)))
    assert sensor.features["tremor_power"] == pytest.approx(3 * 0.01**2 * 9 / 50, rel=0.15)
    assert "No peak" in sensor.missing["tremor_frequency"]


def test_envelope_gives_the_rhythm_and_depth_of_modulation_at_any_rate():
    first, *others = (measured(emg(trembling_muscle(rate), rate))[0].features for rate in (1000, 1926, 4000))
    assert first["emg_tremor_frequency"] == pytest.approx(5.3, abs=0.05)
    assert first["emg_tremor_depth"] == pytest.approx(80 / np.sqrt(2), rel=0.1)
    assert others == [pytest.approx(first, rel=0.02)] * 2


@pytest.mark.parametrize("hum", [0, 3000])
def test_steady_muscle_has_no_frequency_even_under_mains_hum(hum):
    samples = muscle_noise(15, 1000) + hum * np.sin(2 * np.pi * 50.25 * np.arange(15_000) / 1000)
    assert "No peak" in measured(emg(samples, 1000))[0].missing["emg_tremor_frequency"]


def test_segments_stop_at_a_gap():
    samples = shaking()
    samples[550:700, 1] = np.nan
    (sensor,) = measured(*wrist(samples))
    assert sensor.windows["tremor"] == (Span(0, 5), Span(7, 15))
    assert sensor.features["tremor_power"] == pytest.approx(0.5, rel=0.01)


def test_long_recording_is_sampled_to_its_end():
    (sensor,) = measured(*wrist(shaking(duration_s=3000)))
    assert len(sensor.windows["tremor"]) <= tremor.MOST_SEGMENTS
    assert sensor.windows["tremor"][-1].end_s > 2990


@pytest.mark.parametrize(
    ("channels", "reason"),
    [
        (wrist(shaking(duration_s=1.9)), "2 s without a gap"),
        (wrist(np.full((500, 3), 9.81)), "flat"),
        (wrist(shaking(rate_hz=20), 20), "rate above 30 Hz"),
    ],
)
def test_unusable_signal_gives_its_reason(channels, reason):
    assert reason in measured(*channels)[0].missing["tremor_power"]


def test_asymmetry_compares_amplitudes():
    pair = measured(*wrist(shaking(3)), *wrist(shaking(1), side="right"))[-1]
    assert (pair.place, pair.side) == ("wrist+wrist", None)
    assert pair.features["tremor_asymmetry"] == pytest.approx(100, abs=0.5)


def test_asymmetry_of_muscles_ignores_the_electrodes_gain():
    samples = trembling_muscle(1000)
    pair = measured(emg(samples, 1000), emg(5 * samples, 1000, side="right"))[-1]
    assert pair.features["tremor_asymmetry"] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("right", "reason"),
    [
        (wrist(shaking(0), side="right"), "Neither side"),
        (wrist(shaking(), side="right", unit=None), "unit"),
        (wrist(shaking()[:, :2], side="right"), "axes"),
    ],
)
def test_sides_that_cannot_be_compared_give_the_reason(right, reason):
    assert reason in measured(*wrist(shaking(0)), *right)[-1].missing["tremor_asymmetry"]


def test_failed_sensor_is_not_paired():
    both = segmented(*wrist(shaking()), *wrist(shaking(), side="right"))
    left, right = both.accelerometers
    failed = replace(right, source=replace(right.source, findings=(Finding("clipped", "fail", "Clipped."),)))
    assert [each.source.kind for each in tremor.measure(replace(both, sensors=[left, failed]))] == ["acc"] * 2


@pytest.mark.parametrize("seed", range(3))
def test_simulated_patient_trembles_at_one_frequency_in_muscle_and_wrist(seed):
    patient, control = (
        analyze(simulate(group=group, task="rest", seed=seed, severity=severity).recording, task="rest")
        for group, severity in (("pd", 0.8), ("control", 0))
    )
    hand, still = (results.of_kind("acc")[0].features for results in (patient, control))
    muscle = patient.of_kind("emg")[0].features
    assert 4 <= hand["tremor_frequency"] <= 6
    assert muscle["emg_tremor_frequency"] == pytest.approx(hand["tremor_frequency"], abs=0.15)
    assert hand["tremor_power"] > 10 * still["tremor_power"]
    assert still["tremor_frequency"] is None
