"""Heel strikes in straight walking, against the data sets' own."""

import csv
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from analysis.io import read
from analysis.pipeline import analyze
from analysis.segmentation.steps import STEP_DETECTORS
from analysis.signals import SIDES
from validation import Table
from validation.walks import read_walks

TOLERANCE_S = 0.15


def run(folder: Path) -> Table:
    walks = read_walks(folder)
    header = ("Detector", "Strikes", "Missed", "False", "Sensitivity", "Precision", "Timing: median (5% to 95%)")
    table: Table = [header]
    for detector in STEP_DETECTORS:
        errors_s, right = [], []
        for walk in walks:
            results = analyze(walk.recording, task="walk_10m", step_detector=detector)
            for side in SIDES:
                errors, verdicts = match(walk.heel_strikes_s[side], results.heel_strikes_s[side], walk.straight_s)
                errors_s += errors
                right += verdicts
        missed = np.isnan(errors_s)
        timing = "{:+.0f} ms ({:+.0f} to {:+.0f})".format(*1000 * np.nanquantile(errors_s, [0.5, 0.05, 0.95]))
        counts = map(str, (len(missed), missed.sum(), right.count(False)))
        table.append((f"`{detector}`", *counts, f"{1 - missed.mean():.3f}", f"{np.mean(right):.3f}", timing))
    return table


def run_calf(folder: Path) -> Table:
    walk = folder / "emg/walk-13-muscles.csv"
    # The touchdowns are on the file's clock, which does not start at zero.
    start_s = _column(walk, "time")[0]
    reference_s = [time_s - start_s for time_s in _column(folder / "emg/walk-13-muscles-events.csv", "touchdown_s")]
    results = analyze(read(walk, unit="uV"), task="free_walk")
    errors_s, _ = match(reference_s, results.heel_strikes_unknown_side_s, [(0, results.duration_s)])
    timing = f"{1000 * np.nanmin(errors_s):+.0f} to {1000 * np.nanmax(errors_s):+.0f} ms"
    return [("Strikes", "Missed", "Timing"), (str(len(errors_s)), str(np.isnan(errors_s).sum()), timing)]


def match(
    reference_s: Sequence[float], detected_s: Sequence[float], straight_s: Sequence[Sequence[float]]
) -> tuple[list[float], list[bool]]:
    """Each reference strike's timing error (NaN if missed), and whether each detection is right.

    A detection is right if it is the first within the tolerance of a reference strike.
    """

    def straight(time_s: float) -> bool:
        return any(start < time_s < end for start, end in straight_s)

    first = {true: next((t for t in detected_s if abs(t - true) <= TOLERANCE_S), np.nan) for true in reference_s}
    errors_s = [found - true for true, found in first.items() if straight(true)]
    return errors_s, [found in first.values() for found in detected_s if straight(found)]


def _column(path: Path, name: str) -> list[float]:
    with path.open() as file:
        return [float(row[name]) for row in csv.DictReader(file)]
