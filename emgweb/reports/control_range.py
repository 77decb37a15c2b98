"""Where an analysis's features stand against the study's controls or, until it has enough, a reference model's."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, partial

from django.db.models import OuterRef, Subquery

from analysis.errors import InputError
from analysis.features.catalogue import FEATURES
from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.cohort.ranges import Range
from analysis.tasks import Task
from emgweb.base.person import Person
from emgweb.recordings.flat_features import FeatureKey
from emgweb.recordings.models import Analysis, Recording
from emgweb.recordings.usable import usable
from emgweb.scoring.cases import case_of
from emgweb.scoring.models import Model, Origin
from emgweb.scoring.scores import loaded
from emgweb.scoring.standing import State, standing_of
from emgweb.studies.access import is_blinded
from emgweb.studies.models import Subject

MOST_CONTROLS = 200
"""More would hardly move the range. Ids are random, so the first by id are a fair sample, and always the same."""


@dataclass(frozen=True)
class ControlRanges:
    controls: int
    """The study's other control subjects with a usable recording of the task. Some may lack a muscle or feature."""
    by_key: dict[FeatureKey, Range]
    reference: Model | None = None
    """The model whose controls give every one of the ranges, where the study's own give none."""


def ranges_for(subject: Subject, user: Person) -> Callable[[Analysis], ControlRanges]:
    """For several of a subject's analyses. The blinded get none: a range's size tells whether it left out a control."""
    return (lambda _: ControlRanges(0, {})) if is_blinded(user, subject.site.study) else _Controls(subject).ranges


def control_ranges(analysis: Analysis) -> ControlRanges:
    """For each of its usable features that enough controls have, at the same place and side. Over all sites."""
    return _Controls(analysis.recording.session.subject).ranges(analysis)


class _Controls:
    """Those that one subject is compared with. They are read once for each task."""

    def __init__(self, subject: Subject) -> None:
        self._study_id = subject.site.study_id
        self._features = cache(partial(_control_features, subject))

    def ranges(self, analysis: Analysis) -> ControlRanges:
        controls = self._features(analysis.parameters.task, analysis.feature_version, simulated=analysis.simulated)
        if not analysis.usable:
            return ControlRanges(len(controls), {})
        if own := _own_ranges(analysis, controls):
            return ControlRanges(len(controls), own)
        for model in self._references:
            if analysis.parameters.task in model.tasks and (ranges := _reference_ranges(analysis, model)):
                return ControlRanges(len(controls), ranges, model)
        return ControlRanges(len(controls), {})

    @cached_property
    def _references(self) -> list[Model]:
        """Also one that is replaced, since a model takes fewer controls than a range. Retiring switches it off."""
        models = Model.objects.filter(study=self._study_id, origin=Origin.REFERENCE)
        return [model for model in models if standing_of(model).state in (State.ACTIVE, State.REPLACED)]


def _own_ranges(analysis: Analysis, controls: list[dict[str, float]]) -> dict[FeatureKey, Range]:
    values = defaultdict(list)
    for features in controls:
        for text in features.keys() & analysis.features.keys():
            values[text].append(features[text])
    ranges = {}
    for text in sorted(values):
        key = FeatureKey.parse(text)
        # Two muscles that are both unknown need not be the same one.
        comparable = key.is_current and (key.place or key.kind == "body")
        if comparable and (found := Range.of(values[text], logarithmic=FEATURES[key.name].logarithmic)):
            ranges[key] = found
    return ranges


def _reference_ranges(analysis: Analysis, model: Model) -> dict[FeatureKey, Range]:
    """Only of features that were computed as the model's were, in a recording that is like its own."""
    try:
        trained = loaded(model)
    except (InputError, FileNotFoundError):
        return {}  # Its score says so, on the same page.
    if trained.feature_version != analysis.feature_version:
        return {}
    # A wrong unit, or another filter, would put a healthy person outside every range.
    if not trained.resembles(case_of(analysis)):
        return {}
    return {
        key: found
        for key in map(FeatureKey.parse, sorted(analysis.features))
        if key.is_current
        and key.version == trained.family_versions.get(FEATURES[key.name].family)
        and (found := trained.control_ranges.get((str(analysis.parameters.task), key.kind, key.place, key.name)))
    }


def _control_features(subject: Subject, task: Task, version: int | None, *, simulated: bool) -> list[dict[str, float]]:
    """Of each control's newest usable recording. A mean of several would spread less than the one that it judges."""
    own = Recording.objects.filter(
        usable("analysis"),
        session__subject=OuterRef("pk"),
        task=task,
        analysis__feature_version=version,
        analysis__simulated=simulated,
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
