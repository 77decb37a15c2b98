"""Whether the motor index falls from OFF to ON medication, and how far it differs between repeats."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from analysis import Recording, Span
from analysis.features.motor_inputs.measuring import MIDDLE_S
from analysis.io import read, read_manifest
from analysis.pipeline import analyze
from analysis.scoring import MotorIndex
from emgweb.cli.manifests import analysed_cases
from validation import Table


def run(folder: Path) -> Table:
    manifest = folder / "tremor/medication.csv"
    rows = read_manifest(manifest)
    cases = analysed_cases(rows, manifest=manifest)
    index = MotorIndex.fit(cases)
    visits: dict[str, dict[str | None, float]] = defaultdict(dict)
    for row, case in zip(rows, cases, strict=True):
        if (value := index.read([case.results]).index) is not None:
            visits[case.subject][row.medication_state] = value
    changes = {name: each["on"] - each["off"] for name, each in visits.items() if {"on", "off"} <= each.keys()}
    falls = f"{sum(change < 0 for change in changes.values())} of {len(changes)}"
    listed = ", ".join(f"{name} {change:+.1f}" for name, change in sorted(changes.items(), key=lambda each: each[1]))
    return [
        ("Inputs", "Variance held", "Falls on medication", "Change in each patient"),
        (str(len(index.terms)), f"{index.explained_variance:.0%}", falls, listed),
    ]


def run_repeatability(folder: Path) -> Table:
    manifest = folder / "tremor/medication.csv"
    rows = read_manifest(manifest)
    index = MotorIndex.fit(analysed_cases(rows, manifest=manifest))
    repeats = []
    for row in rows:
        readings = (index.read([analyze(stretch, task=row.task)]) for stretch in stretches(read(row.file)))
        repeats.append([reading.index for reading in readings if reading.index is not None])
    within, between = pooled_sd(repeats), math.sqrt(index.explained_variance * len(index.terms))
    coefficient = 1.96 * math.sqrt(2) * within / between
    return [
        ("Recordings", "Stretches", "SD within a recording", "SD between visits", "Coefficient, in SDs between visits"),
        (str(len(repeats)), str(sum(map(len, repeats))), f"{within:.2f}", f"{between:.2f}", f"{coefficient:.2f}"),
    ]


def pooled_sd(groups: Sequence[Sequence[float]]) -> float:
    repeated = [group for group in groups if len(group) > 1]
    variances = [np.var(group, ddof=1) for group in repeated]
    return math.sqrt(np.average(variances, weights=[len(group) - 1 for group in repeated]))


def stretches(recording: Recording) -> Iterator[Recording]:
    """Successive ones, each as long as the index reads."""
    for number in range(int(min(channel.duration_s or 0 for channel in recording.channels) / MIDDLE_S)):
        span = Span(number * MIDDLE_S, (number + 1) * MIDDLE_S)
        cut = (replace(each, samples=each.samples[span.indices(each.rate_hz or 0)]) for each in recording.channels)
        yield replace(recording, channels=tuple(cut))
