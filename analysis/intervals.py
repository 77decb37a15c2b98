"""What the 95% intervals of comparisons and of models share."""

from typing import TypeVar

from analysis.signals import Floats

Z_95 = 1.959963984540054

_Share = TypeVar("_Share", float, Floats)


def auc_variance(auc: _Share, m: int, n: int) -> _Share:
    """Of the AUC between groups of these sizes, if this is its true value (Newcombe's method 5)."""
    others = (m + n) / 2 - 1
    return auc * (1 - auc) * (1 + others * ((1 - auc) / (2 - auc) + auc / (1 + auc))) / (m * n)
