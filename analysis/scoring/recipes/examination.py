"""The wrist examination: one ridge regression over all its tasks, in which left and right are exchangeable.

The disease begins on either side, so each feature enters as the sides' mean and as their absolute difference. The
score is a sum over the tasks, which lets it do without some. The model is weights alone, and holds no subject's row.
The penalty was fixed on four fifths of the data in docs/validation.md.
"""

from functools import partial
from math import ceil, sqrt

import numpy as np

from analysis.scoring.cohort.columns import shared_columns
from analysis.scoring.cohort.table import Scaler, Table
from analysis.scoring.recipes.recipe import Learned, Recipe
from analysis.signals import Floats
from analysis.tasks.examinations import WRIST

RIDGE_PER_COLUMN = 2.0
"""Of one task. More tasks bring more evidence, and so need no more penalty."""

# Not the motor index's inputs: their resultant depends on gravity, and on how the sensor is turned against it.
_FAMILIES = ("movement", "tremor", "gait")


def learn(table: Table, scaler: Scaler, seed: int) -> Learned:
    rows = scaler.standardise(table.values)
    return ridge(rows, rows, table)


def ridge(inputs: Floats, rows: Floats, table: Table) -> Learned:
    """With a coefficient for each of the `inputs`, which were made of the standardised `rows`."""
    from sklearn.linear_model import Ridge  # Only those who train should wait for it to load.

    width = rows.shape[1]
    penalty = RIDGE_PER_COLUMN * width / len({head.slot.task for head in table.heads})
    fitted = Ridge(penalty).fit(inputs, table.signs, sample_weight=table.weights)
    return Learned(
        arrays={"coefficients": fitted.coef_, "offset": np.array([fitted.intercept_])},
        chosen=table.by_contrast(rows)[: ceil(sqrt(width))],
        needed=np.arange(width),
    )


def decide(learned: Learned, rows: Floats) -> Floats:
    return rows @ learned.arrays["coefficients"] + learned.arrays["offset"]


EXAMINATION = Recipe(
    label="Wrist examination, scored as one",
    columns=partial(shared_columns, families=_FAMILIES, logarithms=True, exchangeable_sides=True),
    learn=learn,
    decide=decide,
    joins_tasks=True,
    families=_FAMILIES,
    examination=WRIST,
    keeps_rows=False,
)
