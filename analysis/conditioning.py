"""Bringing a signal to a method's rate and band, so that every device gives the same numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np
from scipy import signal

from analysis.errors import UndefinedError
from analysis.signals import Floats, Span

_MARGIN_S = 0.25
"""Read on both sides of a window, so that the filter has settled inside it."""


def resample(samples: Floats, *, rate_hz: float, to_hz: float) -> Floats:
    """Polyphase resampling along the last axis. The ratio of rates is met to within 0.05%, and mostly exactly."""
    ratio = Fraction(to_hz / rate_hz).limit_denominator(1000)
    if ratio == 1:
        return samples
    up, down = ratio.as_integer_ratio()
    return signal.resample_poly(samples, up, down, axis=-1, window=_low_pass(max(up, down)), padtype="line")


@lru_cache(maxsize=16)
def _low_pass(factor: int) -> Floats:
    """Flat to 0.45 of the lower rate, and 90 dB down from 0.55.

    SciPy's default leaves images at -54 dB, which outweigh the signal in the highest wavelet band.
    """
    return signal.firwin(60 * factor + 1, 1 / factor, window=("kaiser", 9.0))


def without_line(samples: Floats) -> Floats:
    """Less the straight line that fits best, along the last axis."""
    ramp = np.arange(samples.shape[-1]) - (samples.shape[-1] - 1) / 2
    centred = samples - samples.mean(axis=-1, keepdims=True)
    return centred - (centred @ ramp / (ramp @ ramp))[..., None] * ramp


def bandpass(samples: Floats, *, rate_hz: float, band_hz: tuple[float, float], order: int) -> Floats:
    """Zero-phase Butterworth filter along the last axis."""
    padding = min(samples.shape[-1] - 1, round(rate_hz / band_hz[0]))
    return signal.sosfiltfilt(_butterworth(order, *band_hz, rate_hz), samples, axis=-1, padlen=padding)


@lru_cache(maxsize=64)
def _butterworth(order: int, low_hz: float, high_hz: float, rate_hz: float) -> Floats:
    """Designing the filter takes longer than running it over a short recording."""
    return signal.butter(order, (low_hz, high_hz), "bandpass", fs=rate_hz, output="sos")


@dataclass(frozen=True, kw_only=True)
class Conditioning:
    """A method's sampling rate and band-pass filter."""

    rate_hz: float
    band_hz: tuple[float, float]
    order: int

    def band_for(self, recorded_hz: float) -> tuple[float, float]:
        """The band, with an upper edge at or above Nyquist lowered to 0.45 of the rate."""
        low_hz, high_hz = self.band_hz
        rate_hz = min(recorded_hz, self.rate_hz)
        if 0.45 * rate_hz <= 2 * low_hz:
            raise UndefinedError(f"A rate of {recorded_hz:.5g} Hz is too low.")
        # A rate derived from a time column is a hair off its nominal value, and must fall on the same side.
        return low_hz, high_hz if high_hz < 0.4999 * rate_hz else 0.45 * rate_hz

    def notes(self, recorded_hz: float) -> tuple[str, ...]:
        """What a user should know about the band that was really used."""
        used_hz, wanted_hz = self.band_for(recorded_hz)[1], self.band_hz[1]
        if used_hz == wanted_hz:
            return ()
        return (
            f"At {min(recorded_hz, self.rate_hz):.5g} Hz the filter's upper edge is {used_hz:.4g} Hz "
            f"instead of {wanted_hz:g} Hz.",
        )

    def cut(self, samples: Floats, windows: Sequence[Span], *, recorded_hz: float) -> Floats:
        """Detrended, resampled and filtered windows of equal length, one to a row. They must hold no gap."""
        band_hz = self.band_for(recorded_hz)
        margin, length = round(_MARGIN_S * recorded_hz), round(windows[0].duration_s * recorded_hz)
        starts = np.array([window.indices(recorded_hz).start for window in windows])
        rows = samples.take(starts[:, None] + np.arange(-margin, length + margin), mode="clip")
        core = rows[:, margin : margin + length]
        if (np.ptp(core, axis=1) == 0).any():
            raise UndefinedError("The signal is flat.")
        rows = signal.detrend(np.where(np.isnan(rows), core.mean(axis=1, keepdims=True), rows))
        rows = resample(rows, rate_hz=recorded_hz, to_hz=self.rate_hz)
        rows = bandpass(rows, rate_hz=self.rate_hz, band_hz=band_hz, order=self.order)
        first = round(margin * self.rate_hz / recorded_hz)
        return rows[:, first : first + round(windows[0].duration_s * self.rate_hz)]
