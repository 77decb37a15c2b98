import numpy as np
import pytest
from scipy import signal

from analysis.errors import InputError, UndefinedError
from analysis.features.wavelet.frames import FrameSettings, describe_bursts
from tests.analysis.features import frame_twins
from tests.analysis.signals import muscle_noise

BURSTS = np.split(muscle_noise(2, 1926), [100, 356, 1400, 1800])


@pytest.mark.parametrize(
    ("wavelet", "level", "frame_s", "length"),
    [("coif5", 4, 0.13291, 256), ("db6", 5, 0.01661, 32), ("sym7", 7, 0.15, 289), ("sym1", 1, 0.02, 39)],
)
def test_tables_match_a_loop_over_frames(wavelet, level, frame_s, length):
    frames = describe_bursts(BURSTS, FrameSettings(wavelet=wavelet, level=level, frame_s=frame_s))
    for name, table in frame_twins.frame_tables(BURSTS, wavelet.replace("sym1", "db1"), level, length).items():
        np.testing.assert_allclose(frames.tables[name], table, atol=1e-8)


def test_frames_overlap_by_half_and_know_their_burst():
    frames = describe_bursts([BURSTS[0], BURSTS[1], BURSTS[3]])
    assert frames.bursts.tolist() == [1, 2, 2]
    assert frames.centres_s * 1926 == pytest.approx([128, 128, 256])


@pytest.mark.parametrize(("band", "tone_hz"), list(enumerate([30, 90, 180, 361, 722])))
def test_tone_falls_in_its_band(band, tone_hz):
    tone = np.sin(2 * np.pi * tone_hz * np.arange(256) / 1926)
    assert describe_bursts([tone]).tables["dwe"][0, band] > 0.9


def test_lpc_recovers_an_autoregression():
    x = signal.lfilter([1], [1, -0.9, 0.5], np.random.default_rng(0).normal(size=50_000))
    assert describe_bursts([x]).tables["lpc"][:, :6].mean(axis=0) == pytest.approx([0.9, -0.5, 0, 0, 0, 0], abs=0.03)


def test_delta_is_the_change_per_frame():
    growing = np.tile(muscle_noise(1, 1926)[:128], 8) * np.exp(0.25 * np.arange(1024) / 128)
    assert describe_bursts([growing]).tables["lwe"][:, 5] == pytest.approx([0.25, *[0.5] * 5, 0.25])


def test_delta_does_not_cross_a_gap():
    burst = muscle_noise(1, 1926)
    burst[640:768] = np.nan
    expected = describe_bursts([burst[:640], burst[768:]]).tables["wcc"]
    np.testing.assert_allclose(describe_bursts([burst]).tables["wcc"], expected, atol=1e-9)


@pytest.mark.parametrize(("bursts", "reason"), [([], "133 ms"), (BURSTS[:1], "133 ms"), ([np.zeros(999)], "silent")])
def test_bursts_without_a_frame_give_the_reason(bursts, reason):
    with pytest.raises(UndefinedError, match=reason):
        describe_bursts(bursts)


@pytest.mark.parametrize("setting", [{"wavelet": "morlet"}, {"level": 0}, {"level": 9}, {"frame_s": 133}])
def test_impossible_setting_is_refused_with_the_choices(setting):
    with pytest.raises(InputError, match="Choose"):
        FrameSettings(**setting)
