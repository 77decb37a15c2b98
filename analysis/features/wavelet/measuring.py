"""Wavelet frames (Bengacemi et al.): summaries of each muscle's bursts, and the frames that models train on.

The paper filters nothing. Ours is the band of its sensors, so that other devices give the same numbers.
"""

import math
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from analysis.conditioning import Conditioning
from analysis.errors import UndefinedError
from analysis.features.declaration import Value
from analysis.features.measurement import Measurement, Values
from analysis.features.wavelet import definitions
from analysis.features.wavelet.frames import DESCRIPTORS, PUBLISHED, RATE_HZ, Frames, FrameSettings, describe_bursts
from analysis.grouping import Sensor
from analysis.results import Source
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.windows import unbroken
from analysis.signals import Floats, Span

CONDITIONING = Conditioning(rate_hz=RATE_HZ, band_hz=(20, 450), order=4)
FEWEST_BURSTS = 3
MOST_BURSTS = 500
"""A longer walk is sampled evenly, which bounds the frame tables."""
MOST_STORED_BURSTS = 60
LONGEST_BURST_S = 3.0
"""Longer activity is no step's burst. It is divided, so that it can neither swell the tables nor be lost."""


def measure(recording: Segmented) -> Iterator[Measurement]:
    for muscle in recording.muscles:
        yield Measurement(muscle.source, definitions.FEATURES, partial(_values, muscle))


def has_frames(source: Source) -> bool:
    return "wavelet_burst" in source.series


def stored_frames(source: Source, settings: FrameSettings | None = None) -> Frames:
    """A measured channel's frames from its series: the stored tables, or any settings' frames of the stored bursts.

    Where the unit is unknown, the columns that depend on it are NaN.
    """
    series = source.series
    if not has_frames(source):
        raise UndefinedError(f"{source.name} has no wavelet frames.")
    if settings is None:
        tables = {name: series[f"wavelet_{name}"] for name in DESCRIPTORS}
        return Frames(tables, series["wavelet_burst"].astype(np.intp), series["wavelet_centre_s"])
    bursts = np.split(series["wavelet_samples"], series["wavelet_lengths"].astype(np.intp).cumsum()[:-1])
    return _frames(bursts, settings, source)


def _values(muscle: Sensor) -> Values:
    spans = list(_usable_bursts(muscle))
    if len(spans) < FEWEST_BURSTS:
        raise UndefinedError(
            f"It takes {FEWEST_BURSTS} bursts of at least {1000 * PUBLISHED.frame_s:.0f} ms, "
            f"and {len(spans)} were found."
        )
    spans = [spans[index] for index in _evenly(len(spans), MOST_BURSTS)]
    bursts = [CONDITIONING.cut(muscle.samples, [span], recorded_hz=muscle.rate_hz)[0] for span in spans]
    frames = _frames(bursts, PUBLISHED, muscle.source)
    stored = [bursts[index] for index in _evenly(len(bursts), MOST_STORED_BURSTS)]
    series = {f"wavelet_{name}": table for name, table in frames.tables.items()} | {
        "wavelet_burst": frames.bursts.astype(float),
        "wavelet_centre_s": frames.centres_s,
        "wavelet_samples": np.concatenate(stored),
        "wavelet_lengths": np.array([len(burst) for burst in stored], dtype=float),
    }
    return Values(_summaries(frames), spans, series, CONDITIONING.notes(muscle.rate_hz))


def _usable_bursts(muscle: Sensor) -> Iterator[Span]:
    """The parts of the bursts that hold a whole frame, no gap and some signal."""
    for burst in muscle.source.bursts:
        indices = burst.indices(muscle.rate_hz)
        for part in unbroken(muscle.samples[indices], rate_hz=muscle.rate_hz):
            if part.duration_s < PUBLISHED.frame_s:
                continue
            whole = part.indices(muscle.rate_hz)
            edges = np.linspace(whole.start, whole.stop, math.ceil(part.duration_s / LONGEST_BURST_S) + 1, dtype=int)
            for start, stop in pairwise((indices.start + edges).tolist()):
                if np.ptp(muscle.samples[start:stop]) > 0:
                    yield Span(start / muscle.rate_hz, stop / muscle.rate_hz)


def _evenly(count: int, most: int) -> list[int]:
    return np.linspace(0, count - 1, min(count, most)).round().astype(int).tolist()


def _frames(bursts: list[Floats], settings: FrameSettings, source: Source) -> Frames:
    frames = describe_bursts(bursts, settings)
    if source.unit is None:
        frames.tables["lwe"][:, : settings.level + 1] = frames.tables["wcc"][:, 0] = np.nan
    return frames


def _summaries(frames: Frames) -> dict[str, Value]:
    summary: dict[str, Value] = {}
    for name, features in zip(
        DESCRIPTORS, (definitions.DWE, definitions.LWE, definitions.WCC, definitions.LPC), strict=True
    ):
        means = frames.tables[name].mean(axis=0)
        summary |= {feature.name: means[column] for column, feature in enumerate(features)}

    # The mean of Δ tells only of a burst's two ends, and ΔΔ is zero by construction in fewer than three frames.
    changes = frames.tables["wcc"][np.bincount(frames.bursts)[frames.bursts] >= 3, len(definitions.WCC) :]
    too_short = UndefinedError("No burst is three frames long.")
    for feature, column in zip(definitions.WCC_CHANGES, changes.T, strict=True):
        summary[feature.name] = math.sqrt(np.mean(column**2)) if len(column) else too_short
    return summary
