"""The step detector of Kugler et al.: peaks in the RMS of the heel's low-passed vertical acceleration."""

import numpy as np
from scipy import ndimage, signal

from analysis.errors import InputError
from analysis.signals import Floats

_CUTOFF_HZ = 2.0
_ORDER = 4
_WINDOW_S = 0.125
_SHORTEST_STRIDE_S = 0.7
_ROUNDING_ERROR = 1e-9


def detect_rms_peaks(vertical: Floats, *, rate_hz: float, threshold: float = 0.5) -> Floats:
    """Approximate times of one foot's heel contacts, in seconds from the first sample.

    The paper does not give its threshold. Here it is a share of the RMS's 95th percentile, so that the unit does not
    matter. The shortest stride is ours too: the RMS has a peak for each lobe of a stride, and the highest is kept.
    The recipe takes it for granted that the subject walks, and finds peaks in any other movement or in noise.
    """
    if not rate_hz > 2 * _CUTOFF_HZ:
        raise InputError(
            f"Acceleration sampled at {rate_hz:g} Hz is too coarse to show steps. Check the sampling rate."
        )
    recorded = np.isfinite(vertical)
    if recorded.sum() < _SHORTEST_STRIDE_S * rate_hz:
        return np.empty(0)
    if not recorded.all():
        vertical = np.interp(np.arange(len(vertical)), np.flatnonzero(recorded), vertical[recorded])

    low_pass = signal.butter(_ORDER, _CUTOFF_HZ, fs=rate_hz, output="sos")
    smooth = signal.sosfiltfilt(low_pass, signal.detrend(vertical), padlen=min(len(vertical) - 1, round(rate_hz)))
    rms = np.sqrt(ndimage.uniform_filter1d(smooth**2, max(1, round(_WINDOW_S * rate_hz))).clip(0))
    height = max(threshold * np.percentile(rms[recorded], 95), _ROUNDING_ERROR * np.abs(vertical).max())
    peaks, _ = signal.find_peaks(rms, height=height, distance=max(1, _SHORTEST_STRIDE_S * rate_hz))
    return np.asarray(peaks[recorded[peaks]] / rate_hz, dtype=float)
