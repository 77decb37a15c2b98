"""Raw EMG made fit for burst detection: one band, no mains hum, no unit, and its dropouts known."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage, signal

from analysis.masks import Mask, Runs, runs
from analysis.signals import MAINS_HZ, Floats

Singles = NDArray[np.float32]

MIN_RATE_HZ = 180.0
MIN_LENGTH_S = 0.25
LOW_HZ = 30.0
HIGH_HZ = 300.0
FLAT_S = 0.05
FLAT_REST_SHARE = 0.2
FLAT_EXIT_SAMPLES = 32
SINGLE_STEP_SHARE = 0.1
HUM_BLOCK_S = 0.1  # holds whole cycles of both mains frequencies
HUM_SMOOTHING_S = 0.3
CHUNK = 2**20


@dataclass(frozen=True, eq=False, kw_only=True)
class Conditioned:
    samples: Singles
    recorded: Mask
    rate_hz: float
    bandwidth_hz: float
    duration_s: float


def condition(samples: Floats, *, rate_hz: float) -> Conditioned | None:
    """Return the channel at about 1000 Hz or less, or None if it is too slow, short or flat to show a burst."""
    if rate_hz < MIN_RATE_HZ or len(samples) < MIN_LENGTH_S * rate_hz:
        return None
    recorded = _recorded(samples, rate_hz)
    if np.count_nonzero(recorded) < MIN_LENGTH_S * rate_hz:
        return None
    scale = samples.max(where=recorded, initial=-np.inf) - samples.min(where=recorded, initial=np.inf)
    if scale == 0:
        return None

    high_hz = min(HIGH_HZ, 0.45 * rate_hz)
    step = max(1, int(rate_hz / (3 * HIGH_HZ)))
    sos = signal.butter(4, [LOW_HZ, high_hz], "bandpass", fs=rate_hz, output="sos")
    filtered = np.zeros(-(-len(samples) // step), np.float32)
    size, margin = CHUNK // step * step, round(rate_hz)
    for start in range(0, len(samples), size):
        part = slice(max(0, start - margin), start + size + margin)
        if recorded[part].any():
            whole = signal.sosfiltfilt(sos, _filled(samples[part], recorded[part]) / scale)
            filtered[start // step : (start + size) // step] = whole[start - part.start :][:size:step]

    recorded = np.logical_and.reduceat(recorded, np.arange(0, len(samples), step)) if step > 1 else recorded
    _subtract_hum(filtered, recorded, rate_hz / step, high_hz)
    return Conditioned(
        samples=filtered,
        recorded=recorded,
        rate_hz=rate_hz / step,
        bandwidth_hz=high_hz - LOW_HZ,
        duration_s=len(samples) / rate_hz,
    )


def _recorded(samples: Floats, rate_hz: float) -> Mask:
    """False at NaN, and where the device padded or held a value."""
    recorded = np.isfinite(samples)
    flat = runs(samples[1:] == samples[:-1])
    flat = flat[flat[:, 1] - flat[:, 0] >= FLAT_S * rate_hz]
    if not _rests_flat(samples, flat):
        for start, end in flat:
            recorded[start : end + 1] = False
    return recorded


def _rests_flat(samples: Floats, flat: Runs) -> bool:
    """Whether the converter is too coarse to show the noise: often flat, and leaving that in single steps."""
    inner = flat[(flat[:, 0] > 0) & (flat[:, 1] < len(samples) - 1)]
    if np.diff(inner).sum() < FLAT_REST_SHARE * len(samples):
        return False
    after = samples.take(inner[:, 1:] + np.arange(FLAT_EXIT_SAMPLES), mode="clip")
    steps = np.abs(np.diff(np.where(np.isfinite(after), after, np.nan)))
    steps = steps[steps > 0]
    return bool(len(steps) and np.mean(steps < 1.1 * steps.min()) > SINGLE_STEP_SHARE)


def _filled(samples: Floats, recorded: Mask) -> Floats:
    """Bridge dropouts so that the filter does not ring, and dither a coarse signal so that its rests have a level."""
    known = samples[recorded].astype(np.float64)
    steps = np.abs(np.diff(known))
    if 0 < np.count_nonzero(steps) < 0.75 * len(steps):
        known += np.random.default_rng(0).normal(scale=steps[steps > 0].min() / 2, size=len(known))
    known -= known[0]
    return known if recorded.all() else np.interp(np.arange(len(samples)), np.flatnonzero(recorded), known)


def _subtract_hum(samples: Singles, recorded: Mask, rate_hz: float, high_hz: float) -> None:
    """Fit the mains lines to short blocks, and subtract a running mean of the fits that trusts quiet blocks most.

    A notch filter would smear each burst into the rest around it, and ring at both ends and at every dropout.
    """
    lines_hz = np.unique(np.concatenate([np.arange(mains, high_hz + 1, mains) for mains in MAINS_HZ]))
    size = round(HUM_BLOCK_S * rate_hz)
    whole = len(samples) // size * size
    blocks = samples[:whole].reshape(-1, size)
    phases = 2 * np.pi * np.outer(lines_hz, np.arange(size)) / rate_hz
    basis = np.vstack([np.cos(phases), -np.sin(phases)]).astype(np.float32)
    fits = blocks @ np.linalg.pinv(basis)
    residual = np.square(blocks - fits @ basis).mean(axis=1, dtype=np.float64)
    share = recorded[:whole].reshape(-1, size).mean(axis=1)
    # One more block, of no weight, stands for the samples left over at the end.
    weights = np.append((share > 0.9) / (residual + 1e-20), 0)
    fits = np.vstack([fits, np.zeros_like(fits[0])])

    sigma = HUM_SMOOTHING_S / HUM_BLOCK_S
    total = ndimage.gaussian_filter1d(weights, sigma, mode="constant") + 1e-20
    for real, imaginary in zip(*np.split(fits.T, 2), strict=True):
        weighted = (real + 1j * imaginary) * weights
        # The turn from one block to the next is measured, since neither the mains nor the clock is exact.
        carrier = np.exp(1j * np.angle(np.vdot(weighted[:-1], weighted[1:])) * np.arange(len(weights)))
        smooth = carrier * ndimage.gaussian_filter1d(weighted / carrier, sigma, mode="constant") / total
        real[:], imaginary[:] = smooth.real, smooth.imag
    samples -= (fits @ basis).ravel()[: len(samples)]
