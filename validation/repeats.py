"""How the motor index's inputs vary between repeats, and what an index fitted on one subject's repeats tells."""

import math
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from analysis.features.catalogue import FEATURES
from analysis.features.motor_inputs.definitions import ACCELERATION_FEATURES, EMG_FEATURES
from analysis.io import read, read_manifest
from analysis.pipeline import analyze
from analysis.results import Results
from analysis.scoring import Case, MotorIndex
from analysis.scoring.motor_index.index import MIN_VISITS
from analysis.scoring.motor_index.response import Outcome, Point, effect_of
from analysis.simulation import simulate
from validation import Table
from validation.medication import pooled_sd, stretches


def run(folder: Path) -> Table:
    rows = read_manifest(folder / "tremor/medication.csv")
    real = [[analyze(stretch, task=row.task) for stretch in stretches(read(row.file))] for row in rows]
    simulated = [simulated_repeats(seed) for seed in range(12)]
    table: Table = [("Repeats", "SD between repeats", "Days", "Improved", "Worse")]
    for label, groups, features in (("Real", real, ACCELERATION_FEATURES), ("Simulated", simulated, EMG_FEATURES)):
        sds = ", ".join(f"`{each.name}` {_sd(groups, each.name):.3f}" for each in features)
        told = Counter(each for group in groups if len(group) >= MIN_VISITS for each in outcomes(group[:MIN_VISITS]))
        table.append((label, sds, *map(str, (told.total(), told[Outcome.IMPROVED], told[Outcome.WORSE]))))
    return table


def simulated_repeats(seed: int) -> list[Results]:
    takes = (simulate(group="pd", task="elbow_hold", seed=seed, duration_s=12, repetition=n) for n in range(MIN_VISITS))
    return [analyze(take.recording, task="elbow_hold") for take in takes]


def outcomes(visits: Sequence[Results]) -> list[Outcome]:
    """By an index of these visits alone, with each in turn as the baseline and the others as hours after a dose."""
    cases = [Case(id=str(n), subject="one", group="pd", session=str(n), results=each) for n, each in enumerate(visits)]
    index = MotorIndex.fit(cases)
    points = [Point(n, value) for n, each in enumerate(visits) if (value := index.read([each]).index) is not None]
    days = (([off.value], [each for each in points if each is not off]) for off in points)
    return [effect.outcome for off, on in days if (effect := effect_of(off, on, least_change=index.least_change))]


def _sd(groups: Sequence[Sequence[Results]], feature: str) -> float:
    """Within a sensor: of the logarithm where the index takes it, and for EMG as a share of the mean."""
    by_sensor: dict[tuple[int, str], list[float]] = {}
    for number, group in enumerate(groups):
        for source, name, value in (each for results in group for each in results.usable_values()):
            if name == feature:
                values = by_sensor.setdefault((number, source.name), [])
                values.append(math.log(value) if FEATURES[name].logarithmic else value)
    relative = FEATURES[feature] in EMG_FEATURES
    return pooled_sd([(np.divide(each, np.mean(each)).tolist() if relative else each) for each in by_sensor.values()])
