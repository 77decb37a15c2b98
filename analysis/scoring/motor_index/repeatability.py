"""How far the motor index differs between repeats. docs/validation.md measures each figure."""

import math
from collections import defaultdict
from collections.abc import Sequence

from analysis.features.motor_inputs.definitions import ENTROPY, KURTOSIS, RECURRENCE, RMS
from analysis.intervals import Z_95
from analysis.scoring.motor_index.component import Term

COHORT_SDS = 1.1
"""How far two repeats differ at most, 95 times in 100, in SDs of the index of a cohort with mild and strong tremors."""
ACCELERATION_SD = {RMS.name: 0.24, ENTROPY.name: 0.033}
"""Between repeats; of the RMS's logarithm."""
EMG_RELATIVE_SD = {KURTOSIS.name: 0.10, RECURRENCE.name: 0.14}
"""Between repeats, as a share of the value."""


def least_change(terms: Sequence[Term], *, explained_variance: float) -> float:
    """In the index's units. Its inputs are standardised, so its variance is its share of their number.

    Few or like subjects spread hardly more than repeats do, so the inputs' own variation between repeats is a floor.
    """
    return max(COHORT_SDS * math.sqrt(explained_variance * len(terms)), Z_95 * math.sqrt(2) * _repeat_sd(terms))


def _repeat_sd(terms: Sequence[Term]) -> float:
    """The two features of one sensor are taken to vary together, and different sensors independently."""
    by_sensor: dict[tuple[bool, str | None], float] = defaultdict(float)
    for term in terms:
        feature = term.input.feature
        is_emg = feature in EMG_RELATIVE_SD
        sd = EMG_RELATIVE_SD[feature] * term.mean if is_emg else ACCELERATION_SD[feature]
        by_sensor[is_emg, term.input.side] += abs(term.loading) * sd / term.sd
    return math.hypot(*by_sensor.values())
