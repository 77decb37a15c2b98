"""Signals that are slower than the table or the file that they share with others."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from analysis.io.channels import FileChannel
from analysis.signals import Floats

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


def without_borrowed_rates(channels: Sequence[FileChannel]) -> tuple[tuple[FileChannel, ...], list[str]]:
    """And warnings. An accelerometer with far fewer samples than the EMG hardly runs at the one rate given for both."""
    longest = max((c for c in channels if c.kind == "emg"), key=_n_recorded, default=None)
    doubted = [
        channel
        for channel in channels
        if longest and (channel.kind, channel.rate_hz) == ("acc", longest.rate_hz)
        if 0 < _n_recorded(channel) < _FEWER_SAMPLES * _n_recorded(longest)
    ]
    warning = "The acceleration has far fewer samples than the EMG, so it may be slower. Assign it its own rate."
    kept = (replace(c, rate_hz=None, samples=c.samples[: _n_recorded(c)]) if c in doubted else c for c in channels)
    return tuple(kept), [warning] if doubted else []


def _n_recorded(channel: FileChannel) -> int:
    """Up to the last sample that is not missing."""
    if len(channel.samples) and not np.isnan(channel.samples[-1]):
        return len(channel.samples)
    return int(np.flatnonzero(~np.isnan(channel.samples)).max(initial=-1)) + 1
