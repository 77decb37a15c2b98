"""Choosing stretches that hold no gap."""

import math
from collections.abc import Iterable
from typing import TypeVar

import numpy as np

from analysis.errors import UndefinedError
from analysis.masks import present, spans_where
from analysis.signals import Floats, Span

_Item = TypeVar("_Item")


def unbroken(samples: Floats, *, rate_hz: float) -> list[Span]:
    """The stretches between gaps, of one signal or of several side by side in columns."""
    return spans_where(present(samples), rate_hz=rate_hz)


def middle(samples: Floats, *, rate_hz: float, duration_s: float, at_least_s: float) -> Span:
    """The middle `duration_s` of the longest unbroken stretch, or all of it where it is shorter."""
    longest = max(unbroken(samples, rate_hz=rate_hz), key=lambda span: span.duration_s, default=Span(0, 0))
    if longest.duration_s < at_least_s:
        raise UndefinedError(f"It takes {at_least_s:g} s without a gap, and there are {longest.duration_s:.2g} s.")
    trim_s = max(0.0, longest.duration_s - duration_s) / 2
    return Span(longest.start_s + trim_s, longest.end_s - trim_s)


def complete(windows: Iterable[Span], samples: Floats, *, rate_hz: float) -> list[Span]:
    """Those windows that lie wholly inside the signal and hold no gap."""
    end_s = len(samples) / rate_hz
    inside = (window for window in windows if window.start_s >= 0 and window.end_s <= end_s)
    return [window for window in inside if np.isfinite(samples[window.indices(rate_hz)]).all()]


def thinned(items: list[_Item], *, at_most: int) -> list[_Item]:
    """Every n-th of one or more items, which bounds time and memory in a long recording and hardly moves a mean."""
    return items[:: math.ceil(len(items) / at_most)]
