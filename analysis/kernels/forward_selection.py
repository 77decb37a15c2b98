"""The greedy search of forward selection, over a linear SVM in every fold."""

import numpy as np
from numba import njit

from analysis.kernels.linear_svm import fit_svm
from analysis.signals import Floats, Indices

_TIE = 1e-9


@njit(cache=True, nogil=True)
def select(columns: Floats, signs: Floats, weights: Floats, ends: Indices) -> Indices:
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
