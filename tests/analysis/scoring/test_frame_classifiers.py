import numpy as np
import pytest
from scipy.optimize import approx_fprime
from scipy.spatial.distance import cdist
from sklearn.base import clone

from analysis.features.wavelet import measuring as wavelet_frames
from analysis.scoring.cohort.table import Scaler, Table
from analysis.scoring.recipes.nearest_neighbour import nearest_signs
from analysis.scoring.recipes.network import LeastSquares, SigmoidNetwork, network_scores
from analysis.scoring.recipes.voting import frame_decisions, vote_of_bursts, vote_of_frames
from tests.analysis.features.soleus import simulated

ROWS = np.random.default_rng(0).normal(size=(600, 2))
CROSSED = ROWS[:, 0] * ROWS[:, 1] > 0


def test_rotated_problem_keeps_the_cost_gradient_and_curvature():
    rng = np.random.default_rng(1)
    scales, targets, weights = rng.random(600), np.sign(ROWS[:, 0]), rng.normal(size=13)
    problem = LeastSquares(inputs=np.vstack([ROWS.T, np.ones(600)]), targets=targets, scales=scales, units=3, decay=4)

    def plain(at):
        return np.append(scales * (network_scores(*problem.layers(at), ROWS) - targets), 2 * at)

    expected = np.column_stack([plain(weights), approx_fprime(weights, plain)])
    rotated = np.column_stack([problem.residuals(weights), problem.jacobian(weights)])
    np.testing.assert_allclose(rotated.T @ rotated, expected.T @ expected, rtol=1e-4, atol=1e-4)


def test_network_learns_what_no_line_separates():
    labels = np.where(CROSSED, "pd", "control")
    assert SigmoidNetwork().fit(ROWS[:400], labels[:400]).score(ROWS[400:], labels[400:]) > 0.9


def test_network_fits_fewer_frames_than_weights():
    rows, labels = ROWS.reshape(-1, 15)[:8], [0, 1] * 4
    assert SigmoidNetwork().fit(rows, labels).predict(rows).tolist() == labels


def test_seed_fixes_the_weights():
    first = SigmoidNetwork(random_state=1).fit(ROWS, CROSSED)
    assert np.array_equal(clone(first).fit(ROWS, CROSSED).hidden_, first.hidden_)
    assert not np.allclose(SigmoidNetwork(random_state=2).fit(ROWS, CROSSED).hidden_, first.hidden_)


def test_sample_weight_acts_as_repetition():
    counts = np.arange(600) % 3
    weighted = SigmoidNetwork().fit(ROWS, CROSSED, sample_weight=counts)
    repeated = SigmoidNetwork().fit(ROWS.repeat(counts, axis=0), CROSSED.repeat(counts))
    assert weighted.decision_function(ROWS) == pytest.approx(repeated.decision_function(ROWS), abs=1e-5)


def test_network_refuses_a_single_class():
    with pytest.raises(ValueError, match="two classes"):
        SigmoidNetwork().fit(ROWS, np.ones(600))


def test_nearest_neighbour_matches_brute_force():
    signs = np.where(CROSSED[:400], 1.0, -1.0)
    expected = signs[cdist(ROWS[400:], ROWS[:400]).argmin(axis=1)]
    assert np.array_equal(nearest_signs(ROWS[:400], signs, ROWS[400:]), expected)


def test_long_burst_wins_the_vote_of_frames_but_not_of_bursts():
    scores, bursts = np.array([0.1, 0.1, 0.1, 0.1, -9, -9]), np.array([2, 2, 2, 2, 5, 9])
    assert vote_of_frames(scores) == pytest.approx(1 / 3)
    assert vote_of_bursts(scores, bursts) == pytest.approx(-1 / 3)


def test_tie_is_undecided():
    scores = np.array([0.2, -3])
    assert vote_of_frames(scores) == vote_of_bursts(scores, np.array([0, 0])) == 0


@pytest.fixture(scope="module")
def cohort():
    """Simulated subjects' cepstral frames and their bursts. Subjects differ more than groups, so it takes sixty."""
    groups = [("control", 0.05), ("pd", 0.8)] * 30
    frames = [
        wavelet_frames.stored_frames(simulated(wavelet_frames, group=group, severity=severity, seed=seed))
        for seed, (group, severity) in enumerate(groups)
    ]
    subjects = np.repeat(range(60), [len(each.bursts) for each in frames])
    table = Table(np.vstack([each.tables["wcc"] for each in frames]), subjects, subjects % 2 == 1)
    return table, np.concatenate([each.bursts for each in frames])


def by_network(rows, training, tested):
    return SigmoidNetwork().fit(rows, training.signs, training.weights).decision_function(tested)


def by_neighbour(rows, training, tested):
    return nearest_signs(rows, training.signs, tested)


@pytest.mark.parametrize("classify", [by_network, by_neighbour])
def test_votes_separate_held_out_simulated_subjects_better_than_frames(cohort, classify):
    table, bursts = cohort
    scores = np.empty(len(bursts))
    for fold in range(5):
        held_out = table.subjects // 2 % 5 == fold
        training = table.rows(~held_out)
        rows = Scaler.fit(training).standardise(table.values)
        scores[held_out] = classify(rows[~held_out], training, rows[held_out])

    rightness, subjects = scores * table.signs, [table.subjects == subject for subject in range(60)]
    by_frame = np.mean(frame_decisions(rightness) > 0)
    by_bursts = np.mean([vote_of_bursts(rightness[own], bursts[own]) > 0 for own in subjects])
    by_frames = np.mean([vote_of_frames(rightness[own]) > 0 for own in subjects])
    assert 0.55 < by_frame < min(by_bursts, by_frames)
    assert min(by_bursts, by_frames) >= 0.65  # guessing gets this far in 1.4% of cohorts
