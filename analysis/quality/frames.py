"""A signal's levels frame by frame, computed in blocks so that memory does not grow with its length."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy import fft

from analysis.masks import Mask, joined, present
from analysis.signals import Floats, Span

FRAME_S = 0.25
MUSCLE_FROM_HZ = 22.0
_SLOW_TO_HZ = 14.0
_BLOCK_SAMPLES = 2**16
_MOST_PICKED = 50_000


@dataclass(frozen=True, eq=False)
class Levels:
    """RMS in half-overlapping frames. Frames that hold a gap are left out."""

    starts_s: Floats
    slow: Floats
    """Below the muscle's band, without offset and drift."""
    muscle: Floats
    active: float
    """The muscle's level when it works: the 95th percentile."""

    def spans(self, chosen: Mask, *, margin_s: float = 0) -> tuple[Span, ...]:
        return joined(self.starts_s[chosen] - margin_s, self.starts_s[chosen] + FRAME_S + margin_s)


def levels_of(samples: Floats, *, rate_hz: float) -> Levels | None:
    """None where no frame is whole."""
    length = round(FRAME_S * rate_hz)
    frequencies_hz = fft.rfftfreq(length, 1 / rate_hz)
    bands = frequencies_hz < _SLOW_TO_HZ, frequencies_hz > MUSCLE_FROM_HZ
    blocks = [
        (starts / rate_hz, *(np.sqrt(power[:, band].sum(axis=1)) for band in bands))
        for starts, power in spectra(samples, length=length, hop=length // 2)
    ]
    if not blocks:
        return None
    starts_s, slow, muscle = map(np.concatenate, zip(*blocks, strict=True))
    return Levels(starts_s, slow, muscle, float(np.percentile(muscle, 95)))


def spectra(samples: Floats, *, length: int, hop: int) -> Iterator[tuple[NDArray[np.intp], Floats]]:
    """Blocks of whole frames: their first samples, and detrended Hann spectra that sum to the mean square."""
    if len(samples) < length:
        return
    frames = sliding_window_view(samples, length)[::hop]
    window = np.hanning(length + 1)[:-1]
    window *= np.sqrt(2 / (length * (window @ window)))
    ramp = np.linspace(-1, 1, length)
    ramp /= np.linalg.norm(ramp)
    count = max(1, _BLOCK_SAMPLES // length)
    for first in range(0, len(frames), count):
        block = frames[first : first + count]
        means = block.mean(axis=1, keepdims=True)
        if len(whole := np.flatnonzero(np.isfinite(means))):
            block = block[whole] - means[whole]
            block -= np.outer(block @ ramp, ramp)
            spectrum = fft.rfft(block * window)
            yield (first + whole) * hop, spectrum.real**2 + spectrum.imag**2


def picked(samples: Floats) -> Floats:
    """Enough finite samples for a percentile, from all over the signal."""
    some = samples[:: 1 + len(samples) // _MOST_PICKED]
    is_present = present(some)
    return some if is_present.all() else some[is_present]
