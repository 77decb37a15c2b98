from math import comb

import numpy as np
import pytest
from scipy import stats

from analysis.comparison import compare_features, delta_interval


def one(a, b):
    return compare_features({"x": (np.array(a, float), np.array(b, float))})["x"]


@pytest.mark.parametrize("digits", [0, 9], ids=["ties", "no ties"])
def test_effect_is_the_count_over_all_pairs_and_p_is_scipys(digits):
    rng = np.random.default_rng(0)
    a, b = rng.normal(1, 2, 14).round(digits), rng.normal(0, 2, 11).round(digits)
    found = one(a, b)

    assert found.effect == pytest.approx(np.sign(a[:, None] - b).mean())
    assert found.p == pytest.approx(stats.mannwhitneyu(a, b, method="exact" if digits else "asymptotic").pvalue)
    assert one(b, a).interval == pytest.approx((-found.interval[1], -found.interval[0]))


def test_sets_that_do_not_overlap_have_the_exact_p_and_an_interval_with_width():
    found = one([5, 6, 7, 8], [1, 2, 3, 4])

    assert (found.effect, found.p) == (1, pytest.approx(2 / comb(8, 4)))
    assert 0 < found.interval[0] < 0.5
    assert found.interval[1] == 1


def test_constant_feature_shows_no_difference():
    found = one([2, 2, 2], [2, 2, 2])
    assert (found.effect, found.p) == (0, 1)


def test_feature_that_too_few_have_is_described_but_not_tested():
    found = one([1, 3, np.nan], [4, 5, 6])
    assert (found.first.subjects, found.first.median, found.p, found.p_adjusted) == (2, 2, None, None)
    assert compare_features({}) == {}


def test_p_is_adjusted_over_every_tested_feature():
    rng = np.random.default_rng(1)
    found = compare_features({str(n): (rng.normal(n / 5, 1, 9), rng.normal(0, 1, 9)) for n in range(12)}).values()
    ps = np.array([each.p for each in found])

    expected = [min(12 * q / (ps <= q).sum() for q in ps[ps >= p]) for p in ps]
    assert [each.p_adjusted for each in found] == pytest.approx(expected)


def test_skewed_and_correlated_noise_seldom_gives_a_discovery():
    rng = np.random.default_rng(2)
    raw, adjusted = 0, 0
    for _ in range(60):
        noise = np.exp(rng.normal(size=(25, 24)) + 0.5 * rng.normal(size=24))
        found = compare_features({str(n): (row[:12], row[12:]) for n, row in enumerate(noise)}).values()
        raw += any(each.p < 0.05 for each in found)
        adjusted += any(each.p_adjusted < 0.05 for each in found)

    assert raw > 25
    assert adjusted <= 6


@pytest.mark.parametrize(("m", "n", "shift"), [(6, 6, 0), (8, 25, 1), (15, 15, 2.5)])
def test_interval_covers_the_true_effect(m, n, shift):
    rng, truth = np.random.default_rng(3), 2 * stats.norm.cdf(shift / np.sqrt(2)) - 1
    deltas = np.sign(rng.normal(shift, 1, (1000, m, 1)) - rng.normal(0, 1, (1000, 1, n))).mean(axis=(1, 2))

    assert 0.93 < np.mean([low <= truth <= high for low, high in (delta_interval(d, m, n) for d in deltas)]) < 0.995
