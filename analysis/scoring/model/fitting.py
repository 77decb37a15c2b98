"""Everything that is learned from one set of training subjects."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from analysis.results import Source
from analysis.scoring.cohort.columns import Column
from analysis.scoring.cohort.splits import Split, inner_splits
from analysis.scoring.cohort.table import Scaler, Table
from analysis.scoring.model.calibration import Calibration, jackknife_variance
from analysis.scoring.model.controls import Controls
from analysis.scoring.model.domain import Domain
from analysis.scoring.model.pooling import Estimate, Peers
from analysis.scoring.recipes.recipe import Learned, Recipe
from analysis.scoring.recipes.voting import shares_right
from analysis.signals import Floats
from analysis.tasks import Task

PROBES = 12
"""About how many rows every inner classifier scores, to see how far they disagree."""


@dataclass(frozen=True, eq=False)
class Classifier:
    scaler: Scaler
    learned: Learned

    @classmethod
    def fit(cls, recipe: Recipe, table: Table, seed: int) -> "Classifier":
        scaler = Scaler.fit(table)
        return cls(scaler, recipe.learn(table, scaler, seed))

    def scores(self, recipe: Recipe, values: Floats, sources: Sequence[Sequence[Source]] = ()) -> Floats:
        """One for each row. A recipe that needs series scores each row's `sources`, by the vote of all frames."""
        if recipe.vote:
            return np.array([recipe.vote(self.learned, row).frames for _, row in zip(values, sources, strict=True)])
        assert recipe.decide
        return recipe.decide(self.learned, self.scaler.standardise(values))

    def baseline(self, recipe: Recipe) -> float:
        """The score of a row that lacks every value."""
        return float(self.scores(recipe, np.full((1, len(self.scaler.centre)), np.nan))[0])

    def test(self, recipe: Recipe, table: Table) -> Floats:
        return self.scores(recipe, table.values, table.sources)

    def read_outs(self, recipe: Recipe, table: Table) -> dict[str, Floats]:
        if not recipe.vote:
            return {}
        return shares_right([recipe.vote(self.learned, row) for row in table.sources], table.signs)


@dataclass(frozen=True, eq=False)
class Fit:
    classifier: Classifier
    calibration: Calibration
    domain: Domain
    controls: Controls
    n_subjects: int
    typical_variance: float
    """Of a recording's score, from one training cohort to another."""
    peers: Peers
    """Empty in a model of one panel, which has nothing to pool."""
    task_peers: Mapping[Task, Peers] = field(default_factory=dict)
    """Of an examination: what each task adds to the score, so that any of them together can be calibrated."""

    def estimate(self, score: float) -> Estimate:
        return Estimate(self.calibration.estimate(score), self.peers)


def fit(
    recipe: Recipe,
    table: Table,
    columns: Sequence[Column],
    seed: int,
    *,
    names: Sequence[str] = (),
    probes: Table | None = None,
) -> Fit:
    """With the `names` behind the table's subject numbers, it keeps its peers.

    `probes` are the rows on which the inner classifiers are compared; without them, some of the table's own.
    """
    splits = inner_splits(table, seed)
    inner = [Classifier.fit(recipe, table.rows(split.train), seed) for split in splits]
    calibration, peers = _calibrated(recipe, table, splits, inner, () if recipe.examination else names)
    rows = len(table.values)
    probes = probes or table.rows(np.arange(rows) % max(1, rows // PROBES) == 0)
    probed = np.array([each.test(recipe, probes) for each in inner])
    classifier = Classifier.fit(recipe, table, seed)
    kept = len(np.unique(table.subjects[splits[0].train]))
    return Fit(
        classifier,
        calibration,
        Domain.fit(table, columns, splits),
        Controls.fit(table, classifier.scaler),
        table.n_subjects,
        float(jackknife_variance(probed, kept=kept, of=table.n_subjects).mean()),
        peers,
        task_shares(recipe, table, splits, inner, names) if recipe.examination else {},
    )


def task_shares(
    recipe: Recipe, table: Table, splits: Sequence[Split], classifiers: Sequence[Classifier], names: Sequence[str]
) -> dict[Task, Peers]:
    """What each task adds to the held-out score of each subject."""
    shares = {}
    for task in dict.fromkeys(head.slot.task for head in table.heads):
        values, scores = table.only(task), np.empty(len(table.values))
        for split, classifier in zip(splits, classifiers, strict=True):
            scores[split.test] = classifier.scores(recipe, values[split.test]) - classifier.baseline(recipe)
        shares[task] = Peers.of(scores, table, names)
    return shares


def calibrate(recipe: Recipe, table: Table, seed: int, *, names: Sequence[str]) -> tuple[Calibration, Peers]:
    """Those of `fit`, without the rest."""
    splits = inner_splits(table, seed)
    inner = [Classifier.fit(recipe, table.rows(split.train), seed) for split in splits]
    return _calibrated(recipe, table, splits, inner, names)


def _calibrated(
    recipe: Recipe, table: Table, splits: Sequence[Split], inner: Sequence[Classifier], names: Sequence[str]
) -> tuple[Calibration, Peers]:
    """The recipe ran whole in each inner fold, as scores that had steered its selection would calibrate too boldly."""
    scores = np.empty(len(table.values))
    for split, classifier in zip(splits, inner, strict=True):
        scores[split.test] = classifier.test(recipe, table.rows(split.test))
    calibration = Calibration.fit(scores, table, leaning=recipe.leans)
    return calibration, Peers.of(calibration.slope * (scores - calibration.centre), table, names) if names else Peers()
