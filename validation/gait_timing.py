"""A walk's timing from detected heel strikes, against the same computation on the data set's own."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from analysis import Event, Recording
from analysis.features.catalogue import FEATURES
from analysis.pipeline import analyze
from analysis.signals import SIDES
from validation import Table
from validation.walks import Walk, read_walks

_NAMES = ("cadence", "stride_time_cv", "step_time_asymmetry")


def run(folder: Path) -> Table:
    pairs = [(_timing(walk.recording), _timing(_marked(walk))) for walk in read_walks(folder)]
    table: Table = [("Feature", "Walks", "Median, detected", "Median, reference", "Difference: median", "Greatest")]
    for name in _NAMES:
        values = np.array([[timing[name] for timing in pair] for pair in pairs], dtype=float)
        values = values[np.isfinite(values).all(axis=1)]
        differences = np.ptp(values, axis=1)
        figures = (f"{each:.1f}" for each in (*np.median(values, axis=0), np.median(differences), differences.max()))
        table.append((f"{FEATURES[name].label} ({FEATURES[name].unit})", str(len(values)), *figures))
    return table


def _marked(walk: Walk) -> Recording:
    """With the reference as the file's events. Those count only where no sensor is known to be on a foot."""
    events = tuple(
        Event(time_s=time_s, label="Reference", kind="heel_strike", side=side)
        for side in SIDES
        for time_s in walk.heel_strikes_s[side]
    )
    channels = tuple(replace(channel, placement=None) for channel in walk.recording.channels)
    return replace(walk.recording, channels=channels, events=events)


def _timing(recording: Recording) -> Mapping[str, float | None]:
    return next(each.features for each in analyze(recording, task="walk_10m").of_kind("body") if each.side is None)
