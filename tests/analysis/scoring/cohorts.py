"""Made-up results with Kugler's features, in which only the tibialis anterior's kurtosis tells the groups apart."""

from dataclasses import replace

import numpy as np

from analysis.results import Results, Source
from analysis.scoring import Case
from analysis.scoring.cohort.table import Table
from analysis.signals import SIDES
from analysis.tasks import Task

NAMES = ("variance", "skewness", "kurtosis", "rms", "dominant_frequency", "mean_frequency", "median_frequency")
NAMES += ("total_power",)
MUSCLES = ("tibialis_anterior", "gastrocnemius_medialis", "gastrocnemius_lateralis")
LEGS = tuple((muscle, side) for muscle in MUSCLES for side in SIDES)


def source(rng, task, muscle, side, shift):
    names = (
        [f"step_{name}_{part}" for name in NAMES for part in ("mean", "sd")] if Task(task).activity == "gait" else NAMES
    )
    telling = ("kurtosis", "step_kurtosis_mean") if muscle == "tibialis_anterior" else ()
    features = {name: float(np.exp(0.2 * (rng.normal() + shift * (name in telling)))) for name in names}
    return Source(kind="emg", name=f"{side} {muscle}", place=muscle, side=side, features=features)


def case(subject, group, *, rng, task=Task.SEESAW, effect=3.0, channels=LEGS, take=0):
    sources = tuple(source(rng, task, *channel, effect * (group != "control")) for channel in channels)
    results = Results(task=task, duration_s=30.0, sources=sources)
    return Case(id=f"{subject}-{task}-{take}", subject=subject, group=group, results=results)


def cohort(patients=8, controls=8, *, tasks=(Task.SEESAW,), seed=0, prefix="S", **options):
    rng = np.random.default_rng(seed)
    groups = ["pd"] * patients + ["control"] * controls
    return [
        case(f"{prefix}{number:03}", group, rng=rng, task=task, **options)
        for number, group in enumerate(groups)
        for task in tasks
    ]


def with_results(one, **changes):
    return replace(one, results=replace(one.results, **changes))


def with_features(one, change):
    sources = [
        replace(each, features={name: change(name, value) for name, value in each.features.items()})
        for each in one.results.sources
    ]
    return with_results(one, sources=tuple(sources))


def noise_table(patients, controls, width, seed, *, most_recordings=1):
    rng = np.random.default_rng(seed)
    count = patients + controls
    subjects = np.repeat(np.arange(count), rng.integers(1, most_recordings + 1, count))
    return Table(rng.normal(size=(len(subjects), width)), subjects, subjects < patients)
