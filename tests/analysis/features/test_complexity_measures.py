import math

import numpy as np
import pytest

from analysis.features import UndefinedError
from analysis.features.contractions.complexity_measures import blockwise_lempel_ziv, complexity_of, multiscale_entropy
from tests.analysis.signals import muscle_noise

NOISE = np.random.default_rng(0).normal(size=60_000)


def test_entropy_of_white_noise_follows_its_closed_form_at_every_scale():
    expected = [-math.log(math.erf(0.15 * math.sqrt(scale) / 2)) for scale in range(1, 21)]

    assert multiscale_entropy(NOISE) == pytest.approx(expected, abs=0.04)


def test_weaker_second_half_does_not_read_as_regularity():
    assert multiscale_entropy(NOISE * np.repeat([1, 0.25], 30_000)) == pytest.approx(multiscale_entropy(NOISE))


def test_lempel_ziv_of_white_noise_is_near_the_entropy_of_its_bits():
    below = math.erf(0.4 / math.sqrt(2))
    bits_per_sample = -below * math.log2(below) - (1 - below) * math.log2(1 - below)

    assert blockwise_lempel_ziv(NOISE) == pytest.approx(bits_per_sample, abs=0.05)


def test_maximum_fractal_length_is_the_distance_travelled_in_a_second():
    values, _ = complexity_of(NOISE)

    assert 10 ** values["maximum_fractal_length"] == pytest.approx(1000 * 2 / math.sqrt(math.pi), rel=0.01)


def test_short_and_long_signals_of_one_muscle_agree():
    x = muscle_noise(60, 1000)
    whole, _ = complexity_of(x)
    parts = [complexity_of(part)[0] for part in np.split(x, 12)]

    assert {name: np.mean([part[name] for part in parts]) for name in whole} == pytest.approx(whole, abs=0.025)


def test_three_seconds_lack_only_lempel_ziv():
    values, _ = complexity_of(muscle_noise(3, 1000))

    assert {name: str(value) for name, value in values.items() if isinstance(value, UndefinedError)} == {
        "lempel_ziv": "It takes 4 s of contraction, and there are 3 s."
    }
