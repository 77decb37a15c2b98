"""Sample entropy (Richman and Moorman, 2000)."""

import math

from numpy.typing import ArrayLike

from analysis.errors import UndefinedError
from analysis.kernels.arguments import as_count, as_distance, as_series
from analysis.kernels.template_matches import count_matches


def sample_entropy(x: ArrayLike, *, dimension: int, tolerance: float) -> float:
    """−ln of the share of matching pairs of `dimension` samples that still match one sample later.

    Two templates match when no two corresponding samples differ by more than `tolerance`, which is in the signal's
    unit. So a difference of exactly `tolerance` matches, at every length. antropy 0.2 agrees from 5,000 samples on,
    but below that leaves such ties out, which shows on quantised signals.
    """
    dimension = as_count(dimension, "dimension")
    series = as_series(x, "x")
    if series.size < dimension + 2:
        raise UndefinedError(f"The signal is too short: sample entropy needs {dimension + 2} samples.")
    matches, longer_matches = count_matches(series, dimension, as_distance(tolerance, "tolerance"))
    if longer_matches == 0:
        length = dimension + 1 if matches else dimension
        raise UndefinedError(f"No two stretches of length {length} match within the tolerance.")
    return math.log(matches / longer_matches)
