"""How near the simulated wrist examination comes to real groups, in the medians of plain measures of movement."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path

import numpy as np
from scipy import signal

from analysis.io import read, read_manifest
from analysis.signals import SIDES, Floats, Recording
from analysis.simulation import simulate
from analysis.tasks import Task
from analysis.tasks.examinations import WRIST
from validation import Table

SUBJECTS = 40
FIRST_SEED = 1000
BANDS_HZ = tuple(pairwise((0.5, 2, 3.5, 7, 12, 20)))
WINDOW_S = 1.28
COHORTS = {
    "Controls": ("control", None),
    "Patients 2 h after a dose": ("pd", 2),
    "Patients OFF": ("pd", None),
}


def run(folder: Path) -> Table:
    rows = read_manifest(folder / "wrist/parkinson.csv")
    real = {
        group: _medians((row.task, read(row.file)) for row in rows if row.group == group) for group in ("pd", "control")
    }
    table: Table = [("Simulated", "Band power", "Its SD over time", "Mean angular speed")]
    for label, (group, hours) in COHORTS.items():
        made = (
            simulate(group=group, task=task, seed=seed, hours_since_dose=hours, duration_s=10, in_examination=True)
            for seed in range(FIRST_SEED, FIRST_SEED + SUBJECTS)
            for task in WRIST.tasks
        )
        simulated = _medians(zip(WRIST.tasks * SUBJECTS, (each.recording for each in made), strict=True))
        gaps = (np.abs(ours - theirs) for ours, theirs in zip(simulated, real[group], strict=True))
        table.append((label, *(f"{np.median(gap):.2f} ({gap.max():.2f})" for gap in gaps)))
    return table


def _medians(recordings: Iterable[tuple[Task, Recording]]) -> list[Floats]:
    """For each kind of measure, its medians over all wrists, with a row for each task."""
    wrists: dict[Task, list[tuple[Floats, ...]]] = defaultdict(list)
    for task, recording in recordings:
        wrists[task] += [_measures(recording, side) for side in SIDES]
    return [
        np.array([np.median([each[at] for each in wrists[task]], axis=0) for task in WRIST.tasks]) for at in range(3)
    ]


def _measures(recording: Recording, side: str) -> tuple[Floats, Floats, Floats]:
    """In log₁₀. Acceleration below 2 Hz is left out, since the real recordings have had their gravity removed."""
    acceleration, turning = (
        np.array([each.samples for each in recording.channels if (each.kind, each.side) == (kind, side)])
        for kind in ("acc", "gyro")
    )
    rate_hz = next(each.rate_hz for each in recording.channels if each.kind == "gyro") or 0
    powers = np.vstack([_log_powers(acceleration, rate_hz)[1:], _log_powers(turning, rate_hz)])
    return np.median(powers, axis=1), powers.std(axis=1), np.log10([np.linalg.norm(turning, axis=0).mean()])


def _log_powers(axes: Floats, rate_hz: float) -> Floats:
    """Summed over the axes, with a row for each band and a column for each window."""
    length = round(WINDOW_S * rate_hz)
    frequencies_hz, _, density = signal.spectrogram(axes, rate_hz, "hann", length, length // 2)
    bands = [(frequencies_hz >= low) & (frequencies_hz < high) for low, high in BANDS_HZ]
    return np.log10([density[:, band].sum(axis=(0, 1)) / WINDOW_S + 1e-12 for band in bands])
