"""The wrist examination, against other disorders: the examination's ridge regression, with two additions.

Other disorders differ from Parkinson's disease in either direction, with more tremor or with none, so each feature also
enters as its distance from the mean. And the differences are faint, so the tasks of one activity share half of each
weight. The score stays a sum over the tasks, and the model weights alone. Against healthy controls neither addition
gains anything, and the distances would count whatever is unusual about another clinic as disease.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import sqrt

import numpy as np
from scipy.sparse import csr_array, diags_array, hstack

from analysis.scoring.cohort.columns import Column
from analysis.scoring.cohort.table import Scaler, Table
from analysis.scoring.recipes import examination
from analysis.scoring.recipes.recipe import Learned
from analysis.signals import Floats

DISTANCE_SHARE = 0.3
"""The variance that the distances carry, against that of the values."""


def learn(table: Table, scaler: Scaler, seed: int) -> Learned:
    rows = scaler.standardise(table.values)
    inputs = {"coefficients": (rows, 1.0), "distances": (np.abs(rows), DISTANCE_SHARE)}
    alike = _alike(table.heads)
    maps = {name: _own_and_common(values, alike, table) * sqrt(share) for name, (values, share) in inputs.items()}
    design = np.hstack([values @ maps[name] for name, (values, _) in inputs.items()])
    learned = examination.ridge(design, rows, table)
    parts = np.split(learned.arrays["coefficients"], len(maps))
    weights = {name: maps[name] @ part for name, part in zip(maps, parts, strict=True)}
    return replace(learned, arrays={**learned.arrays, **weights})


def decide(learned: Learned, rows: Floats) -> Floats:
    return examination.decide(learned, rows) + np.abs(rows) @ learned.arrays["distances"]


def _alike(heads: Sequence[Column]) -> csr_array:
    """Columns by sets: those that hold one feature of one sensor, in the tasks of one activity."""
    numbers: dict[object, int] = {}
    keys = (
        (each.slot.task.activity, each.slot.kind, each.slot.places, each.feature, each.between_sides) for each in heads
    )
    sets = [numbers.setdefault(key, len(numbers)) for key in keys]
    return csr_array((np.ones(len(heads)), (np.arange(len(heads)), sets)))


def _own_and_common(values: Floats, alike: csr_array, table: Table) -> csr_array:
    """What turns the columns into inputs: each by itself, then each set's sum. Both halves carry the same variance."""
    own = diags_array(Scaler.fit(replace(table, values=values)).gain)
    sums = own @ alike
    gains = Scaler.fit(replace(table, values=values @ sums)).gain * sqrt(alike.shape[0] / alike.shape[1])
    return hstack([own, sums @ diags_array(gains)], format="csr") * sqrt(0.5)


DIFFERENTIAL = replace(
    examination.EXAMINATION, label="Wrist examination, against another disorder", learn=learn, decide=decide
)
