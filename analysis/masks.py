"""Which samples are there, and the stretches that a mask or a list of edges makes."""

import numpy as np
from numpy.typing import NDArray

from analysis.signals import Floats, Span

Mask = NDArray[np.bool_]
Runs = NDArray[np.intp]
"""One row for each stretch: its first index, and the index after its last."""


def present(samples: Floats) -> Mask:
    """Where every axis has a value."""
    return on_all_axes(np.isfinite(samples))


def on_all_axes(mask: Mask) -> Mask:
    return mask if mask.ndim == 1 else np.logical_and.reduce(mask, axis=1)


def runs(mask: Mask) -> Runs:
    padded = np.zeros(len(mask) + 2, dtype=bool)
    padded[1:-1] = mask
    return np.flatnonzero(padded[1:] != padded[:-1]).reshape(-1, 2)


def spans_where(mask: Mask, *, rate_hz: float) -> list[Span]:
    return [Span(start, end) for start, end in (runs(mask) / rate_hz).tolist()]


def joined(starts_s: Floats, ends_s: Floats, *, within_s: float = 1e-2) -> tuple[Span, ...]:
    """Ascending stretches as spans, those that overlap or nearly touch as one."""
    if not len(starts_s):
        return ()
    ends_s = np.maximum.accumulate(ends_s)
    apart = np.concatenate([[True], starts_s[1:] - ends_s[:-1] > within_s, [True]])
    return tuple(map(Span, np.maximum(starts_s[apart[:-1]], 0).tolist(), ends_s[apart[1:]].tolist()))
