"""A study's summary, and its features compared between groups or sites."""

from typing import Any

from django.core.exceptions import ValidationError
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from emgweb.api.protocols import with_task
from emgweb.api.scoped import VisibleRelation, validated
from emgweb.reports.attention import incomplete_visits, missing_tasks, troubled_recordings
from emgweb.reports.comparison import compare, subject_values
from emgweb.reports.comparison_cautions import FEW_SUBJECTS
from emgweb.reports.contrast import FACTORS, STATES, Contrast
from emgweb.reports.summary import KEPT_S, summarize
from emgweb.studies.access import visible
from emgweb.studies.models import TASK_CHOICES, OwnTask, Session, Study
from emgweb.studies.protocol import StudyTask, protocol_of

_NEWEST = 100


def _pair(help_text: str) -> s.ListField:
    return s.ListField(child=s.FloatField(), min_length=2, max_length=2, allow_null=True, help_text=help_text)


class QualityCountsSerializer(s.Serializer):
    passed = s.IntegerField()
    warned = s.IntegerField(help_text="Usable, with a warning.")
    unusable = s.IntegerField(help_text="Failed the quality check.")
    failed = s.IntegerField(help_text="Could not be analysed.")
    needs_input = s.IntegerField()
    pending = s.IntegerField()


class StudyCountsSerializer(s.Serializer):
    subjects = s.IntegerField()
    groups = s.DictField(child=s.IntegerField(), help_text="Subjects by group. Empty if you are blinded.")
    sessions = s.IntegerField()
    recordings = s.IntegerField()
    quality = QualityCountsSerializer()


class SiteCountsSerializer(StudyCountsSerializer):
    id = s.UUIDField()
    name = s.CharField()


class TroubledRecordingSerializer(s.Serializer):
    id = s.UUIDField()
    session = s.UUIDField(source="session_id")
    task = s.ChoiceField(TASK_CHOICES)
    own_task = s.UUIDField(source="own_task_id", allow_null=True)
    status = s.CharField(source="analysis.status", help_text="`done` means that it failed the quality check.")
    message = s.CharField(source="analysis.message")


class IncompleteSessionSerializer(s.Serializer):
    id = s.UUIDField()
    missing = s.ListField(child=s.ChoiceField(TASK_CHOICES))
    missing_own_tasks = s.ListField(child=s.UUIDField())


class AttentionSerializer(s.Serializer):
    recording_count = s.IntegerField()
    recordings = TroubledRecordingSerializer(many=True, help_text=f"The newest {_NEWEST}.")
    session_count = s.IntegerField()
    sessions = IncompleteSessionSerializer(many=True, help_text=f"The newest {_NEWEST}.")


class StudySummarySerializer(s.Serializer):
    simulated = s.BooleanField(help_text="The study's subjects are simulated.")
    counted_at = s.DateTimeField(help_text=f"Of `sites` and `total`: in a large study up to {KEPT_S} s ago.")
    sites = SiteCountsSerializer(many=True)
    total = StudyCountsSerializer(help_text="Over the sites that you may see.")
    attention = AttentionSerializer()


class ContrastSerializer(s.Serializer):
    task = s.ChoiceField(TASK_CHOICES, required=False, help_text="With the study's own tasks that are based on it.")
    own_task = VisibleRelation(queryset=OwnTask.objects.all(), required=False, help_text="Keep to this one of those.")
    by = s.ChoiceField(FACTORS, default="group")
    first = s.CharField(default="pd", help_text="A group's name, or a site's id.")
    second = s.CharField(default="control")
    within = s.CharField(default="", help_text="Keep to one site (its id) for groups, or to one group for sites.")
    medication_state = s.ChoiceField(STATES, default="", help_text="Keep only such visits, and all of the controls'.")
    pool_sides = s.BooleanField(default=False, help_text="Take left and right as one feature, with the side `*`.")
    pool_muscles = s.BooleanField(default=False, help_text="Take all EMG channels' muscles as one, with the place `*`.")
    feature = s.CharField(default="", help_text="A feature's `key`, to get each subject's value too.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        return with_task(attrs)


class SpreadSerializer(s.Serializer):
    subjects = s.IntegerField(help_text="Those who have a value.")
    median = s.FloatField(allow_null=True)
    quartiles = _pair("The first and the third.")


class ComparedFeatureSerializer(s.Serializer):
    key = s.CharField(help_text="`kind:place:side:name`.")
    name = s.CharField(source="feature.name")
    unit = s.CharField(source="feature.unit")
    first = SpreadSerializer(source="difference.first")
    second = SpreadSerializer(source="difference.second")
    effect = s.FloatField(source="difference.effect", allow_null=True, help_text="Cliff's delta; + if first is higher.")
    interval = s.ListField(
        source="difference.interval", child=s.FloatField(), allow_null=True, help_text="95%, not adjusted."
    )
    p = s.FloatField(source="difference.p", allow_null=True, help_text="Mann-Whitney, two-sided. Null if untested.")
    p_adjusted = s.FloatField(source="difference.p_adjusted", allow_null=True, help_text="Benjamini-Hochberg.")
    few_subjects = s.BooleanField(help_text=f"It is tested, but with fewer than {FEW_SUBJECTS} subjects on one side.")


class ComparedSideSerializer(s.Serializer):
    subjects = s.IntegerField()
    sessions = s.IntegerField()
    recordings = s.IntegerField()


class CautionSerializer(s.Serializer):
    code = s.CharField()
    message = s.CharField()


class SubjectValueSerializer(s.Serializer):
    subject = s.UUIDField()
    level = s.CharField(help_text="The subject's group or site.")
    value = s.FloatField()


class FeatureComparisonSerializer(s.Serializer):
    first = ComparedSideSerializer()
    second = ComparedSideSerializer()
    unusable = s.IntegerField(help_text="Recordings left out for their quality.")
    outdated = s.IntegerField(help_text="Recordings left out until they are analysed again.")
    simulated = s.BooleanField()
    cautions = CautionSerializer(many=True)
    tested = s.IntegerField(help_text="The number of features over which p is adjusted.")
    features = ComparedFeatureSerializer(many=True)
    values = SubjectValueSerializer(many=True, allow_null=True, help_text="Null unless `feature` is given.")


def _incomplete(visit: Session, protocol: list[StudyTask]) -> dict[str, Any]:
    missing = missing_tasks(visit, protocol)
    return {
        "id": visit.pk,
        "missing": [task.key for task in missing if not task.own],
        "missing_own_tasks": [task.key for task in missing if task.own],
    }


class OverviewViewSet(viewsets.GenericViewSet):
    lookup_url_kwarg = "id"
    lookup_value_converter = "uuid"
    queryset = Study.objects.none()
    filter_backends = ()

    def get_queryset(self) -> Any:
        return visible(Study, self.request.user)

    @extend_schema(responses=StudySummarySerializer)
    @action(detail=True)
    def summary(self, request: Request, **_: Any) -> Response:
        """Enrolment and quality at each site that you may see, and what needs attention there."""
        study = self.get_object()
        recordings, visits = troubled_recordings(study, request.user), incomplete_visits(study, request.user)
        protocol = protocol_of(study)
        attention = {
            "recording_count": recordings.count(),
            "recordings": recordings[:_NEWEST],
            "session_count": visits.count(),
            "sessions": [_incomplete(visit, protocol) for visit in visits[:_NEWEST]],
        }
        summary = vars(summarize(study, request.user)) | {"simulated": study.simulated, "attention": attention}
        return Response(StudySummarySerializer(summary).data)

    @extend_schema(parameters=[ContrastSerializer], responses=FeatureComparisonSerializer)
    @action(detail=True)
    def comparison(self, request: Request, **_: Any) -> Response:
        """Every feature of a task between two groups or two sites, with one value for each subject."""
        study, query = self.get_object(), validated(ContrastSerializer, request)
        key = query.pop("feature")
        contrast = Contrast(study=study, user=request.user, **query)
        found = compare(contrast)
        row = next((row for row in found.features if row.key == key), None)
        if key and not row:
            raise ValidationError({"feature": "Give the `key` of one of this comparison's features."})
        more = {"tested": found.tested, "values": subject_values(contrast, row) if row else None}
        return Response(FeatureComparisonSerializer(vars(found) | more).data)
