import numpy as np
import pytest

from analysis.errors import InputError
from analysis.segmentation.rms_peaks import detect_rms_peaks

STRIKES_S = 1 + 1.2 * np.arange(10)


def vertical(rate_hz, heights=(20,) * 10):
    times_s = np.arange(13 * rate_hz) / rate_hz
    return 9.81 + 0.1 * times_s + np.exp(-(((times_s[:, None] - STRIKES_S) / 0.05) ** 2)) @ heights


@pytest.mark.parametrize("rate_hz", [50, 148, 4000])
@pytest.mark.parametrize("scale", [1, -1 / 9.81])
def test_each_impact_gives_one_peak_without_delay(rate_hz, scale):
    assert detect_rms_peaks(scale * vertical(rate_hz), rate_hz=rate_hz) == pytest.approx(STRIKES_S, abs=0.021)


def test_threshold_decides_whether_a_soft_step_counts():
    samples = vertical(100, heights=[20] * 5 + [10] + [20] * 4)
    assert detect_rms_peaks(samples, rate_hz=100) == pytest.approx(np.delete(STRIKES_S, 5), abs=0.02)
    assert detect_rms_peaks(samples, rate_hz=100, threshold=0.33) == pytest.approx(STRIKES_S, abs=0.02)


def test_gap_loses_only_its_own_step():
    samples = vertical(100)
    samples[420:500] = np.nan
    assert detect_rms_peaks(samples, rate_hz=100) == pytest.approx(np.delete(STRIKES_S, 3), abs=0.02)


@pytest.mark.parametrize("samples", [np.empty(0), np.ones(5), np.full(900, 9.81), np.full(900, np.nan)])
def test_empty_or_flat_signal_has_no_peaks(samples):
    assert detect_rms_peaks(samples, rate_hz=100).size == 0


def test_rate_too_low_for_the_filter_is_refused():
    with pytest.raises(InputError, match="4 Hz is too coarse"):
        detect_rms_peaks(np.zeros(100), rate_hz=4)
