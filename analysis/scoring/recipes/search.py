"""The choice among a recipe's candidates, by their cross-validated scores on the training subjects alone."""

import numpy as np

from analysis.scoring.cohort.table import Table
from analysis.signals import Floats


def best_candidate(scores: Floats, table: Table) -> int:
    """From candidates by rows: the best balanced accuracy, then the least squared error, then the first."""
    margins = scores * table.signs
    # Rounded, so that the order of a sum settles no tie.
    rightness = np.round(np.sign(margins) @ table.weights, 9)
    return int(np.lexsort((np.round((1 - margins) ** 2 @ table.weights, 9), -rightness))[0])
