"""The frames that the wavelet recipes learn from and vote on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from analysis.errors import UndefinedError, require_choice
from analysis.features.wavelet.frames import DESCRIPTORS, LPC_ORDER, PUBLISHED, FrameSettings
from analysis.features.wavelet.measuring import has_frames, stored_frames
from analysis.results import Source
from analysis.scoring.cohort.table import Table
from analysis.signals import Floats, Indices

FRAMES = 1200
FRAMES_PER_SUBJECT = (10, 60)
"""A sample has `FRAMES`, unless that would give a subject fewer or more than these."""


@dataclass(frozen=True, kw_only=True)
class Description:
    """What a frame is to a classifier. The defaults are the paper's best."""

    descriptor: str = "wcc"
    dynamic: bool = True
    """Whether Δ and ΔΔ follow the coefficients."""
    settings: FrameSettings = PUBLISHED

    def __post_init__(self) -> None:
        require_choice("descriptor", self.descriptor, DESCRIPTORS)

    @property
    def coefficients(self) -> int:
        return LPC_ORDER if self.descriptor == "lpc" else self.settings.level + 1

    @property
    def width(self) -> int:
        return self.coefficients * (3 if self.dynamic else 1)

    @property
    def name(self) -> str:
        return f"{self.descriptor.upper()} {'with' if self.dynamic else 'without'} Δ"

    @property
    def label(self) -> str:
        wavelet = "" if self.descriptor == "lpc" else f"{self.settings.wavelet}, level {self.settings.level}, "
        return f"{self.name}, {wavelet}frames of {1000 * self.settings.frame_s:g} ms"


DESCRIPTIONS = tuple(
    Description(descriptor=descriptor, dynamic=dynamic)
    for descriptor in ("wcc", "lwe", "dwe", "lpc")
    for dynamic in (True, False)
)
"""At the published settings. The paper's best is first, and so wins ties."""

Described = tuple[Floats, Indices]
"""A row for each frame, and each frame's burst."""

# Nested validation asks for the same frames hundreds of times. They are kept for as long as their channel is.
_computed: WeakKeyDictionary[Source, dict[tuple[FrameSettings, str], Described]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Sample:
    frames: Table
    rows: Indices
    """For each frame, the row of the cohort's table that it came from."""


def described(sources: Sequence[Source], description: Description) -> Described:
    """The frames of one recording's channels, with a number of its own for every burst. There may be none."""
    parts = [_of_channel(source, description) for source in sources if has_frames(source)] or [_none(description)]
    bursts = [numbers * len(parts) + channel for channel, (_, numbers) in enumerate(parts)]
    return np.concatenate([values[:, : description.width] for values, _ in parts]), np.concatenate(bursts)


def sample(table: Table, description: Description) -> Sample:
    """Evenly spaced frames, as many from each recording as its weight is due.

    A nearest neighbour knows no weights, so only equal numbers keep a long walk or a large group from winning.
    """
    fewest, most = FRAMES_PER_SUBJECT
    quotas = np.maximum(1, np.round(table.weights * np.clip(FRAMES / table.n_subjects, fewest, most))).astype(np.intp)
    taken = []
    for row, sources in enumerate(table.sources):
        values, _ = described(sources, description)
        quotas[row] = quota = quotas[row] if len(values) else 0
        taken.append(values[(2 * np.arange(quota) + 1) * len(values) // max(1, 2 * quota)])
    values, rows = np.concatenate(taken), np.repeat(np.arange(len(quotas)), quotas)
    if description.descriptor == "wcc" and not has_units(table):
        values[:, 0] = np.nan
    return Sample(Table(values, table.subjects[rows], table.positive[rows]), rows)


def has_units(table: Table) -> bool:
    """Whether enough recordings have a known unit. Else having one could tell the group, and no level is used."""
    return any(head.declared.amplitude for head in table.heads)


def possible_descriptions(table: Table) -> list[Description]:
    """LWE is nothing but levels."""
    return [each for each in DESCRIPTIONS if each.descriptor != "lwe" or has_units(table)]


def forget(sources: Iterable[Source]) -> None:
    """For a caller that goes through more settings than would fit in memory together."""
    for source in sources:
        _computed.pop(source, None)


def _of_channel(source: Source, description: Description) -> Described:
    known, settings = _computed.setdefault(source, {}), description.settings
    key = settings, description.descriptor
    if key not in known:
        try:
            frames = stored_frames(source, None if settings == PUBLISHED else settings)
            known[key] = frames.tables[description.descriptor], frames.bursts
        except UndefinedError:  # A burst need only be as long as the published frame.
            known[key] = _none(description)
    return known[key]


def _none(description: Description) -> Described:
    return np.empty((0, 3 * description.coefficients)), np.empty(0, dtype=np.intp)
