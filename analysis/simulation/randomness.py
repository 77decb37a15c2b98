"""Named random streams and the kinds of noise that physiology is made of."""

import hashlib
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import signal

from analysis.signals import Floats


@dataclass(frozen=True)
class Streams:
    """A tree of independent generators. Each is fixed by its names alone, so one draw never shifts another."""

    path: str

    def under(self, *names: object) -> "Streams":
        return Streams("/".join([self.path, *map(str, names)]))

    def rng(self, *names: object) -> np.random.Generator:
        return np.random.default_rng(int.from_bytes(hashlib.sha256(self.under(*names).path.encode()).digest()))


def spread(rng: np.random.Generator, sd: float) -> float:
    """A log-normal factor around 1, cut at 2.5 SD so that no subject is a freak."""
    return float(np.exp(sd * min(max(rng.standard_normal(), -2.5), 2.5)))


def drift(rng: np.random.Generator, times_s: Floats, *, over_s: float) -> Floats:
    """A wander of about unit SD that forgets its past within `over_s`."""
    knots_s = np.arange(0, times_s[-1] + 2 * over_s, over_s)
    return np.interp(times_s, knots_s, 1.2 * rng.standard_normal(len(knots_s)))


@lru_cache
def butterworth(edges_hz: float | tuple[float, float], kind: str, rate_hz: float) -> Floats:
    """Of second order. Designing it takes longer than filtering a recording with it."""
    return signal.butter(2, edges_hz, kind, fs=rate_hz, output="sos")


def rhythm(rng: np.random.Generator, length: int, *, band_hz: tuple[float, float], rate_hz: float) -> Floats:
    """Band-limited noise of about unit SD."""
    bandpass = butterworth(band_hz, "bandpass", rate_hz)
    return signal.sosfilt(bandpass, rng.standard_normal(length)) * np.sqrt(rate_hz / 2 / (band_hz[1] - band_hz[0]))
