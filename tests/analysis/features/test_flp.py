import numpy as np
import pytest

from analysis.errors import UndefinedError
from analysis.features.fractional_prediction.definitions import flp_coefficients, running_sd, slice_coefficients
from tests.analysis.features import frame_twins
from tests.analysis.signals import muscle_noise

TIME_S = np.arange(963) / 1926


def test_one_slice_is_fitted_as_it_is():
    x = muscle_noise(1, 1926)
    assert flp_coefficients(x) == pytest.approx(frame_twins.betas(x), rel=1e-10)


@pytest.mark.parametrize(
    ("x", "reason"),
    [(np.zeros(99), "flat"), (np.ones(99), "flat"), (np.eye(99)[-1], "flat"), ([], "7")],
)
def test_slice_without_a_solution_gives_its_reason(x, reason):
    with pytest.raises(UndefinedError, match=reason):
        flp_coefficients(x)


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_batched_slices_match_least_squares_even_where_ill_conditioned(scale):
    tones = np.sin(2 * np.pi * np.array([[0.5], [5], [20], [50], [900]]) * TIME_S)
    slices = scale * np.vstack([muscle_noise(40, 1926).reshape(-1, 963), tones, 1e4 + tones])
    expected = [frame_twins.betas(row * np.hanning(963)) for row in slices]
    np.testing.assert_allclose(slice_coefficients(slices), expected, rtol=1e-8)


def test_only_silent_and_gappy_slices_have_no_coefficients():
    slices = muscle_noise(2, 1926).reshape(-1, 963)
    slices[1], slices[2, 500] = 0, np.nan
    assert np.isnan(slice_coefficients(slices)).all(axis=1).tolist() == [False, True, True, False]
    assert np.isnan(slice_coefficients(slices[1:3])).all()


def test_running_sd_covers_the_ten_slices_before_and_bridges_no_gap():
    betas = np.random.default_rng(0).normal(size=(30, 3))
    betas[15] = np.nan
    spread = running_sd(betas)
    assert np.flatnonzero(~np.isnan(spread[:, 0])).tolist() == [*range(10, 15), *range(26, 30)]
    assert spread[12] == pytest.approx(betas[2:12].std(axis=0, ddof=1))
