"""A signal's fingerprint: when its power peaks, and how high.

The peaks stay where they are when the signal is cut, rescaled, resampled or rounded, or its axes are turned. They do
not give the signal back, but they identify a recording, and so are never exported.
"""

from dataclasses import dataclass

import numpy as np
from scipy import fft, ndimage

from analysis.grouping import Sensor
from analysis.masks import present
from analysis.results import PEAK
from analysis.sensors.emg import EMG
from analysis.signals import Floats


@dataclass(frozen=True)
class _Scale:
    band_hz: tuple[float, float]
    tick_s: float
    """The unit of the times below. EMG is often recorded for seconds only, and has the band for more peaks in them."""


_OF_EMG = _Scale((60, 210), 0.005)
_OF_MOTION = _Scale((2, 22), 0.01)
_SMOOTHING, _APART, _MARGIN, _SHORTEST = 3, 12, 25, 200
"""The margin is at either end of a stretch, where the filter has not settled."""
_WHOLE_UP_TO, _STRETCH, _BLOCK = 6400, 600, 50
_STRETCHES = 8
_FLOOR = 1e-9


def fingerprint_of(sensor: Sensor) -> bytes | None:
    """An array of `PEAK`. None where the signal is too brief, too slow or flat."""
    scale = _OF_EMG if sensor.kind == EMG else _OF_MOTION
    if sensor.rate_hz < 3 * scale.band_hz[0]:
        return None
    samples = sensor.samples.reshape(len(sensor.samples), -1)
    found = [
        _peaks(samples[stretch].T, start_s=stretch.start / sensor.rate_hz, rate_hz=sensor.rate_hz, scale=scale)
        for stretch in _stretches(samples, per_tick=scale.tick_s * sensor.rate_hz)
    ]
    return b"".join(peaks.tobytes() for peaks in found) or None


def _stretches(samples: Floats, *, per_tick: float) -> list[slice]:
    """Of a long signal, the liveliest. A copy that has lost its ends will choose many of the same."""
    if len(samples) <= _WHOLE_UP_TO * per_tick:
        return [slice(0, len(samples))] if len(samples) >= _SHORTEST * per_tick else []
    length, width = round(_BLOCK * per_tick), _STRETCH // _BLOCK
    power = np.zeros(len(samples) // length)
    for axis in samples.T:
        blocks = axis[: len(power) * length].reshape(-1, length)
        power += np.nan_to_num(np.einsum("ij,ij->i", blocks, blocks) - blocks.sum(axis=1) ** 2 / length)
    liveliness = np.convolve(power, np.ones(width), "valid")
    firsts: list[int] = []
    while len(firsts) < _STRETCHES and liveliness.max() > 0:
        firsts.append(first := int(liveliness.argmax()))
        liveliness[max(0, first - width + 1) : first + width] = 0
    return [slice(first * length, (first + width) * length) for first in sorted(firsts)]


def _peaks(axes: Floats, *, start_s: float, rate_hz: float, scale: _Scale) -> np.ndarray:
    power, step_s = _power(_bridged(axes), rate_hz, scale)
    if not 0 < power.max() < np.inf:
        return np.empty(0, PEAK)
    level_db = 10 * np.log10(np.maximum(power, _FLOOR * power.max()))
    at = np.flatnonzero((level_db[1:-1] > level_db[:-2]) & (level_db[1:-1] >= level_db[2:])) + 1
    before, top, after = level_db[at - 1], level_db[at], level_db[at + 1]
    shift = (before - after) / (2 * (before - 2 * top + after))
    times_s, heights_db = (at + shift) * step_s, top - (before - after) * shift / 4
    is_highest = top >= ndimage.maximum_filter1d(level_db, 2 * _APART + 1)[at]
    kept = is_highest & (np.minimum(times_s, axes.shape[1] / rate_hz - times_s) > _MARGIN * scale.tick_s)
    peaks = np.empty(kept.sum(), PEAK)
    peaks["ms"] = np.round(1000 * (start_s + times_s[kept]))
    peaks["millibel"] = np.round(100 * heights_db[kept].clip(-300, 300))
    return peaks


def _bridged(axes: Floats) -> Floats:
    """With straight lines across the gaps, and less the line from end to end, so that the ends meet."""
    if not (known := present(axes.T)).all():
        at = np.arange(len(known))
        axes = np.array([np.interp(at, at[known], axis[known]) if known.any() else 0.0 * at for axis in axes])
    return axes - axes[:, :1] - (axes[:, -1:] - axes[:, :1]) * np.linspace(0, 1, axes.shape[1])


def _power(axes: Floats, rate_hz: float, scale: _Scale) -> tuple[Floats, float]:
    """In the band, over all axes and smoothed, with the time between its values. It is alike at any rate."""
    length = fft.next_fast_len(axes.shape[1], real=True)
    duration_s, (low_hz, high_hz) = length / rate_hz, scale.band_hz
    first = int(np.ceil(low_hz * duration_s))
    band = fft.rfft(axes, length)[:, first : int(high_hz * duration_s)]
    frequencies_hz = (first + np.arange(band.shape[1])) / duration_s
    band *= np.sin(np.pi * (frequencies_hz - low_hz) / (high_hz - low_hz)) ** 2 / length
    count = fft.next_fast_len(round(2 * (high_hz - low_hz) * duration_s))
    waves = fft.ifft(band, count, norm="forward")
    spectrum = fft.rfft((waves.real**2 + waves.imag**2).sum(axis=0), norm="forward")
    spectrum *= np.exp(-2 * (np.pi * _SMOOTHING * scale.tick_s / duration_s * np.arange(len(spectrum))) ** 2)
    steps = fft.next_fast_len(round(duration_s / scale.tick_s), real=True)
    return fft.irfft(spectrum, steps, norm="forward"), duration_s / steps
