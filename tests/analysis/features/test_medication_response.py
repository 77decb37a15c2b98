import antropy
import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import pdist

from analysis import Channel
from analysis.features.motor_inputs import definitions as medication
from analysis.pipeline import analyze
from tests.analysis.signals import emg, muscle_noise, recording

NAMES = [feature.name for feature in medication.FEATURES]
KURTOSIS, RECURRENCE, RMS, ENTROPY = NAMES
TILTED = np.array([0.6, 0.0, 0.8])


def tremor(rate_hz, duration_s=12):
    times_s = np.arange(round(duration_s * rate_hz)) / rate_hz
    return np.sin(2 * np.pi * 6 * times_s) + 0.2 * np.sin(2 * np.pi * 17.3 * times_s)


def wrist(axes, rate_hz, unit="m/s²"):
    fields = {"rate_hz": rate_hz, "kind": "acc", "unit": unit, "placement": "wrist", "sensor": "Wrist"}
    return [Channel(name=a, axis=a, samples=x, **fields) for a, x in zip("xyz", np.atleast_2d(axes), strict=False)]


def measured(*channels):
    results = analyze(recording(*channels), task="rest")
    return results.sources[0], " ".join(results.warnings)


def test_ten_seconds_give_16_epochs_of_2048_samples():
    epochs = medication.epochs_of(np.arange(10_000.0))

    assert epochs.shape == (16, 2048)
    assert epochs[:3, 0].tolist() == [0, 512, 1024]


def test_epoch_means_equal_scipy_and_antropy():
    epochs = medication.epochs_of(muscle_noise(3, 1000))
    embedded = [np.column_stack([x[lag : len(x) - 15 + lag] for lag in range(0, 16, 3)]) / x.std() for x in epochs]

    assert medication.mean_kurtosis(epochs) == pytest.approx(stats.kurtosis(epochs, axis=1, fisher=False).mean())
    assert medication.mean_recurrence_rate(epochs) == pytest.approx(100 * np.mean([pdist(x) <= 1 for x in embedded]))
    assert medication.mean_sample_entropy(epochs) == pytest.approx(np.mean([*map(antropy.sample_entropy, epochs)]))


def test_only_the_middle_ten_seconds_count():
    samples = muscle_noise(20, 1000)
    samples[3000:4000] *= 20
    samples[16_000:17_000] *= 20
    source, _ = measured(emg(samples, 1000))

    assert [(span.start_s, span.end_s) for span in source.windows["medication"]] == [(5, 15)]
    assert source.features[KURTOSIS] == pytest.approx(3, abs=0.15)


@pytest.mark.parametrize("rate_hz", [1926, 4000])
def test_emg_features_do_not_depend_on_the_rate(rate_hz):
    slow, fast = (measured(emg(muscle_noise(12, each), each))[0].features for each in (1000, rate_hz))

    assert [fast[KURTOSIS], fast[RECURRENCE]] == pytest.approx([slow[KURTOSIS], slow[RECURRENCE]], rel=0.01)


@pytest.mark.parametrize("rate_hz", [100, 148.148, 4000])
def test_slow_and_fast_accelerometers_agree_despite_gravity_and_hum(rate_hz):
    hum = 0.002 * np.sin(2 * np.pi * 150 * np.arange(12_000) / 1000)
    reference = measured(*wrist(9.81 + 0.01 * tremor(1000) + hum, 1000))[0].features
    features = measured(*wrist(9.81 + 0.01 * tremor(rate_hz), rate_hz))[0].features

    assert features[RMS] == pytest.approx(0.01 * np.sqrt(1.04 / 2), rel=0.015)
    assert features[ENTROPY] == pytest.approx(reference[ENTROPY], rel=0.02)


@pytest.mark.parametrize("unit", ["m/s²", None])
@pytest.mark.parametrize("gravity", [9.81, 0])
def test_three_axes_do_not_rectify_the_tremor(gravity, unit):
    single = measured(*wrist(tremor(200), 200, unit))[0].features
    source, warnings = measured(*wrist(np.outer(TILTED, gravity + tremor(200)), 200, unit))

    assert source.features[ENTROPY] == pytest.approx(single[ENTROPY], rel=1e-3)
    assert source.features[RMS] == (pytest.approx(single[RMS], rel=1e-3) if unit else None)
    assert ("main direction of movement" in warnings) == (gravity == 0)


def test_accelerometer_too_slow_for_the_band_gives_rms_alone():
    source, _ = measured(*wrist(tremor(50), 50))

    assert source.features[RMS] == pytest.approx(np.sqrt(1.04 / 2), rel=0.015)
    assert "90 Hz" in source.missing[ENTROPY]


@pytest.mark.parametrize(
    ("damage", "reason"), [("short", "without a gap"), ("gaps", "without a gap"), ("dead", "flat")]
)
def test_unusable_signal_gives_no_value_but_a_reason(damage, reason):
    samples = muscle_noise(2 if damage == "short" else 12, 1000)
    samples[::1500] = np.nan if damage == "gaps" else 0
    samples[2000 : 10_000 if damage == "dead" else 0] = 0
    source, _ = measured(emg(samples, 1000))

    assert reason in source.missing[KURTOSIS]
    assert source.features[RECURRENCE] is None


def test_short_or_slow_emg_is_measured_with_a_warning():
    source, warnings = measured(emg(muscle_noise(5, 800), 800))

    assert source.features[KURTOSIS] == pytest.approx(3, abs=0.3)
    assert "5.0 s instead of 10 s" in warnings
    assert "EMG at 800 Hz" in warnings


@pytest.mark.parametrize(("step", "warned"), [(0.15, True), (0.01, False)])
def test_accelerometer_too_coarse_for_the_movement_is_pointed_out(step, warned):
    axes = np.round((9.81 + 0.08 * tremor(100)) / step) * step
    assert ("stored in steps" in measured(*wrist(axes, 100))[1]) == warned
