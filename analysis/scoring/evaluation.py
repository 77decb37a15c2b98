"""Nested validation: each subject is scored by a classifier that was fitted, whole, without them."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from analysis.scoring.columns import Column
from analysis.scoring.dataset import Dataset
from analysis.scoring.fitting import Classifier, fit
from analysis.scoring.panel import Panel
from analysis.scoring.recipes.recipe import Recipe
from analysis.scoring.splits import LEAVE_ONE_OUT_UP_TO, Split, outer_splits
from analysis.signals import Floats

Tick = Callable[[], None]


@dataclass(frozen=True, eq=False)
class Validation:
    scores: Mapping[str, float]
    """For each subject, the mean held-out score of their recordings."""
    selections: Sequence[Sequence[Column]]
    """For each fold, the columns that it chose."""
    choices: Sequence[str]
    """For each fold, what its search settled on, if the recipe searches."""
    read_outs: Mapping[str, float]
    """The balanced accuracy of each way to read a recipe that classifies frames."""


def fit_panel(recipe: Recipe, dataset: Dataset, seed: int, tick: Tick) -> tuple[Panel, Validation]:
    splits = outer_splits(dataset.table, seed)
    folds = []
    for split in splits:
        folds.append(fit(recipe, dataset.table.rows(split.train), dataset.columns, seed))
        tick()
    panel = Panel(
        tasks=dataset.tasks,
        columns=dataset.columns,
        final=fit(recipe, dataset.table, dataset.columns, seed),
        folds=tuple(folds),
        fold_of={
            dataset.subjects[subject]: fold
            for fold, split in enumerate(splits)
            for subject in dataset.table.subjects[split.test]
        },
    )
    return panel, _held_out(recipe, dataset, splits, [fold.classifier for fold in folds])


def validate(
    recipe: Recipe, dataset: Dataset, seed: int, *, leave_one_out_up_to: int = LEAVE_ONE_OUT_UP_TO
) -> Validation:
    """The same validation without the calibration, for experiments that need no probabilities."""
    splits = outer_splits(dataset.table, seed, leave_one_out_up_to=leave_one_out_up_to)
    classifiers = [Classifier.fit(recipe, dataset.table.rows(split.train), seed) for split in splits]
    return _held_out(recipe, dataset, splits, classifiers)


def subject_means(dataset: Dataset, scores: Floats) -> dict[str, float]:
    """From a score for each of the table's rows."""
    means = np.bincount(dataset.table.subjects, scores) / np.bincount(dataset.table.subjects)
    return dict(zip(dataset.subjects, means.tolist(), strict=True))


def mean_by_subject(parts: Sequence[Mapping[str, float]]) -> dict[str, float]:
    values = defaultdict(list)
    for part in parts:
        for subject, value in part.items():
            values[subject].append(value)
    return {subject: float(np.mean(values[subject])) for subject in sorted(values)}


def _held_out(
    recipe: Recipe, dataset: Dataset, splits: Sequence[Split], classifiers: Sequence[Classifier]
) -> Validation:
    table = dataset.table
    scores = np.empty(len(table.values))
    right: dict[str, Floats] = defaultdict(lambda: np.empty(len(scores)))
    for split, classifier in zip(splits, classifiers, strict=True):
        tested = table.rows(split.test)
        scores[split.test] = classifier.test(recipe, tested)
        for name, shares in classifier.read_outs(recipe, tested).items():
            right[name][split.test] = shares
    return Validation(
        subject_means(dataset, scores),
        [[dataset.columns[index] for index in classifier.learned.chosen] for classifier in classifiers],
        [classifier.learned.search.choice for classifier in classifiers if classifier.learned.search],
        {name: float(np.average(shares, weights=table.weights)) for name, shares in right.items()},
    )
