"""An ECG that is filed as a muscle, or that drowns one."""

import numpy as np
from scipy import fft, ndimage

from analysis.conditioning import without_line
from analysis.quality.frames import MUSCLE_FROM_HZ
from analysis.quality.inspection import Inspection
from analysis.results import Finding
from analysis.signals import Floats

_STRETCH_S, _SHORTEST_S = 12, 3
_FROM_HZ = 5, 10
"""The band begins gradually between these, above the baseline's wander and the T wave."""
_QRS_TO_HZ = 48
_IN_QRS_BAND = 0.6
_HALF_BEAT_S = 0.12
_BETWEEN_BEATS_S = 0.3, 1.8
_FEWEST_BEATS = 3
_LIKENESS = 0.9
_WARN, _FAIL = 0.6, 0.85
"""Of the power, the share in the beats."""
_TYPICAL = 0.5
"""The stretch must have this share of the whole signal's power, or the muscle works elsewhere."""


def instead_of_muscle(inspection: Inspection) -> Finding | None:
    """One broad wave, repeated at the pace of a pulse. Motor units are sharper, and no two bursts are alike."""
    rate_hz = inspection.sensor.rate_hz
    if not (levels := inspection.levels) or inspection.sensor.duration_s < _SHORTEST_S:
        return None
    samples = inspection.sensor.samples
    first = max(0, round(levels.starts_s[len(levels.starts_s) // 2] * rate_hz - _STRETCH_S * rate_hz / 2))
    stretch = samples[first : first + round(_STRETCH_S * rate_hz)]
    if not (known := np.isfinite(stretch)).all():
        stretch = np.interp(np.arange(len(stretch)), np.flatnonzero(known), stretch[known])
    length = fft.next_fast_len(len(stretch), real=True)
    frequencies_hz = fft.rfftfreq(length, 1 / rate_hz)
    spectrum = fft.rfft(without_line(stretch), length) * np.interp(frequencies_hz, _FROM_HZ, (0, 1))
    power = (spectrum.real**2 + spectrum.imag**2) * (2 / length / known.sum())
    if power[frequencies_hz < _QRS_TO_HZ].sum() <= _IN_QRS_BAND * power.sum():
        return None
    if power[frequencies_hz > MUSCLE_FROM_HZ].sum() < _TYPICAL * np.mean(levels.muscle**2):
        return None
    share, per_minute = _beats(fft.irfft(spectrum, length)[: len(stretch)], rate_hz)
    if share < _WARN:
        return None
    message = (
        f"A heartbeat ({per_minute:.0f} a minute) makes up {share:.0%} of the signal, so the numbers describe the "
        "heart more than the muscle. If this channel is an ECG, say so in the channel map. If not, put both "
        "electrodes close together on the muscle, and repeat."
    )
    return Finding("heartbeat", "fail" if share >= _FAIL else "warn", message)


def _beats(signal: Floats, rate_hz: float) -> tuple[float, float]:
    """The share of the power that one repeated wave accounts for, and how often it comes. Zeros if there is none."""
    half, (shortest_s, longest_s) = round(_HALF_BEAT_S * rate_hz), _BETWEEN_BEATS_S
    signal = signal[half:-half]  # The filter rings at the ends.
    upright = signal if np.sum(signal**3) > 0 else -signal
    at = np.flatnonzero(upright == ndimage.maximum_filter1d(upright, 2 * round(shortest_s * rate_hz) + 1))
    # Not the lesser waves between slow beats.
    at = at[upright[at] > 0.4 * np.percentile(upright[at], 80)]
    whole = at[(at >= half) & (at < len(signal) - half)]
    if len(whole) < _FEWEST_BEATS or (between_s := float(np.median(np.diff(at))) / rate_hz) > longest_s:
        return 0, 0
    beats = upright[whole[:, None] + np.arange(-half, half + 1)]
    others = beats.sum(axis=0) - beats
    fitted = np.vecdot(beats, others) / np.linalg.norm(others, axis=1)
    if np.median(fitted / np.linalg.norm(beats, axis=1)) < _LIKENESS:
        return 0, 0
    return min(1.0, float(np.mean(fitted**2) * len(at) / (signal @ signal))), 60 / between_s
