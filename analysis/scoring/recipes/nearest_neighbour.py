"""Nearest neighbours by Euclidean distance. The model is the training rows."""

from collections.abc import Iterator

import numpy as np

from analysis.signals import Floats

_BLOCK_ROWS = 256


def nearest_signs(support: Floats, signs: Floats, rows: Floats) -> Floats:
    """For each row, the sign of the nearest row of `support`."""
    return np.concatenate([signs[block.argmin(axis=1)] for block in _remoteness(support, rows)])


def neighbours_vote(support: Floats, votes: Floats, rows: Floats, count: int) -> Floats:
    """For each row, the margin from −1 to 1 among its `count` nearest, whose `votes` are signed weights."""
    nearest = np.concatenate([block.argsort(axis=1, kind="stable")[:, :count] for block in _remoteness(support, rows)])
    return votes[nearest].sum(axis=1) / np.abs(votes[nearest]).sum(axis=1)


def _remoteness(support: Floats, rows: Floats) -> Iterator[Floats]:
    """Half the squared distances, less a term that is the same along each row."""
    halves = np.vecdot(support, support) / 2
    for first in range(0, max(1, len(rows)), _BLOCK_ROWS):
        products = rows[first : first + _BLOCK_ROWS] @ support.T
        yield np.subtract(halves, products, out=products)
