import antropy
import numpy as np
import pytest

from analysis.errors import InputError
from analysis.features import UndefinedError, higuchi_dimension
from analysis.kernels.fractal import curve_lengths, fluctuations, power_law_exponent

NOISE = np.random.default_rng(0).normal(size=50_000)
BOXES = (32, 64, 128, 256, 512)


@pytest.mark.parametrize(("length", "k_max"), [(4, 2), (256, 128), (257, 128), (1001, 10), (5000, 128)])
def test_higuchi_dimension_is_antropys(length, k_max):
    x = NOISE[:length] + 0.1 * NOISE[:length].cumsum()

    assert higuchi_dimension(x, k_max=k_max) == pytest.approx(antropy.higuchi_fd(x, k_max), rel=1e-8)


@pytest.mark.parametrize(("x", "dimension"), [(np.arange(1000), 1), (NOISE.cumsum(), 1.5), (NOISE, 2)])
def test_line_walk_and_noise_have_their_known_dimensions(x, dimension):
    assert higuchi_dimension(x, k_max=32) == pytest.approx(dimension, abs=0.02)


def test_first_curve_length_is_the_distance_travelled():
    assert curve_lengths([0, 3, 1, 2, 7], k_max=2)[0] == 11


@pytest.mark.parametrize(
    ("x", "reason"),
    [(np.ones(99), "flat"), (np.tile([0, 1], 50), "repeats"), (NOISE[:19], "20 samples"), ([np.nan] * 99, "missing")],
)
def test_signal_without_a_dimension_gives_the_reason(x, reason):
    with pytest.raises(UndefinedError, match=reason):
        higuchi_dimension(x, k_max=10)


@pytest.mark.parametrize(("x", "k_max"), [(NOISE, 1), (NOISE, 2.5), (NOISE.reshape(2, -1), 8)])
def test_bad_arguments_are_refused(x, k_max):
    with pytest.raises(InputError):
        higuchi_dimension(x, k_max=k_max)


def test_fluctuations_over_antropys_boxes_give_its_exponent():
    x = NOISE[:3000]
    boxes = antropy.utils._log_n(4, 300, 1.2).tolist()

    exponent = power_law_exponent(boxes, fluctuations(x, box_sizes=boxes))

    assert exponent == pytest.approx(antropy.detrended_fluctuation(x), rel=1e-6)


@pytest.mark.parametrize(("x", "alpha"), [(NOISE, 0.5), (NOISE.cumsum(), 1.5)])
def test_white_and_brown_noise_have_their_known_exponents(x, alpha):
    assert power_law_exponent(BOXES, fluctuations(x, box_sizes=BOXES)) == pytest.approx(alpha, abs=0.04)
