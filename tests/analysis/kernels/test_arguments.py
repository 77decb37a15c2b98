import subprocess
import sys
from functools import partial

import numpy as np
import pytest

from analysis import features
from analysis.errors import InputError
from analysis.features import UndefinedError
from analysis.kernels import ranking, recurrence, symbolic

ENTROPY = partial(features.sample_entropy, dimension=2, tolerance=0.5)
RECURRENCE = partial(features.recurrence_rate, dimension=3, delay=2, radius=1)
BITS = np.random.default_rng(0).integers(2, size=200).astype(float)

each_feature = pytest.mark.parametrize("feature", [ENTROPY, RECURRENCE, features.lempel_ziv, features.flp_coefficients])


@pytest.mark.parametrize(
    ("feature", "kernel"),
    [
        (ENTROPY, ranking.matching_ranks),
        (RECURRENCE, recurrence._count_close_pairs),
        (features.lempel_ziv, symbolic._count_phrases),
    ],
)
def test_any_kind_of_array_gives_the_same_value_from_one_compiled_kernel(feature, kernel):
    read_only, strided = np.frombuffer(BITS.tobytes()), np.repeat(BITS, 2)[::2]
    forms = [BITS.tolist(), read_only, strided, *(BITS.astype(kind) for kind in ("?", "u1", "i2", "f4", ">f8"))]
    assert {feature(form) for form in forms} == {feature(BITS)}
    assert len(kernel.signatures) == 1


@each_feature
@pytest.mark.parametrize("x", [np.r_[BITS, np.nan], np.r_[np.inf, BITS], np.ma.masked_equal(BITS, 1)])
def test_signal_with_a_gap_has_no_value(feature, x):
    with pytest.raises(UndefinedError, match="missing"):
        feature(x)


def test_gap_is_the_reason_even_when_it_has_spoilt_the_tolerance():
    x = np.r_[BITS, np.nan]
    with pytest.raises(UndefinedError, match="missing"):
        ENTROPY(x, tolerance=0.2 * x.std())


@each_feature
@pytest.mark.parametrize("x", [[], [1]])
def test_short_signal_has_no_value(feature, x):
    with pytest.raises(UndefinedError, match="too short"):
        feature(x)


@each_feature
@pytest.mark.parametrize("x", [None, 1.0, "0101", ["0", "1"], [[0, 1], [1]], np.zeros((2, 50)), BITS * 1j])
def test_anything_but_one_row_of_numbers_is_refused(feature, x):
    with pytest.raises(InputError, match="one row"):
        feature(x)


@pytest.mark.parametrize(
    ("feature", "name", "value"),
    [
        (feature, name, value)
        for feature in (ENTROPY, RECURRENCE)
        for name in feature.keywords
        for value in (-1, np.nan, np.inf, "2", None, True, *((0, 2.5) if name in ("dimension", "delay") else ()))
    ],
)
def test_bad_parameter_is_refused_by_name(feature, name, value):
    with pytest.raises(InputError, match=f"^{name} must"):
        feature(BITS, **{name: value})


def test_importing_the_package_loads_no_compiler():
    code = "import sys, analysis.features; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_every_exported_name_resolves_and_no_other():
    assert all(callable(getattr(features, name)) for name in features.__all__)
    assert set(features.__all__) <= set(dir(features))
    assert not hasattr(features, "sample_entropie")
