import numpy as np
import pytest
from sklearn.ensemble import AdaBoostClassifier, RandomForestClassifier
from sklearn.naive_bayes import GaussianNB
from sklearn.neighbors import KNeighborsClassifier
from sklearn.tree import DecisionTreeClassifier

from analysis.kernels import trees
from analysis.scoring.cohort.table import Table
from analysis.scoring.recipes.classifiers import METHODS, VARIANCE_FLOOR
from analysis.scoring.recipes.search import best_candidate
from tests.analysis.scoring.cohorts import noise_table


def shifted(seed, width=6, most_recordings=3, size=(70, 50)):
    table = noise_table(*size, width, seed, most_recordings=most_recordings)
    table.values[table.positive, :3] += 1
    return table


def ours(name, table, rows, seed=0):
    return METHODS[name].scores(METHODS[name].fit(table.values, table, seed), rows)


def margins(estimator, rows):
    return 2 * estimator.predict_proba(rows)[:, 1] - 1


NEW = shifted(99)


@pytest.mark.parametrize("seed", range(4))
def test_tree_agrees_with_scikit_learn(seed):
    """Uneven weights and training rows, since of equally good splits scikit-learn takes one at random."""
    table = shifted(seed)
    weights = np.random.default_rng(seed).uniform(0.5, 2, len(table.signs))
    peer = DecisionTreeClassifier(max_depth=trees.MAX_DEPTH, random_state=0).fit(table.values, table.signs, weights)
    nodes = trees.fit_tree(table.values, table.signs * weights)
    assert nodes[0, :2] == pytest.approx([peer.tree_.feature[0], peer.tree_.threshold[0]], abs=1e-6)
    assert trees.tree_scores(nodes, table.values) == pytest.approx(margins(peer, table.values))


@pytest.mark.parametrize("seed", range(4))
def test_adaboost_agrees_with_scikit_learn(seed):
    table = shifted(seed)
    peer = AdaBoostClassifier(n_estimators=trees.BOOSTING_ROUNDS).fit(table.values, table.signs, table.weights)
    assert ours("boosted", table, NEW.values) == pytest.approx(peer.decision_function(NEW.values) / 2)


def test_forest_is_as_near_to_scikit_learns_as_its_draws_allow():
    table = shifted(0, most_recordings=1, size=(60, 60))
    peer = RandomForestClassifier(200, max_depth=trees.MAX_DEPTH, random_state=0).fit(table.values, table.signs)
    mean = np.mean([ours("forest", table, NEW.values, seed) for seed in range(10)], axis=0)
    assert np.abs(mean - margins(peer, NEW.values)).mean() < 0.06


def test_seed_fixes_the_forest():
    first, again, other = (ours("forest", shifted(0), NEW.values, seed) for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_neighbours_agree_with_scikit_learn():
    table = shifted(0, most_recordings=1, size=(60, 60))
    peer = KNeighborsClassifier().fit(table.values, table.signs)
    assert ours("neighbours", table, NEW.values) == pytest.approx(margins(peer, NEW.values))


def test_naive_bayes_agrees_with_scikit_learn():
    table = shifted(0)
    peer = GaussianNB(var_smoothing=0).fit(table.values, table.signs, table.weights)
    peer.var_ += VARIANCE_FLOOR
    assert ours("bayes", table, NEW.values) == pytest.approx(margins(peer, NEW.values))


@pytest.mark.parametrize("name", ["tree", "boosted", "bayes"])
def test_features_that_never_vary_leave_it_undecided(name):
    table = Table(np.zeros((6, 3)), np.arange(6), np.arange(6) < 3)
    assert ours(name, table, np.zeros((2, 3))) == pytest.approx(0)


@pytest.mark.parametrize("name", METHODS)
def test_two_subjects_a_group_are_enough_to_fit(name):
    table = Table(np.array([[1.0], [1.1], [-1], [-1.1]]), np.arange(4), np.arange(4) < 2)
    assert np.array_equal(np.sign(ours(name, table, table.values)), table.signs)


def test_search_prefers_accuracy_then_confidence_then_order():
    table = Table(np.zeros((2, 1)), np.arange(2), np.array([True, False]))
    assert best_candidate(np.array([[1, 0.01], [0.1, -0.1], [0.2, -0.2], [0.2, -0.2]]), table) == 2
