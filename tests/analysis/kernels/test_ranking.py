import numpy as np
import pytest

from analysis.kernels.ranking import ascending_order, matching_ranks

NOISE = np.random.default_rng(0).normal(size=500)


@pytest.mark.parametrize(
    "x",
    [NOISE, NOISE.round(), 1e9 + NOISE, -1 + 1e-15 * NOISE, np.array([0.0, 1e308, -5e-324, -0.0, -1e308, 5e-324])],
    ids=["noise", "ties", "offset", "last bits", "extremes"],
)
def test_order_sorts_every_sample(x):
    order = ascending_order(x)
    assert sorted(order) == list(range(x.size))
    assert np.array_equal(x[order], np.sort(x))


@pytest.mark.parametrize("tolerance", [0.0, 0.1, 0.3, 100.0])
def test_ranges_hold_exactly_the_samples_within_the_tolerance(tolerance):
    x = np.sort(NOISE.round(1))
    lows, highs = matching_ranks(x, tolerance)
    ranks = np.arange(x.size)[:, None]
    assert np.array_equal((lows <= ranks) & (ranks < highs), np.abs(x[:, None] - x) <= tolerance)
