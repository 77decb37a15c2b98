"""The training controls of one fit, against which a score is explained."""

from dataclasses import dataclass

import numpy as np

from analysis.scoring.cohort.redundancy import clusters
from analysis.scoring.cohort.table import Scaler, Table
from analysis.signals import Floats, Indices

QUANTILES = (0.05, 0.5, 0.95)


@dataclass(frozen=True, eq=False)
class Controls:
    quantiles: Floats
    """One row for each of `QUANTILES`, with every subject weighted equally. NaN where no control has a value."""
    clusters: Indices

    @classmethod
    def fit(cls, table: Table, scaler: Scaler) -> "Controls":
        values, weights = table.values[~table.positive], table.weights[~table.positive]
        order = values.argsort(axis=0)
        ranked = np.take_along_axis(values, order, axis=0)
        below = (weights[order] * ~np.isnan(ranked)).cumsum(axis=0)
        positions = np.array([(below < (share - 1e-9) * below[-1]).sum(axis=0) for share in QUANTILES])
        return cls(np.take_along_axis(ranked, positions, axis=0), clusters(scaler.standardise(table.values), table))

    @property
    def medians(self) -> Floats:
        return self.quantiles[1]
