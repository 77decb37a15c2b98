"""The first principal component of the motor index's inputs, as one weighted term for each."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from analysis.errors import InputError
from analysis.scoring.motor_index.inputs import DIRECTIONS, Input, Visit
from analysis.signals import Floats


@dataclass(frozen=True)
class Term:
    """An input, the cohort's mean and SD of it (of its natural logarithm, if it takes that), and its weight."""

    input: Input
    mean: float
    sd: float
    loading: float


def first_component(inputs: Sequence[Input], visits: Sequence[Visit]) -> tuple[tuple[Term, ...], float]:
    """The terms, and the share of the variance that they hold. An input that never varies gets no term."""
    table = np.array([[each.value(visit) for each in inputs] for visit in visits], dtype=float)
    varies = np.ptp(table, axis=0) > 0
    if not varies.any():
        raise InputError("Every visit has the same values. Check that the visits list different recordings.")
    inputs, table = [each for each, kept in zip(inputs, varies, strict=True) if kept], table[:, varies]
    means, sds = table.mean(axis=0), table.std(axis=0, ddof=1)
    _, singular, components = np.linalg.svd((table - means) / sds, full_matrices=False)
    loadings = _oriented(components[0], np.array([DIRECTIONS[each.feature] for each in inputs]))
    terms = tuple(map(Term, inputs, means.tolist(), sds.tolist(), loadings.tolist()))
    return terms, float(singular[0] ** 2 / (singular**2).sum())


def _oriented(loadings: Floats, directions: Floats) -> Floats:
    # Two features that disagree tie exactly. The first then decides, which is the tremor's size if there is one.
    agreement = round(float(loadings @ directions), 9) or loadings[0] * directions[0]
    return loadings if agreement >= 0 else -loadings


def term_to_json(term: Term) -> dict[str, Any]:
    each = term.input
    named = {"name": each.feature, "label": each.label, "place": each.place, "side": each.side}
    return named | {"logarithmic": each.logarithmic, "mean": term.mean, "sd": term.sd, "loading": term.loading}


def term_from_json(data: Mapping[str, Any]) -> Term:
    mean, sd, loading = (float(data[key]) for key in ("mean", "sd", "loading"))
    if data["name"] not in DIRECTIONS or sd <= 0 or not math.isfinite(mean + sd + loading):
        raise ValueError(data)
    return Term(Input(data["name"], data["place"], data["side"], data["logarithmic"]), mean, sd, loading)
