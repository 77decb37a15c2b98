"""Plain loops that give the same values as the batched frame kernels."""

import warnings

import numpy as np
import pywt
from scipy import fft, linalg, signal, special

TAPS = np.arange(7)
FILTERS = [(-1.0) ** TAPS * special.binom(order, TAPS) for order in (-0.15, -0.3, -0.45)]


def betas(x):
    return np.linalg.lstsq(np.column_stack([signal.lfilter(taps, 1, x) for taps in FILTERS]), x)[0]


def frame_tables(bursts, wavelet="coif5", level=4, length=256):
    """DWE, LWE, WCC and LPC, each with Δ and ΔΔ."""
    window, tables = np.hamming(length), []
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        for burst in bursts:
            starts = range(0, len(burst) - length + 1, length // 2)
            frames = [_describe(burst[start : start + length], wavelet, level, window) for start in starts]
            if frames:
                tables.append([_with_deltas(np.array(static)) for static in zip(*frames, strict=True)])
    return dict(zip(("dwe", "lwe", "wcc", "lpc"), map(np.vstack, zip(*tables, strict=True)), strict=True))


def _describe(frame, wavelet, level, window):
    bands = pywt.wavedec(frame, wavelet, mode="periodization", level=level)
    energies = np.array([band @ band for band in bands])
    lwe = np.log(energies / [len(band) for band in bands])
    tapered = frame * window
    lags = np.correlate(np.append(tapered, np.zeros(6)), tapered)
    lags[0] *= 1.0001
    return energies / energies.sum(), lwe, fft.dct(lwe, norm="ortho"), linalg.solve_toeplitz(lags[:-1], lags[1:])


def _with_deltas(static):
    return np.hstack([static, delta := _delta(static), _delta(delta)])


def _delta(rows):
    padded = np.concatenate([rows[:1], rows, rows[-1:]])
    return (padded[2:] - padded[:-2]) / 2
