"""Forward selection for a linear SVM: add the best feature until cross-validated accuracy stops rising."""

from collections.abc import Sequence

import numpy as np

from analysis import kernels
from analysis.scoring.cohort.splits import Split
from analysis.scoring.cohort.table import Scaler, Table
from analysis.signals import Indices


def select_forward(table: Table, splits: Sequence[Split], *, cost: float) -> Indices:
    """The chosen columns in the order of their choice; always at least one."""
    count, width = table.values.shape
    # Each fold has its own order of rows: training rows, then tested ones, then those set aside.
    columns = np.empty((len(splits), width, count))
    signs, weights = np.empty((2, len(splits), count))
    ends = np.empty((len(splits), 2), dtype=np.intp)
    for fold, split in enumerate(splits):
        training = table.rows(split.train)
        order = np.lexsort((~split.test, ~split.train))
        ends[fold] = split.train.sum(), (split.train | split.test).sum()
        columns[fold] = Scaler.fit(training).standardise(table.values[order]).T
        signs[fold], weights[fold] = table.signs[order], table.weights[order]
        weights[fold, : ends[fold, 0]] = cost * training.weights
    return kernels.forward_selection.select(columns, signs, weights, ends)
