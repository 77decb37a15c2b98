import numpy as np
import pytest

from analysis.errors import UndefinedError
from analysis.features.wavelet import definitions as wavelet
from analysis.features.wavelet import measuring as wavelet_frames
from analysis.features.wavelet.frames import PUBLISHED, FrameSettings
from analysis.features.wavelet.measuring import stored_frames
from analysis.signals import Span
from tests.analysis.features.soleus import measured
from tests.analysis.signals import muscle_noise

BURSTS = [Span(start, start + 0.5) for start in range(1, 9)]


def walk(rate_hz=1926, *, gain=1, bursts=BURSTS, **options):
    return measured(wavelet_frames, gain * muscle_noise(10, rate_hz), rate_hz, bursts=bursts, **options)


def test_summaries_are_taken_over_the_stored_frames():
    source = walk()
    wcc = source.series["wavelet_wcc"]
    assert source.series["wavelet_burst"].tolist() == np.repeat(range(8), 6).tolist()
    assert source.features["wcc_1"] == pytest.approx(wcc[:, 1].mean())
    assert source.features["wcc_1_delta2_rms"] == pytest.approx(np.sqrt(np.mean(wcc[:, 11] ** 2)))
    assert sum(source.features[feature.name] for feature in wavelet.DWE) == pytest.approx(1)


@pytest.mark.parametrize("rate_hz", [1000, 4000])
def test_rate_does_not_change_the_features(rate_hz):
    features, expected = walk(rate_hz).features, walk().features
    for feature in wavelet.FEATURES:
        share = 0.1 if feature in wavelet.WCC_CHANGES else 0.03
        assert features[feature.name] == pytest.approx(expected[feature.name], rel=share, abs=0.02), feature.name


def test_only_amplitudes_change_with_scale_and_need_a_unit():
    plain, scaled = walk(), walk(gain=1000)
    changed = {name for name, value in plain.features.items() if scaled.features[name] != pytest.approx(value)}
    unknown = walk(unit=None)
    assert changed == set(unknown.missing) == {feature.name for feature in wavelet.FEATURES if feature.amplitude}
    assert np.isnan(stored_frames(unknown, PUBLISHED).tables["wcc"]).any(axis=0).tolist() == [True] + [False] * 14


def test_stored_bursts_give_the_frames_of_any_setting():
    source = walk()
    np.testing.assert_allclose(stored_frames(source, PUBLISHED).tables["wcc"], stored_frames(source).tables["wcc"])
    other = stored_frames(source, FrameSettings(wavelet="db2", level=2, frame_s=0.06645))
    assert other.tables["wcc"].shape == (8 * 14, 9)


def test_long_walk_is_sampled_from_end_to_end(monkeypatch):
    monkeypatch.setattr(wavelet_frames, "MOST_BURSTS", 4)
    monkeypatch.setattr(wavelet_frames, "MOST_STORED_BURSTS", 2)
    source = walk()
    assert [span.start_s for span in source.windows["wavelet"]] == [1, 3, 6, 8]
    assert source.series["wavelet_lengths"].tolist() == [963, 963]


def test_burst_is_divided_at_gaps_and_where_it_is_long():
    samples = muscle_noise(10, 1926)
    samples[4 * 1926 : 8 * 1926] = np.nan
    source = measured(wavelet_frames, samples, bursts=[Span(0, 10)])
    assert source.windows["wavelet"] == (Span(0, 2), Span(2, 4), Span(8, 10))
    assert not source.missing


def test_short_bursts_have_means_but_no_changes():
    source = walk(bursts=[Span(start, start + 0.14) for start in range(4)])
    assert set(source.missing) == {feature.name for feature in wavelet.WCC_CHANGES}


def test_flat_channel_gives_nulls_with_the_reason():
    source = walk(gain=0)
    assert set(source.missing.values()) == {"It takes 3 bursts of at least 133 ms, and 0 were found."}
    with pytest.raises(UndefinedError, match="no wavelet frames"):
        stored_frames(source)
