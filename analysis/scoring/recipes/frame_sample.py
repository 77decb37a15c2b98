"""The frames that the wavelet recipes learn from and vote on."""

from collections.abc import Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from analysis.features.wavelet.frames import PUBLISHED, FrameSettings
from analysis.features.wavelet.measuring import has_frames, stored_frames
from analysis.results import Source
from analysis.scoring.cohort.table import Table
from analysis.signals import Floats, Indices

FRAMES = 1200
FRAMES_PER_SUBJECT = (10, 60)
"""A sample has `FRAMES`, unless that would give a subject fewer or more than these."""

Cepstra = tuple[Floats, Indices]
"""A row of WCC, Δ and ΔΔ for each frame, and each frame's burst."""

# Nested validation asks for the same frames hundreds of times. They are kept for as long as their channel is.
_computed: WeakKeyDictionary[Source, dict[FrameSettings, Cepstra]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Sample:
    frames: Table
    rows: Indices
    """For each frame, the row of the cohort's table that it came from."""


def cepstra(sources: Sequence[Source], settings: FrameSettings) -> Cepstra:
    """The frames of one recording's channels, with a number of its own for every burst."""
    parts = [_of_channel(source, settings) for source in sources if has_frames(source)]
    bursts = [numbers * len(parts) + channel for channel, (_, numbers) in enumerate(parts)]
    return np.concatenate([values for values, _ in parts]), np.concatenate(bursts)


def sample(table: Table, settings: FrameSettings) -> Sample:
    """Evenly spaced frames, as many from each recording as its weight is due.

    A nearest neighbour knows no weights, so only equal numbers keep a long walk or a large group from winning.
    """
    fewest, most = FRAMES_PER_SUBJECT
    quotas = np.maximum(1, np.round(table.weights * np.clip(FRAMES / table.n_subjects, fewest, most))).astype(np.intp)
    quotas *= [any(map(has_frames, sources)) for sources in table.sources]
    taken = []
    for row in np.flatnonzero(quotas):
        (values, _), quota = cepstra(table.sources[row], settings), quotas[row]
        taken.append(values[(2 * np.arange(quota) + 1) * len(values) // (2 * quota)])
    values, rows = np.concatenate(taken), np.repeat(np.arange(len(quotas)), quotas)
    if all(head.feature != "wcc_0" for head in table.heads):
        values[:, 0] = np.nan  # Too few have a known unit, and having one could tell the group.
    return Sample(Table(values, table.subjects[rows], table.positive[rows]), rows)


def _of_channel(source: Source, settings: FrameSettings) -> Cepstra:
    known = _computed.setdefault(source, {})
    if settings not in known:
        frames = stored_frames(source, None if settings == PUBLISHED else settings)
        known[settings] = frames.tables["wcc"], frames.bursts
    return known[settings]
