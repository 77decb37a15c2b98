"""The range of a feature in controls: a 95% prediction interval, from their mean and SD.

Unlike a percentile it is no one person's value, so it may be shown to those who may not see the controls. It also
widens honestly when they are few.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import exp, log, sqrt
from typing import Literal

import numpy as np
from scipy.special import stdtrit

from analysis.features.catalogue import FEATURES
from analysis.scoring.cohort.cases import Case
from analysis.scoring.cohort.sides import alternate_sides

COVERAGE = 0.95
FEWEST_CONTROLS = 10

Position = Literal["below", "within", "above"]
RangeKey = tuple[str, str, str, str]
"""The task, the kind of sensor, its place and the feature. It holds for either side."""


@dataclass(frozen=True, kw_only=True)
class Range:
    low: float
    high: float
    controls: int
    logarithmic: bool

    @classmethod
    def of(cls, values: Sequence[float], *, logarithmic: bool) -> "Range | None":
        """None for too few values, or for equal ones, which the range would give away."""
        count = len(values)
        if count < FEWEST_CONTROLS or min(values) == max(values):
            return None
        logarithmic = logarithmic and min(values) > 0
        scaled = np.log(values) if logarithmic else np.array(values)
        reach = stdtrit(count - 1, (1 + COVERAGE) / 2) * scaled.std(ddof=1) * sqrt(1 + 1 / count)
        low, high = map(exp if logarithmic else float, (scaled.mean() - reach, scaled.mean() + reach))
        return cls(low=low, high=high, controls=count, logarithmic=logarithmic) if low < high else None

    def position(self, value: float) -> Position:
        return "below" if value < self.low else "above" if value > self.high else "within"

    def offset(self, value: float) -> float:
        """From the middle, on a scale that has the range's ends at −1 and 1."""
        if self.logarithmic and value <= 0:
            return -np.inf
        low, high, at = map(log if self.logarithmic else float, (self.low, self.high, value))
        return (2 * at - low - high) / (high - low)


def ranges_of(controls: Sequence[Case], families: Collection[str]) -> dict[RangeKey, Range]:
    """From one sensor in one recording of each control. A mean of several would spread less than what it judges.

    A feature that only some have, such as a tremor's frequency, has no range: theirs would not be the controls'.
    """
    values: dict[RangeKey, dict[str, float]] = defaultdict(dict)
    for case in alternate_sides([case for case in controls if case.results.usable]):
        for source, name, value in case.results.usable_values():
            if source.place and FEATURES[name].family in families and FEATURES[name].modelled:
                values[str(case.results.task), source.kind, source.place, name].setdefault(case.subject, value)
    found = {
        key: Range.of(list(each.values()), logarithmic=FEATURES[key[3]].logarithmic) for key, each in values.items()
    }
    return {key: each for key in sorted(found) if (each := found[key])}
