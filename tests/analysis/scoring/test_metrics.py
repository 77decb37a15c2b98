import numpy as np
import pytest
from scipy.special import expit
from scipy.stats import norm
from sklearn.metrics import brier_score_loss, roc_auc_score, roc_curve

from analysis.scoring.model.metrics import performance, reliability, roc


def test_the_roc_curve_with_ties_passes_through_scikit_learns_points_and_has_its_area():
    rng = np.random.default_rng(0)
    patients, controls = rng.normal(1, 1, 30).round(1), rng.normal(0, 1, 20).round(1)
    labels, scores = np.arange(50) < 30, np.concatenate([patients, controls])
    false, true = roc(patients, controls).values()
    assert set(zip(false, true, strict=True)) <= set(zip(*roc_curve(labels, scores)[:2], strict=True))
    assert np.sum(np.diff(false) * np.convolve(true, [0.5, 0.5], "valid")) == pytest.approx(
        roc_auc_score(labels, scores)
    )


def test_no_perfect_figure_on_ten_subjects_is_called_certain():
    figures = performance(np.ones(5), -np.ones(5), 0)
    for name in ("auc", "sensitivity", "specificity", "balanced_accuracy"):
        assert figures[name] == 1
        assert figures[f"{name}_ci"] == [pytest.approx(0.63, abs=0.08), 1]


def test_intervals_cover_the_true_figures():
    rng = np.random.default_rng(0)
    truth = {"auc": norm.cdf(2**-0.5)} | dict.fromkeys(("sensitivity", "balanced_accuracy"), norm.cdf(0.5))
    drawn = [performance(rng.normal(0.5, 1, 15), rng.normal(-0.5, 1, 10), seed) for seed in range(100)]
    for name, true in truth.items():
        assert sum(each[f"{name}_ci"][0] <= true <= each[f"{name}_ci"][1] for each in drawn) >= 92


def test_true_log_odds_are_calibrated_although_the_groups_differ_in_size():
    rng = np.random.default_rng(0)
    patients, controls = rng.normal(2, 2, 2000), rng.normal(-2, 2, 500)  # each value is its own log-likelihood ratio
    figures = reliability(patients, controls, 0)
    labels = np.arange(2500) < 2000
    expected = brier_score_loss(labels, expit(np.append(patients, controls)), sample_weight=np.where(labels, 1, 4))
    assert figures["brier"] == pytest.approx(expected)
    assert figures["brier_ci"][0] < expected < figures["brier_ci"][1]
    assert sum(point["subjects"] for point in figures["calibration"]) == 2500
    for point in figures["calibration"]:
        assert point["observed"] == pytest.approx(point["predicted"], abs=0.08)
        assert point["observed_ci"][0] < point["observed"] < point["observed_ci"][1]
