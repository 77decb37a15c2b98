"""Nested validation: each subject is scored by a classifier that was fitted, whole, without them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from analysis.scoring.cohort.columns import Column
from analysis.scoring.cohort.splits import LEAVE_ONE_OUT_UP_TO, OUTER_FOLDS, Split, outer_splits
from analysis.scoring.cohort.table import Table
from analysis.scoring.evaluation.dataset import Dataset
from analysis.scoring.model.calibration import Calibration
from analysis.scoring.model.fitting import Classifier, Fit, calibrate, fit, task_shares
from analysis.scoring.model.panel import Panel
from analysis.scoring.model.pooling import Estimate, Peers
from analysis.scoring.recipes.recipe import Recipe
from analysis.signals import Floats

Tick = Callable[[], None]
_Fitted = TypeVar("_Fitted")
_Scale = tuple[Calibration, Peers]


@dataclass(frozen=True, eq=False)
class Validation:
    estimates: Mapping[str, Estimate]
    """For each subject, from the mean held-out score of their recordings."""
    selections: Sequence[Sequence[Column]]
    """For each fold, the columns that it chose."""
    choices: Sequence[str]
    """For each fold, what its search settled on, if the recipe searches."""
    read_outs: Mapping[str, float]
    """The balanced accuracy of each way to read a recipe that classifies frames."""


@dataclass(frozen=True, kw_only=True)
class Validator:
    """Every figure of one training run comes through here, so that all are of the score that the model shows."""

    recipe: Recipe
    seed: int
    pools: bool
    """Whether the model has several panels."""
    threads: int = 1

    @property
    def calibrates(self) -> bool:
        """Calibration weighs one task against another, and moves the centre of a recipe that leans.

        Otherwise it changes neither a classifier's ranking nor its decisions, and its fivefold cost is saved.
        """
        return self.pools or self.recipe.leans

    def splits(self, dataset: Dataset, *, leave_one_out_up_to: int = LEAVE_ONE_OUT_UP_TO) -> list[Split]:
        """An examination has so many columns that a fit for every subject would be too large to store."""
        most = OUTER_FOLDS if self.recipe.examination else leave_one_out_up_to
        return outer_splits(dataset.table, self.seed, leave_one_out_up_to=most)

    def fit_panel(self, dataset: Dataset, tick: Tick) -> tuple[Panel, Validation]:
        table, names = dataset.table, dataset.subjects if self.recipe.examination else self._names(dataset)
        splits = self.splits(dataset)

        def fit_fold(split: Split) -> Fit:
            # A fit with more columns than rows reproduces its own, so only unseen rows show how much it varies.
            probes = table.rows(split.test) if self.recipe.examination else None
            return fit(self.recipe, table.rows(split.train), dataset.columns, self.seed, names=names, probes=probes)

        folds = []
        for fold in self._each(fit_fold, splits):
            folds.append(fold)
            tick()
        panel = Panel(
            tasks=dataset.tasks,
            columns=dataset.columns,
            final=fit(self.recipe, table, dataset.columns, self.seed, names=names),
            folds=tuple(folds),
            fold_of={
                dataset.subjects[subject]: fold
                for fold, split in enumerate(splits)
                for subject in table.subjects[split.test]
            },
        )
        scales = [(fold.calibration, fold.peers) if self.calibrates else None for fold in folds]
        classifiers = [fold.classifier for fold in folds]
        validation = self._held_out(dataset, splits, classifiers, scales)
        if self.recipe.examination:
            panel = replace(panel, held_out=task_shares(self.recipe, table, splits, classifiers, names))
        elif self.pools:
            log_odds = np.array([validation.estimates[name].value for name in names])[table.subjects]
            panel = replace(panel, held_out=dict.fromkeys(dataset.tasks, Peers.of(log_odds, table, names)))
        return panel, validation

    def validate(self, dataset: Dataset, *, leave_one_out_up_to: int = LEAVE_ONE_OUT_UP_TO) -> Validation:
        """The same validation, for experiments that keep no panel."""
        return self.on_splits(dataset, self.splits(dataset, leave_one_out_up_to=leave_one_out_up_to))

    def on_splits(self, dataset: Dataset, splits: Sequence[Split]) -> Validation:
        def fit_fold(split: Split) -> tuple[Classifier, _Scale | None]:
            training = dataset.table.rows(split.train)
            return Classifier.fit(self.recipe, training, self.seed), self._scale(dataset, training)

        classifiers, scales = zip(*self._each(fit_fold, splits), strict=True)
        return self._held_out(dataset, splits, classifiers, scales)

    def _each(self, work: Callable[[Split], _Fitted], splits: Sequence[Split]) -> Iterator[_Fitted]:
        """Threads will do, as the kernels and the linear algebra release the interpreter's lock."""
        if self.threads < 2:
            yield from map(work, splits)
            return
        with ThreadPoolExecutor(self.threads) as pool:
            yield from pool.map(work, splits)

    def _names(self, dataset: Dataset) -> Sequence[str]:
        return dataset.subjects if self.pools else ()

    def _scale(self, dataset: Dataset, training: Table) -> _Scale | None:
        return calibrate(self.recipe, training, self.seed, names=self._names(dataset)) if self.calibrates else None

    def _held_out(
        self,
        dataset: Dataset,
        splits: Sequence[Split],
        classifiers: Sequence[Classifier],
        scales: Sequence[_Scale | None],
    ) -> Validation:
        table, estimates = dataset.table, {}
        right: dict[str, Floats] = defaultdict(lambda: np.zeros(len(table.values)))
        for split, classifier, scale in zip(splits, classifiers, scales, strict=True):
            tested = table.rows(split.test)
            for number, score in tested.subject_means(classifier.test(self.recipe, tested)).items():
                estimate = Estimate(scale[0].estimate(score), scale[1]) if scale else Estimate(score)
                estimates[dataset.subjects[number]] = estimate
            for name, shares in classifier.read_outs(self.recipe, tested).items():
                right[name][split.test] = shares
        held = np.any([split.test for split in splits], axis=0)
        return Validation(
            estimates,
            [[dataset.columns[index] for index in classifier.learned.chosen] for classifier in classifiers],
            [classifier.learned.search.choice for classifier in classifiers if classifier.learned.search],
            {name: float(np.average(shares, weights=table.weights * held)) for name, shares in right.items()},
        )
