"""Where an analysis's features stand against the study's controls.

The range is a 95% prediction interval, from the controls' mean and SD. Unlike a percentile it is no one person's
value, which matters because it spans sites that the reader may not see; and it widens honestly when controls are few.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, log, sqrt
from typing import Literal

import numpy as np
from django.db.models import OuterRef, Subquery
from scipy.special import stdtrit

from analysis.features.catalogue import FEATURES
from analysis.scoring.cohort.cases import CONTROL
from emgweb.recordings.flat_features import FeatureKey
from emgweb.recordings.models import Analysis, Recording
from emgweb.recordings.usable import usable
from emgweb.studies.models import Subject

COVERAGE = 0.95
FEWEST_CONTROLS = 10
MOST_CONTROLS = 200
"""More would hardly move the range. Ids are random, so the first by id are a fair sample, and always the same."""

Position = Literal["below", "within", "above"]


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


@dataclass(frozen=True)
class ControlRanges:
    controls: int
    """Other control subjects with a usable recording of the task. Some may lack a given muscle or feature."""
    by_key: dict[FeatureKey, Range]


def control_ranges(analysis: Analysis) -> ControlRanges:
    """For each of its usable features that enough controls have, at the same place and side. Over all sites."""
    controls = _control_features(analysis)
    values = defaultdict(list)
    for features in controls:
        for text in features.keys() & analysis.features.keys():
            values[text].append(features[text])
    ranges = {}
    for text in sorted(values) if analysis.usable else ():
        key = FeatureKey.parse(text)
        # Two muscles that are both unknown need not be the same one.
        comparable = key.is_current and (key.place or key.kind == "body")
        if comparable and (found := Range.of(values[text], logarithmic=FEATURES[key.name].logarithmic)):
            ranges[key] = found
    return ControlRanges(len(controls), ranges)


def _control_features(analysis: Analysis) -> list[dict[str, float]]:
    """Of each control's newest usable recording. A mean of several would spread less than the one that it judges."""
    subject = analysis.recording.session.subject
    own = Recording.objects.filter(
        usable("analysis"),
        session__subject=OuterRef("pk"),
        task=analysis.parameters.task,
        analysis__feature_version=analysis.feature_version,
        analysis__simulated=analysis.simulated,
    )
    newest = (
        Subject.objects.filter(site__study=subject.site.study_id, group=CONTROL)
        .exclude(pk=subject.pk)
        .annotate(newest=Subquery(own.order_by("-created_at", "id").values("analysis")[:1]))
        .filter(newest__isnull=False)
        .order_by("pk")
        .values_list("newest", flat=True)
    )
    chosen = Analysis.objects.filter(pk__in=list(newest[:MOST_CONTROLS]))
    return list(chosen.order_by("pk").values_list("features", flat=True))
