import numpy as np
import pytest
from sklearn.svm import SVC

from analysis.kernels.linear_svm import fit_svm
from analysis.scoring.cohort.splits import inner_splits
from analysis.scoring.cohort.table import Scaler
from analysis.scoring.recipes.forward_selection import select_forward
from tests.analysis.scoring.cohorts import noise_table


def shifted(width, seed, most_recordings=1):
    table = noise_table(14, 11, width, seed, most_recordings=most_recordings)
    table.values[table.positive, :3] += 1.2
    return table


def reference_svm(rows, table):
    return SVC(kernel="linear", C=1, tol=1e-7).fit(rows, table.signs, sample_weight=table.weights)


def reference_selection(table, splits):
    def judge(features):
        error = loss = 0.0
        for split in splits:
            training = table.rows(split.train)
            rows = Scaler.fit(training).standardise(table.values)[:, features]
            margins = table.signs * reference_svm(rows[split.train], training).decision_function(rows)
            error += (table.weights * (margins <= 0))[split.test].sum()
            loss += (table.weights * np.maximum(0, 1 - margins))[split.test].sum()
        return round(error, 6), loss

    chosen, least = [], np.inf
    while rest := [each for each in range(table.values.shape[1]) if each not in chosen]:
        (error, _), best = min((judge([*chosen, each]), each) for each in rest)
        if error >= least:
            break
        chosen, least = [*chosen, best], error
    return chosen


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("width", [1, 3, 40])
def test_solver_agrees_with_scikit_learn_from_a_cold_and_a_warm_start(width, seed):
    table = shifted(width, seed, most_recordings=3)
    expected = reference_svm(table.values, table).decision_function(table.values)
    warm = np.zeros(len(table.signs))
    fit_svm(np.random.default_rng(seed).normal(size=(2, len(warm))), table.signs, table.weights, warm)
    for dual in (np.zeros_like(warm), warm):
        coefficients, offset = fit_svm(table.values.T.copy(), table.signs, table.weights, dual)
        assert table.values @ coefficients + offset == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("seed", range(4))
def test_selection_chooses_what_an_exhaustive_search_with_scikit_learn_does(seed):
    table = shifted(7, seed, most_recordings=1 + seed % 2)
    splits = inner_splits(table, seed)
    assert select_forward(table, splits, cost=1.0).tolist() == reference_selection(table, splits)


def test_selection_stops_at_a_feature_that_separates_the_groups():
    table = noise_table(10, 10, 30, seed=0)
    table.values[table.positive, 17] += 20
    assert select_forward(table, inner_splits(table, 0), cost=1.0).tolist() == [17]
