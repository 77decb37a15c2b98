"""What both burst detectors promise, on synthetic signals whose bursts are known."""

import numpy as np
import pytest
from scipy import signal

from analysis.segmentation import burst_conditioning, double_threshold, fm_aled
from analysis.simulation import simulate

RATE_HZ = 1000
GAIT = [(0.5 + 1.1 * stride, 1.0 + 1.1 * stride) for stride in range(17)]

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(params=[fm_aled, double_threshold], ids=["fm_aled", "double_threshold"])
def detect(request):
    return lambda samples, rate_hz=RATE_HZ, **options: request.param.detect_bursts(samples, rate_hz=rate_hz, **options)


def emg(bursts, *, seconds=20, rate_hz=RATE_HZ, gain=8.0, tone=0.0, noise=1.0):
    rng = np.random.default_rng(1)
    time = np.arange(round(seconds * rate_hz)) / rate_hz
    band = signal.butter(2, [30, min(200, 0.45 * rate_hz)], "bandpass", fs=rate_hz, output="sos")
    muscle = signal.sosfilt(band, rng.normal(size=len(time)))
    envelope = np.full(len(time), tone)
    for start, end in bursts:
        envelope[(time >= start) & (time < end)] = gain
    return noise * rng.normal(size=len(time)) + envelope * muscle / muscle.std()


def edges(bursts):
    return np.array([(burst.start_s, burst.end_s) for burst in bursts]).reshape(-1, 2)


def assert_found(bursts, truth, within_s=0.06):
    assert len(bursts) == len(truth)
    assert np.quantile(np.abs(edges(bursts) - truth), 0.9) <= within_s


@pytest.mark.parametrize("rate_hz", [200, 250, 512, 1000, 1926, 4000, 10_000])
def test_gait_bursts_are_found_at_any_rate(detect, rate_hz):
    assert_found(detect(emg(GAIT, rate_hz=rate_hz, gain=12), rate_hz), GAIT)


def test_bursts_3_db_above_the_noise_are_found(detect):
    assert_found(detect(emg(GAIT, rate_hz=2000, gain=2**0.5), 2000), GAIT)


@pytest.mark.parametrize("scale", [1e-30, 1e-6, 1e30])
def test_unit_does_not_matter(detect, scale):
    assert edges(detect(scale * emg(GAIT))) == pytest.approx(edges(detect(emg(GAIT))), abs=0.002)


def test_input_is_left_as_it_was(detect):
    samples = emg(GAIT).round()
    detect(samples)
    assert np.array_equal(samples, emg(GAIT).round())


@pytest.mark.parametrize("mains_hz", [49.8, 50, 60.1])
@pytest.mark.parametrize("rate_hz", [250, 1926])
def test_offset_drift_and_hum_stronger_than_the_muscle_are_ignored(detect, mains_hz, rate_hz):
    time = np.arange(20 * rate_hz) / rate_hz
    hum = 30 * np.sin(2 * np.pi * mains_hz * time + 1) + 5 * np.sin(4 * np.pi * mains_hz * time)
    assert_found(detect(emg(GAIT, rate_hz=rate_hz) + hum + 1e6 + 500 * np.sin(time), rate_hz), GAIT)
    assert detect(emg([], rate_hz=rate_hz) + hum, rate_hz) == ()


@pytest.mark.parametrize("rate_hz", [250, 1000])
@pytest.mark.parametrize(("detector", "height"), [(fm_aled, 60), (double_threshold, 20)])
def test_heartbeats_and_spikes_are_no_bursts(detector, height, rate_hz):
    samples = emg([], rate_hz=rate_hz)
    phase = (np.arange(len(samples)) / rate_hz % 0.8 - 0.4) / 0.01
    samples += height * (1 - phase**2) * np.exp(-(phase**2) / 2)
    samples[:: round(1.6 * rate_hz)] += 40
    assert detector.detect_bursts(samples, rate_hz=rate_hz) == ()


@pytest.mark.parametrize("rate_hz", [200, 1000, 4000])
def test_noise_has_no_bursts(detect, rate_hz):
    assert detect(emg([], seconds=120, rate_hz=rate_hz), rate_hz) == ()


def test_contraction_with_no_rest_has_no_bursts(detect):
    assert detect(emg([(0, 20)])) == ()


@pytest.mark.parametrize(
    "truth",
    [[(1 + 6 * lift, 4 + 6 * lift) for lift in range(7)], [(5, 35)], [(0.2 + at, 0.95 + at) for at in range(41)]],
    ids=["lifts", "long hold", "active three quarters of the time"],
)
def test_long_and_dense_activity_is_not_taken_for_the_floor(detect, truth):
    assert_found(detect(emg(truth, seconds=42)), truth)


def test_weak_tone_between_bursts_is_rest(detect):
    tone = emg([(start - 0.4, start - 0.1) for start, _ in GAIT], gain=4, noise=0)
    assert_found(detect(emg(GAIT, gain=100) + tone), GAIT)


def test_one_knock_does_not_hide_the_bursts_around_it(detect):
    assert len(detect(emg(GAIT) + emg([(5.1, 5.3)], gain=500, noise=0))) == len(GAIT)


def test_drifting_noise_floor_is_followed(detect):
    truth = [(at, at + 0.6) for at in np.arange(0.7, 299, 2)]
    assert_found(detect(np.linspace(1, 6, 300_000) * emg(truth, seconds=300, gain=4)), truth)


def test_jump_in_the_noise_floor_misleads_for_a_second_at_most(detect):
    bursts = detect(np.repeat([4, 1, 4], 100_000) * emg([], seconds=300))
    assert all(min(abs(edge - 100), abs(edge - 200)) < 1 for edge in edges(bursts).ravel())


def test_bursts_that_touch_the_ends_run_to_them(detect):
    bursts = detect(emg([(0, 0.5), (2, 3.1)], seconds=3.037, rate_hz=1926), 1926)
    assert bursts[0].start_s == pytest.approx(0, abs=0.01)
    assert 3.02 < bursts[1].end_s <= 3.037


@pytest.mark.parametrize("filler", [0, np.nan, np.inf])
def test_padding_and_dropouts_are_not_the_noise_floor(detect, filler):
    samples = emg(GAIT) + 100
    samples[:4600] = samples[9000:12_400] = filler
    assert_found(detect(samples), GAIT[4:8] + GAIT[11:])


def test_zero_filled_dropouts_do_not_turn_noise_into_bursts(detect):
    samples = emg([])
    samples[2000:5000] = samples[8000:11_000] = samples[14_000:16_000] = 0
    assert detect(samples) == ()


def test_dropout_splits_a_burst(detect):
    samples = emg([(2, 4)])
    samples[3000:3010] = np.nan
    first, second = detect(samples)
    assert (first.end_s, second.start_s) == pytest.approx((3, 3.01))


@pytest.mark.parametrize("noise", [0, 0.1, 0.2, 0.3, 0.5])
def test_noise_below_one_step_of_the_converter_is_still_rest(detect, noise):
    assert_found(detect(emg(GAIT, noise=noise).round()), GAIT)
    assert detect(emg([], noise=noise).round()) == ()


@pytest.mark.parametrize("samples", [np.array([]), np.ones(1), np.ones(5000), np.full(5000, np.nan)])
def test_empty_or_flat_channel_has_no_bursts(detect, samples):
    assert detect(samples) == ()


@pytest.mark.parametrize("rate_hz", [1, 100, 180, 1926])
@pytest.mark.parametrize("length", [10, 45, 60, 482, 700])
@pytest.mark.parametrize("lost_every", [3, 1000])
def test_short_slow_or_riddled_noise_has_no_bursts(detect, rate_hz, length, lost_every):
    samples = np.random.default_rng(2).normal(size=length)
    samples[lost_every::lost_every] = np.nan
    assert detect(samples, rate_hz) == ()


def test_minimum_durations_can_be_chosen(detect):
    samples = emg([(1, 1.3), (1.5, 1.8), (5, 5.3)])
    assert_found(detect(samples, min_rest_s=0.3, min_burst_s=0.5), [(1, 1.8)])


def test_filtering_in_chunks_changes_nothing(detect, monkeypatch):
    samples = emg(GAIT, rate_hz=2777)
    whole = detect(samples, 2777)
    monkeypatch.setattr(burst_conditioning, "CHUNK", 5000)
    assert detect(samples, 2777) == whole


@pytest.mark.parametrize("group", ["control", "pd"])
@pytest.mark.parametrize("task", ["free_walk", "finger_lift"])
def test_simulated_motor_unit_bursts_are_found(detect, group, task):
    simulation = simulate(group=group, task=task, seed=0, duration_s=15)
    channel = simulation.recording.channels[0]
    wrong = np.zeros(len(channel.samples), bool)
    for span in (*simulation.bursts[0], *detect(channel.samples, channel.rate_hz)):
        wrong[span.indices(channel.rate_hz)] ^= True
    assert wrong.mean() < 0.1
