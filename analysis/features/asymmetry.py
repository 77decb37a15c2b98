"""How far the left side departs from the right. Neither measure says which side is the weaker."""

import numpy as np

from analysis.signals import Floats


def symmetry_index(left: float, right: float) -> float:
    """The difference of two positive values, in percent of their mean: 0 if equal, 200 at most."""
    return 200 * abs(left - right) / (left + right)


def shape_difference(left: Floats, right: Floats) -> float:
    """The percentage of area that two positive curves do not share, once each is scaled to the same area."""
    return float(50 * np.abs(left / left.sum() - right / right.sum()).sum())
