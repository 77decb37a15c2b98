"""Signals that are slower than the table or the file that they share with others."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from analysis.io.channels.file_channel import FileChannel
from analysis.sensors import SENSOR_KINDS, is_placed
from analysis.signals import Floats

RateOrigins = set[object]
"""The columns or variables of the file that a channel's rate comes from."""

_FEWER_SAMPLES = 0.8
"""A sensor that merely stopped a little earlier holds more than this share."""


def own_rows(samples: Floats, rate_hz: float | None) -> tuple[Floats, float | None]:
    """A slower signal may fill only every n-th row."""
    if rate_hz is None or len(samples) < 3 or np.isnan(samples[0]) or not np.isnan(samples[1]):
        return samples, rate_hz
    filled = np.flatnonzero(~np.isnan(samples))
    if len(filled) < 3:
        return samples, rate_hz
    stride = int(np.gcd.reduce(filled))
    return samples[::stride].copy(), rate_hz / stride


def unpadded(samples: Floats, *, length: int) -> Floats:
    """Without the zeros or NaN after `length`. A sensor that fell silent before keeps them, for the quality check."""
    beyond = np.flatnonzero(np.nan_to_num(samples[length:]))
    return samples[: length + (beyond[-1] + 1 if len(beyond) else 0)]


def without_borrowed_rates(origins: Mapping[FileChannel, RateOrigins]) -> tuple[tuple[FileChannel, ...], list[str]]:
    """And warnings. Another sensor with far fewer samples than the EMG hardly runs at the one rate given for both."""
    lenders = {channel: _n_recorded(channel) for channel in origins if channel.kind == "emg"}
    doubted = []
    for channel in (channel for channel in origins if is_placed(channel.kind)):
        lent = (n for emg, n in lenders.items() if emg.rate_hz == channel.rate_hz and origins[channel] <= origins[emg])
        if 0 < _n_recorded(channel) < _FEWER_SAMPLES * max(lent, default=0):
            doubted.append(channel)
    warnings = [
        f"The {quantity} has far fewer samples than the EMG, so it may be slower. Assign it its own rate."
        for quantity in dict.fromkeys(SENSOR_KINDS[channel.kind].quantity for channel in doubted)
    ]
    kept = (replace(c, rate_hz=None, samples=c.samples[: _n_recorded(c)]) if c in doubted else c for c in origins)
    return tuple(kept), warnings


def _n_recorded(channel: FileChannel) -> int:
    """Up to the last sample that is not missing."""
    if len(channel.samples) and not np.isnan(channel.samples[-1]):
        return len(channel.samples)
    return int(np.flatnonzero(~np.isnan(channel.samples)).max(initial=-1)) + 1
