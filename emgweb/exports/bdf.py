"""Channels as a fresh 24-bit BDF file, whose header names no person, device or day.

BDF holds only whole data records, and no NaN. Gaps and the end of the last record are filled; the sidecars say where.
"""

import io
import math
from collections.abc import Sequence

import edfio
import numpy as np

from analysis.errors import InputError
from analysis.io.formats.edf import SIMULATOR
from analysis.sensors import ascii_unit
from analysis.signals import Channel, Floats

_FIELD = 8
"""The characters that the header has for a number."""
_HEADROOM = 0.05
_LONGEST_RECORD_S = 20
_EXACT = 1e-10


def to_bdf(channels: Sequence[Channel], *, simulated: bool) -> bytes:
    """Every channel must have a rate, and a name that fits a header."""
    rates_hz = np.array([channel.rate_hz for channel in channels], dtype=float)
    lengths = np.array([len(channel.samples) for channel in channels])
    record_s, sizes = _data_record(rates_hz, lengths)
    records = int(np.ceil(lengths / sizes).max())
    signals = [
        _signal(channel, rate_hz=size / record_s, length=records * size)
        for channel, size in zip(channels, sizes.tolist(), strict=True)
    ]
    header = edfio.Recording(equipment_code=SIMULATOR if simulated else "X")
    file = io.BytesIO()
    edfio.Bdf(signals, recording=header, data_record_duration=record_s).write(file)
    return file.getvalue()


def _data_record(rates_hz: Floats, lengths: np.ndarray) -> tuple[float, np.ndarray]:
    """Its duration and each channel's samples in it: the truest rates, then the least filling, then nearest 1 s."""
    distinct_hz, which = np.unique(rates_hz, return_inverse=True)
    longest = np.array([lengths[which == at].max() for at in range(len(distinct_hz))])
    counts = np.arange(1, max(1, min(distinct_hz[0] * _LONGEST_RECORD_S, 100_000)) + 1)
    exact_s = counts / distinct_hz[0]
    scale = 10.0 ** (_FIELD - 2 - np.floor(np.log10(np.maximum(exact_s, 1))))
    # Shorter ones would be written with an exponent, which not every reader takes.
    options_s = np.maximum(np.round(exact_s * scale) / scale, 1e-3)
    ideal = options_s[:, None] * distinct_hz
    sizes = np.maximum(1, np.round(ideal))
    error = np.maximum(np.abs(sizes / ideal - 1).max(axis=1), _EXACT)
    filling = (np.ceil(longest / sizes).max(axis=1)[:, None] * sizes - longest).sum(axis=1)
    best = np.lexsort((np.abs(np.log(options_s)), filling, error))[0]
    return float(options_s[best]), sizes[best].astype(int)[which]


def _signal(channel: Channel, *, rate_hz: float, length: int) -> edfio.BdfSignal:
    present = np.isfinite(channel.samples)
    known = channel.samples[present] if present.any() else np.zeros(1)
    samples = np.full(length, np.median(known))
    samples[: len(present)][present] = channel.samples[present]
    return edfio.BdfSignal(
        samples, rate_hz, label=channel.name, physical_dimension=ascii_unit(channel), physical_range=_range(known)
    )


def _range(samples: Floats) -> tuple[float, float]:
    """With room at both ends, where a peak would read as clipping."""
    low, high = float(samples.min()), float(samples.max())
    if not -9e6 < low <= high < 9e6:
        raise InputError("Its values are too large for a BDF header. Check its unit.")
    room = max(_HEADROOM * (high - low), 1e-4)
    # In steps that the header can write without an exponent.
    return math.floor((low - room) * 1e4) / 1e4, math.ceil((high + room) * 1e4) / 1e4
