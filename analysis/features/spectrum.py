"""The power spectrum and its landmarks. Every function works along the last axis."""

from dataclasses import dataclass

import numpy as np
from scipy import signal

from analysis.signals import Floats

_FADE_S = 0.01


@dataclass(frozen=True, eq=False)
class Spectrum:
    frequencies_hz: Floats
    density: Floats

    @classmethod
    def welch(cls, samples: Floats, *, rate_hz: float, segment_s: float) -> "Spectrum":
        """Hann segments that overlap by half."""
        length = min(samples.shape[-1], round(segment_s * rate_hz))
        return cls(*signal.welch(samples, rate_hz, nperseg=length))

    @classmethod
    def evenly_weighted(cls, samples: Floats, *, rate_hz: float, segment_s: float) -> "Spectrum":
        """Welch's with every sample counting alike, for a short window in which the activity may lie anywhere.

        The squares of sine tapers that overlap by half add up to one, and zeros carry that to both ends. Only the
        outermost samples fade, as a hard edge would spread power over all frequencies. The area is the variance.
        """
        hop, count = round(segment_s * rate_hz / 2), samples.shape[-1]
        centred = samples - samples.mean(axis=-1, keepdims=True)
        faded = centred * signal.windows.tukey(count, 2 * _FADE_S * rate_hz / count)
        padded = np.pad(faded, [*[(0, 0)] * (samples.ndim - 1), (hop, hop + -count % hop)])
        frequencies_hz, density = signal.welch(padded, rate_hz, window=signal.windows.cosine(2 * hop), detrend=False)
        area = cls(frequencies_hz, density).power()
        return cls(frequencies_hz, density * (centred.var(axis=-1) / area)[..., None])

    @property
    def resolution_hz(self) -> float:
        return float(self.frequencies_hz[1] - self.frequencies_hz[0])

    def power(self) -> Floats:
        return self.density.sum(axis=-1) * self.resolution_hz

    def dominant_hz(self) -> Floats:
        return self.frequencies_hz[self.density.argmax(axis=-1)]

    def mean_hz(self) -> Floats:
        return self.density @ self.frequencies_hz / self.density.sum(axis=-1)

    def quantile_hz(self, share: float) -> Floats:
        """The frequency below which `share` of the power lies, with each bin's power spread evenly over it."""
        below = self.density.cumsum(axis=-1)
        wanted = share * below[..., -1:]
        index = (below < wanted).sum(axis=-1, keepdims=True)
        excess = (np.take_along_axis(below, index, -1) - wanted) / np.take_along_axis(self.density, index, -1)
        return (self.frequencies_hz[index] + (0.5 - excess) * self.resolution_hz)[..., 0]
