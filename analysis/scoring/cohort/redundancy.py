"""Which columns say the same thing."""

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform

from analysis.scoring.cohort.table import Table
from analysis.signals import Floats, Indices

ALIKE = 0.7
"""The mean correlation, of either sign, from which columns count as one."""


def copies(rows: Floats, table: Table) -> Floats:
    """How many times over each column is present: 1 if it is like no other, 20 if there are 20 the same.

    Correlation is taken within the groups, as two independent signs of the disease are no copies. Its fourth power
    keeps the many chance correlations of a small cohort from adding up.
    """
    residuals = rows.copy()
    for group in (table.positive, ~table.positive):
        residuals[group] -= np.average(rows[group], axis=0, weights=table.weights[group])
    return np.square(_correlations(residuals, table.weights) ** 2).sum(axis=1)


def clusters(rows: Floats, table: Table) -> Indices:
    """A number for each column, shared by those that rise and fall together in the cohort."""
    if rows.shape[1] < 2:
        return np.zeros(rows.shape[1], dtype=np.intp)
    distances = squareform(1 - np.abs(_correlations(rows, table.weights)).clip(max=1), checks=False)
    return fcluster(linkage(distances, "average"), 1 - ALIKE, "distance").astype(np.intp)


def _correlations(rows: Floats, weights: Floats) -> Floats:
    weighted = (rows - np.average(rows, axis=0, weights=weights)) * np.sqrt(weights)[:, None]
    weighted /= np.maximum(np.linalg.norm(weighted, axis=0), 1e-9)
    correlations = weighted.T @ weighted
    np.fill_diagonal(correlations, 1.0)
    return correlations
