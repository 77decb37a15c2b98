"""Burst counts in two recordings. Neither has reference edges."""

from collections import Counter
from pathlib import Path

from analysis.io import read
from analysis.pipeline import BURST_DETECTORS, analyze
from validation import Table

_RECORDINGS = (
    ("56 dorsiflexions, by their author's count", "dorsiflexion-56-bursts.mat", "other"),
    ("Walk of 7 strides, 13 muscles", "walk-13-muscles.csv", "free_walk"),
)


def run(folder: Path) -> Table:
    table: Table = [("Recording", *(f"`{detector}`" for detector in BURST_DETECTORS))]
    for label, name, task in _RECORDINGS:
        recording = read(folder / "emg" / name, unit="uV")
        found = [analyze(recording, task=task, burst_detector=each).of_kind("emg") for each in BURST_DETECTORS]
        table.append((label, *(_counts([len(channel.bursts) for channel in channels]) for channels in found)))
    return table


def _counts(counts: list[int]) -> str:
    if len(counts) == 1:
        return str(counts[0])
    return ", ".join(f"{bursts} in {muscles}" for bursts, muscles in sorted(Counter(counts).items()))
