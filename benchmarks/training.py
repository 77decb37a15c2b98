"""Nested forward selection against scikit-learn's, and `auto` on a large cohort. All features are made up."""

from collections.abc import Iterator

import numpy as np
from sklearn.feature_selection import SequentialFeatureSelector
from sklearn.pipeline import Pipeline, make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

from analysis.features.amplitude_spectrum import definitions as gait
from analysis.results import Results, Source
from analysis.scoring import Case, train
from analysis.scoring.cohort.splits import inner_splits, outer_splits
from analysis.scoring.cohort.table import Table
from analysis.scoring.recipes.forward_selection import select_forward
from analysis.scoring.recipes.gait_svm import COST
from analysis.signals import SIDES, Floats, Indices
from analysis.tasks import Task
from benchmarks.measuring import Figure, best_time

SUBJECTS, FEATURES, TIMED_FOLDS = 40, 240, 2
LARGE_COHORT = 1000
MUSCLES = ("tibialis_anterior", "gastrocnemius_medialis", "gastrocnemius_lateralis", "soleus", "vastus_lateralis")


def run() -> Iterator[Figure]:
    yield _forward_selection()
    yield _large_cohort()


def _forward_selection() -> Figure:
    subjects = np.arange(SUBJECTS)
    table = Table(np.random.default_rng(0).normal(size=(SUBJECTS, FEATURES)), subjects, subjects % 2 == 1)
    table.values[table.positive, :6] += 1.2
    folds = [table.rows(split.train) for split in outer_splits(table, 0)[:TIMED_FOLDS]]
    ours_s, ours = best_time(
        lambda: [select_forward(each, inner_splits(each, 0), cost=COST) for each in folds], repeats=3
    )
    peer_s, peer = best_time(lambda: [_peer_selection(each) for each in folds])
    if list(map(set, ours)) != list(map(set, peer)):
        raise AssertionError(f"The two selections differ: {ours} and {peer}.")
    return Figure(
        f"Forward selection, {FEATURES} features, {SUBJECTS} subjects, against SequentialFeatureSelector",
        peer_s / ours_s,
        at_least=10,
        detail=f"{peer_s:.1f} s and {ours_s:.3f} s, both on {TIMED_FOLDS} of the {SUBJECTS} outer folds; same choices",
    )


def _peer_selection(table: Table) -> Indices:
    folds = [(np.flatnonzero(split.train), np.flatnonzero(split.test)) for split in inner_splits(table, 0)]
    svm = make_pipeline(StandardScaler(), SVC(kernel="linear", C=COST))
    selector = SequentialFeatureSelector(svm, tol=0.01, scoring=_merit, cv=folds).fit(table.values, table.signs)
    return np.flatnonzero(selector.get_support())


def _merit(svm: Pipeline, rows: Floats, signs: Floats) -> float:
    """Our rule for the peer too: the fewest errors, then the least hinge loss."""
    margins = signs * svm.decision_function(rows)
    return -float(np.sum(margins <= 0) + 1e-6 * np.maximum(0, 1 - margins).sum())


def _large_cohort() -> Figure:
    rng = np.random.default_rng(0)
    cases = [_case(number, rng) for number in range(LARGE_COHORT)]
    time_s, model = best_time(lambda: train(cases, recipe="auto"))
    detail = f"{model.report['n_features']} features, with validation and report"
    return Figure(f"Training `auto` on {LARGE_COHORT:,} subjects", time_s, unit=" s", at_most=300, detail=detail)


def _case(number: int, rng: np.random.Generator) -> Case:
    patient, names = number % 2, [feature.name for feature in gait.FEATURES]
    sources = tuple(
        Source(
            kind="emg",
            name=f"{side} {muscle}",
            place=muscle,
            side=side,
            features=dict(zip(names, rng.lognormal(0.03 * patient, 0.2, len(names)).tolist(), strict=True)),
        )
        for muscle in MUSCLES
        for side in SIDES
    )
    results = Results(task=Task.WALK_10M, duration_s=30.0, sources=sources, simulated=True)
    return Case(id=f"R{number}", subject=f"S{number}", group="pd" if patient else "control", results=results)
