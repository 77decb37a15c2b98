"""The whole validation again with the subjects' groups shuffled: what the recipe makes of no difference at all."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from analysis.scoring.evaluation.dataset import Dataset
from analysis.scoring.evaluation.validation import Tick, Validator
from analysis.scoring.model.metrics import auc, by_group
from analysis.scoring.model.pooling import pool_by_subject

MAX_PERMUTATIONS = 10_000


def permutation_test(
    validator: Validator, datasets: Sequence[Dataset], *, observed_auc: float, count: int, tick: Tick
) -> dict[str, Any] | None:
    """The true labelling counts as one of the draws, so the p-value is never below 1 / (count + 1)."""
    if not count:
        return None
    rng = np.random.default_rng(validator.seed)
    aucs = []
    for _ in range(count):
        patients = _shuffled_patients(datasets, rng)
        scores = pool_by_subject([validator.validate(_relabelled(each, patients)).estimates for each in datasets])
        aucs.append(float(auc(*by_group(scores, patients))))
        tick()
    return {
        "permutations": count,
        "p_value": (1 + sum(each >= observed_auc - 1e-12 for each in aucs)) / (count + 1),
        "mean_auc": float(np.mean(aucs)),
        "aucs": aucs,
    }


def _shuffled_patients(datasets: Sequence[Dataset], rng: np.random.Generator) -> set[str]:
    """Shuffled among the subjects who did the same tasks, so that each task keeps the sizes of its groups."""
    patients = {each.subjects[number] for each in datasets for number in each.table.subjects[each.table.positive]}
    members = [set(each.subjects) for each in datasets]
    strata = defaultdict(list)
    for subject in sorted(set.union(*members)):
        strata[tuple(subject in each for each in members)].append(subject)
    return {
        subjects[index]
        for subjects in strata.values()
        for index in rng.permutation(len(subjects))[: len(patients.intersection(subjects))]
    }


def _relabelled(dataset: Dataset, patients: set[str]) -> Dataset:
    positive = np.array([subject in patients for subject in dataset.subjects])
    return replace(dataset, table=replace(dataset.table, positive=positive[dataset.table.subjects]))
