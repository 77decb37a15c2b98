"""One nearest neighbour, the alternative to the network in Bengacemi et al. Its model is the training rows."""

from sklearn.metrics import pairwise_distances_argmin

from analysis.signals import Floats


def nearest_signs(support: Floats, signs: Floats, rows: Floats) -> Floats:
    """For each row, the sign of the row of `support` at the least Euclidean distance."""
    return signs[pairwise_distances_argmin(rows, support)]
