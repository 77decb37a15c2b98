"""Forward selection for a linear SVM: add the best feature until cross-validated accuracy stops rising."""

from collections.abc import Sequence

import numpy as np
from numba import njit

from analysis.kernels.linear_svm import fit_svm
from analysis.scoring.cohort.splits import Split
from analysis.scoring.cohort.table import Indices, Scaler, Table
from analysis.signals import Floats

_TIE = 1e-9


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
    return _select(columns, signs, weights, ends)


@njit(cache=True, nogil=True)
def _select(columns: Floats, signs: Floats, weights: Floats, ends: Indices) -> Indices:
    """Two shortcuts leave the choice as it is: each fit starts from the solution without the candidate, and a
    candidate is dropped once it has made more errors than the best, which the hardest folds show soonest.
    """
    folds, width, count = columns.shape
    chosen = np.empty(width, dtype=np.intp)
    duals, errors = np.zeros((folds, count)), np.zeros(folds)
    to_beat = np.inf
    for size in range(width):
        for fold in range(folds):
            errors[fold] = _try(columns, signs, weights, ends, fold, chosen[:size], duals[fold])[0]
        hardest_first = np.argsort(-errors)
        best, best_error, best_loss = -1, to_beat - 3 * _TIE, np.inf
        for candidate in range(width):
            if candidate in chosen[:size]:
                continue
            chosen[size] = candidate
            error = loss = 0.0
            for fold in hardest_first:
                if error > best_error + _TIE:
                    break
                wrong, hinge = _try(columns, signs, weights, ends, fold, chosen[: size + 1], duals[fold].copy())
                error, loss = error + wrong, loss + hinge
            if error < best_error - _TIE or (error <= best_error + _TIE and loss < best_loss):
                best, best_error, best_loss = candidate, error, loss
        if best < 0:
            return chosen[:size].copy()
        chosen[size], to_beat = best, best_error
    return chosen


@njit(cache=True, nogil=True)
def _try(
    columns: Floats, signs: Floats, weights: Floats, ends: Indices, fold: int, features: Indices, dual: Floats
) -> tuple[float, float]:
    """The weighted errors and hinge loss on one fold's tested rows."""
    trained, tested = ends[fold, 0], ends[fold, 1]
    training = np.empty((len(features), trained))
    for index, feature in enumerate(features):
        for row in range(trained):
            training[index, row] = columns[fold, feature, row]
    coefficients, offset = fit_svm(training, signs[fold, :trained], weights[fold, :trained], dual[:trained])
    error = loss = 0.0
    for row in range(trained, tested):
        score = offset
        for index, feature in enumerate(features):
            score += coefficients[index] * columns[fold, feature, row]
        margin = signs[fold, row] * score
        error += weights[fold, row] * (margin < _TIE)
        loss += weights[fold, row] * max(0.0, 1.0 - margin)
    return error, loss
