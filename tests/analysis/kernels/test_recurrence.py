import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from scipy.spatial.distance import pdist

from analysis.features import recurrence_rate


def distances(x, dimension, delay):
    return pdist(sliding_window_view(x, (dimension - 1) * delay + 1)[:, ::delay])


@pytest.mark.parametrize(("dimension", "delay"), [(1, 1), (1, 500), (2, 40), (3, 1), (6, 3), (17, 2)])
@pytest.mark.parametrize("states", [2, 17, 32, 33, 34, 300])
@pytest.mark.parametrize("step", [1.0, 0.1, 1e-9])
def test_rate_equals_brute_force_even_with_ties_at_the_radius(dimension, delay, states, step):
    x = np.round(np.random.default_rng(states).normal(size=states + (dimension - 1) * delay) / step) * step
    apart = distances(x, dimension, delay)
    for radius in (0, 1e-300, 1e300, *apart[:10]):
        assert recurrence_rate(x, dimension=dimension, delay=delay, radius=radius) == 100 * np.mean(apart <= radius)


def test_outlier_does_not_disturb_the_pairs_after_it():
    x = np.random.default_rng(0).normal(size=400)
    x[[20, 90]] = 1e12, -1e300
    assert recurrence_rate(x, dimension=6, delay=3, radius=2) == 100 * np.mean(distances(x, 6, 3) <= 2)


def test_periodic_signal_recurs_once_a_period():
    x = np.arange(101) % 10
    assert recurrence_rate(x, dimension=2, delay=1, radius=0.5) == pytest.approx(100 * 9 / 99)
