"""On Gaussian cohorts, where the truth is known."""

import numpy as np
import pytest
from scipy.special import expit

from analysis.scoring.cohort.columns import Column, Slot
from analysis.scoring.cohort.splits import outer_splits
from analysis.scoring.cohort.table import Table
from analysis.scoring.model.calibration import jackknife_variance
from analysis.scoring.model.fitting import Classifier, fit
from analysis.scoring.recipes.auto import AUTO
from analysis.tasks import Task

SHIFT = np.repeat([1.0, 0.0], [4, 20])
COLUMNS = [Column(Slot(Task.REST, "emg", (), None), f"f{at}", False) for at in range(len(SHIFT))]


def draw(rng, each):
    positive = np.arange(2 * each) < each
    values = rng.normal(size=(2 * each, len(SHIFT))) + np.outer(positive - 0.5, SHIFT)
    return Table(values, np.arange(2 * each), positive)


@pytest.fixture(scope="module")
def retrained():
    """New subjects, and their log-odds with intervals: by training cohort, kind of variance and subject."""
    rng = np.random.default_rng(1)
    new, found = draw(rng, 100), []
    for table in (draw(rng, 30) for _ in range(25)):
        whole, splits = fit(AUTO, table, COLUMNS, 0), outer_splits(table, 0)
        folds = np.array([Classifier.fit(AUTO, table.rows(split.train), 0).test(AUTO, new) for split in splits])
        own = jackknife_variance(folds, kept=splits[0].train.sum(), of=table.n_subjects)
        kinds = (own, np.full_like(own, whole.typical_variance), np.zeros_like(own))
        scores = whole.classifier.test(AUTO, new)
        found.append([list(map(whole.calibration.log_odds, scores, variances)) for variances in kinds])
    return new, np.array(found)


def test_the_jackknife_of_a_mean_is_its_squared_standard_error():
    values = np.random.default_rng(0).normal(size=12)
    means = (values.sum() - values) / 11
    assert jackknife_variance(means, kept=11, of=12) == pytest.approx(values.var(ddof=1) / 12)


def test_probabilities_come_true_as_often_as_they_say(retrained):
    new, found = retrained
    probabilities = expit(found[:, 0, :, 0])
    bins, outcomes = np.digitize(probabilities, [0.25, 0.5, 0.75]), np.broadcast_to(new.positive, probabilities.shape)
    for at in range(4):
        assert outcomes[bins == at].mean() == pytest.approx(probabilities[bins == at].mean(), abs=0.08)


def test_the_interval_covers_the_mean_over_cohorts_only_with_the_classifiers_own_variance(retrained):
    _, found = retrained
    mean = found[:, 0, :, 0].mean(axis=0)
    new_subject, training_subject, without = ((found[..., 1] <= mean) & (mean <= found[..., 2])).mean(axis=(0, 2))
    assert 0.93 < new_subject < 0.995
    assert 0.93 < training_subject < 0.995
    assert without < 0.9


def test_twenty_copies_of_a_useless_feature_do_not_drown_the_others():
    rng = np.random.default_rng(2)
    tables = draw(rng, 20), draw(rng, 200)
    plain = [each.columns(np.arange(5)) for each in tables]
    copied = [each.columns(np.array([0, 1, 2, 3] + [4] * 20)) for each in tables]
    scores = [Classifier.fit(AUTO, old, 0).test(AUTO, new) for old, new in (plain, copied)]
    assert np.corrcoef(scores)[0, 1] > 0.97
