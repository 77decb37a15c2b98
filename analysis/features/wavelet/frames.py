"""Frames inside bursts and their descriptors: DWE, LWE, WCC and LPC, each with Δ and ΔΔ (Bengacemi et al.).

Ours: frames overlap by half; the transform is periodised; Δ is HTK's, which is twice the paper's equation 1; LPC is
by the autocorrelation method under a Hamming window, with a noise floor.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pywt
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy import fft

from analysis.errors import InputError, UndefinedError
from analysis.signals import Floats

RATE_HZ = 1926
LPC_ORDER = 6
DESCRIPTORS = ("dwe", "lwe", "wcc", "lpc")
WAVELETS = tuple(
    f"{family}{order}" for family, last in (("db", 10), ("sym", 8), ("coif", 5)) for order in range(1, last + 1)
)
SHORTEST_FRAME_S, LONGEST_FRAME_S = 0.01661, 0.15

_BLOCK_FRAMES = 256
_LPC_FLOOR = 1e-4
"""White noise at −40 dB. Without it, LPC fits the window's leakage into the empty top half of the spectrum."""
_LEAST_SHARE = 1e-20
"""Of a frame's energy. It keeps the logarithm of an empty band finite, whatever the signal's scale."""


@dataclass(frozen=True, kw_only=True)
class FrameSettings:
    wavelet: str = "coif5"
    level: int = 4
    frame_s: float = 0.13291

    def __post_init__(self) -> None:
        if self.wavelet not in WAVELETS:
            raise InputError(f"{self.wavelet!r} is no known wavelet. Choose from db1–10, sym1–8 and coif1–5.")
        if not SHORTEST_FRAME_S <= self.frame_s <= LONGEST_FRAME_S:
            raise InputError(
                f"A frame cannot last {self.frame_s:g} s. Choose {SHORTEST_FRAME_S} to {LONGEST_FRAME_S} s."
            )
        deepest = self.length.bit_length() - 1
        if not 1 <= self.level <= deepest:
            raise InputError(f"A frame of {self.length} samples has no level {self.level}. Choose 1 to {deepest}.")

    @property
    def length(self) -> int:
        return round(self.frame_s * RATE_HZ)


PUBLISHED = FrameSettings()


@dataclass(frozen=True, eq=False)
class Frames:
    tables: Mapping[str, Floats]
    """For each descriptor, one row to a frame: its coefficients (bands from low to high), their Δ, their ΔΔ."""
    bursts: NDArray[np.intp]
    """Each frame's burst, as a position among those given."""
    centres_s: Floats
    """From the start of the frame's burst."""


def describe_bursts(bursts: Sequence[Floats], settings: FrameSettings = PUBLISHED) -> Frames:
    """The frames of bursts sampled at 1926 Hz. A frame that is silent or holds a gap is left out."""
    length, hop = settings.length, settings.length // 2
    sizes = np.array([len(burst) for burst in bursts], dtype=np.intp)
    counts = np.maximum(0, (sizes - length) // hop + 1)
    if not counts.any():
        raise UndefinedError(f"No burst is as long as a frame of {1000 * settings.frame_s:.0f} ms.")
    numbers = np.repeat(np.arange(len(bursts)), counts)
    offsets = hop * (np.arange(len(numbers)) - (counts.cumsum() - counts)[numbers])
    starts = (sizes.cumsum() - sizes)[numbers] + offsets

    windows = sliding_window_view(np.concatenate(bursts), length)
    transform, bands = _transform(settings)
    energies, correlations = np.empty((len(starts), bands.shape[1])), np.empty((len(starts), LPC_ORDER + 1))
    for first in range(0, len(starts), _BLOCK_FRAMES):
        block = slice(first, first + _BLOCK_FRAMES)
        rows = windows[starts[block]]
        energies[block], correlations[block] = np.square(rows @ transform) @ bands, _autocorrelations(rows)

    kept = np.isfinite(correlations[:, 0]) & (correlations[:, 0] > 0)
    if not kept.any():
        raise UndefinedError("Every frame is silent or holds a gap.")
    runs = (numbers + np.cumsum(~kept))[kept]
    static = _wavelet_descriptors(energies[kept], bands.sum(axis=0)) | {"lpc": _predictors(correlations[kept])}
    tables = {name: _with_deltas(values, runs) for name, values in static.items()}
    return Frames(tables, numbers[kept], (offsets[kept] + length / 2) / RATE_HZ)


@lru_cache(maxsize=32)
def _transform(settings: FrameSettings) -> tuple[Floats, Floats]:
    """The wavelet transform as a matrix, and a matrix that marks each coefficient's band.

    It is built level by level because `wavedec` warns of boundary effects, which periodisation accepts by design.
    """
    wavelet = "db1" if settings.wavelet == "sym1" else settings.wavelet
    parts = [np.eye(settings.length)]
    for _ in range(settings.level):
        parts[:1] = pywt.dwt(parts[0], wavelet, mode="periodization")
    return np.hstack(parts), np.repeat(np.eye(len(parts)), [part.shape[1] for part in parts], axis=0)


def _wavelet_descriptors(energies: Floats, sizes: Floats) -> dict[str, Floats]:
    total = energies.sum(axis=1, keepdims=True)
    logarithms = np.log(np.maximum(energies, _LEAST_SHARE * total) / sizes)
    return {"dwe": energies / total, "lwe": logarithms, "wcc": fft.dct(logarithms, norm="ortho")}


def _autocorrelations(rows: Floats) -> Floats:
    length = rows.shape[1]
    tapered = rows * np.hamming(length)
    return np.column_stack([np.vecdot(tapered[:, lag:], tapered[:, : length - lag]) for lag in range(LPC_ORDER + 1)])


def _predictors(correlations: Floats) -> Floats:
    """The weights a of x[n] ≈ Σ a[k] x[n − k], from the Yule–Walker equations."""
    lags = np.arange(LPC_ORDER)
    system = correlations[:, abs(lags[:, None] - lags)] * (1 + _LPC_FLOOR * np.eye(LPC_ORDER))
    return np.linalg.solve(system, correlations[:, 1:, None])[..., 0].astype(float)


def _with_deltas(static: Floats, runs: NDArray[np.intp]) -> Floats:
    """As in HTK, the frame at either end of a run stands in for its missing neighbour."""
    index, joined = np.arange(len(runs)), runs[1:] == runs[:-1]
    before, after = index - np.append(False, joined), index + np.append(joined, False)
    delta = (static[after] - static[before]) / 2
    return np.hstack([static, delta, (delta[after] - delta[before]) / 2])
