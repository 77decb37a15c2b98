import math

import antropy
import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from scipy.spatial.distance import pdist

from analysis.features import UndefinedError, sample_entropy
from analysis.kernels.template_matches import count_matches

SIGNALS = {
    "noise": lambda rng, size: rng.normal(size=size),
    "whole numbers": lambda rng, size: rng.integers(-3, 4, size).astype(float),
    "tenths": lambda rng, size: rng.integers(-6, 7, size) * 0.1,
    "peaked": lambda rng, size: rng.laplace(size=size) ** 5,
    "outliers": lambda rng, size: rng.normal(size=size) * np.where(rng.random(size) < 0.02, 1e300, 1),
    "flat": lambda rng, size: np.full(size, 7.0),
}


def twin(x, dimension, tolerance):
    templates = sliding_window_view(x, dimension + 1)
    return tuple(int((pdist(part, "chebyshev") <= tolerance).sum()) for part in (templates[:, :-1], templates))


@pytest.mark.parametrize("kind", SIGNALS)
@pytest.mark.parametrize("dimension", [1, 2, 3, 9])
@pytest.mark.parametrize("tolerance", [0.0, 1e-300, 0.3, 1.0, 1e308])
def test_counts_equal_brute_force(kind, dimension, tolerance):
    for size in (dimension + 2, 64, 1100):
        x = SIGNALS[kind](np.random.default_rng(size), size)
        assert count_matches(x, dimension, tolerance) == twin(x, dimension, tolerance)


@pytest.mark.parametrize("size", [1024, 1025, 1026, 1027, 2050, 3200])
@pytest.mark.parametrize("tolerance", [0.2, 1.1])
def test_no_pair_is_lost_at_the_edge_of_a_block(size, tolerance):
    x = SIGNALS["tenths"](np.random.default_rng(size), size)
    assert count_matches(x, 2, tolerance) == twin(x, 2, tolerance)


def test_white_noise_gives_the_closed_form():
    x = np.random.default_rng(0).normal(size=100_000)
    assert sample_entropy(x, dimension=2, tolerance=0.2) == pytest.approx(-math.log(math.erf(0.1)), abs=0.01)


def test_counts_may_pass_32_bits():
    assert count_matches(np.zeros(100_002), 2, 0.0) == (math.comb(100_000, 2),) * 2


def test_ties_match_as_they_do_in_antropy_for_long_input():
    x = np.random.default_rng(1).integers(-20, 20, 5000).astype(float)
    assert sample_entropy(x, dimension=2, tolerance=2) == pytest.approx(antropy.sample_entropy(x, 2, 2.0), rel=1e-12)


def test_ties_match_for_short_input_too_where_antropy_leaves_them_out():
    x = np.random.default_rng(1).integers(-20, 20, 1000).astype(float)
    ours = sample_entropy(x, dimension=2, tolerance=2)
    assert ours == pytest.approx(antropy.sample_entropy(x, 2, 2.5), rel=1e-12)
    assert ours < antropy.sample_entropy(x, 2, 2.0)


@pytest.mark.parametrize(("x", "length"), [([0, 1, 2, 3, 4], 2), ([0, 0, 1, 0, 0, 2], 3)])
def test_signal_without_matches_has_no_entropy(x, length):
    with pytest.raises(UndefinedError, match=f"length {length} match"):
        sample_entropy(x, dimension=2, tolerance=0.1)
