"""Studies, sites, subjects, sessions and doses."""

from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_field, extend_schema_view
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from emgweb.api.motor_indices import ReadingsSerializer
from emgweb.api.protocols import ProtocolSerializer
from emgweb.api.scoped import (
    EditableViewSet,
    OfStudyFilter,
    PeriodFilter,
    RecordFilter,
    RecordSerializer,
    SitesStudyFilter,
    validated,
)
from emgweb.api.session_scores import SessionScoresMixin
from emgweb.api.timelines import (
    DrugQuery,
    MedicationResponseSerializer,
    SinceDoseSerializer,
    TimelineSerializer,
    WalkQuery,
    WalkSerializer,
)
from emgweb.recordings.walks import walk_of, walks_of
from emgweb.scoring.readings import readings_of
from emgweb.scoring.reference import create_study
from emgweb.scoring.responses import responses_of
from emgweb.scoring.timeline import timeline_of
from emgweb.studies.access import blinded_studies
from emgweb.studies.blinding import refuse_group
from emgweb.studies.dose_times import session_since_dose
from emgweb.studies.models import MedicationDose, Session, Site, Study, Subject
from emgweb.workflows.removal import remove_dose, remove_session

STAMPS = ("created_at", "updated_at")


class StudySerializer(ProtocolSerializer):
    reference_model = serializers.BooleanField(
        write_only=True,
        required=False,
        help_text="Of a new study: use the reference model `wrist`, on its non-commercial terms (CC BY-NC-SA 4.0).",
    )

    class Meta:
        model = Study
        fields = (
            *("id", "name", "description", "protocol", "full_protocol", "examination"),
            *("blinded", "requires_second_factor", "simulated", "reference_model", *STAMPS),
        )
        extra_kwargs: dict = {"name": {"validators": []}}

    def validate_reference_model(self, ticked: bool) -> bool:
        if self.instance:
            raise serializers.ValidationError("The study exists already. Use models/reference/, or retire the model.")
        return ticked

    def create(self, validated_data: dict[str, Any]) -> Study:
        ticked = validated_data.pop("reference_model", False)
        return create_study(Study(**validated_data), reference_model=ticked, by=self.context["request"].user)


class StudyFilter(RecordFilter):
    name = filters.CharFilter()


class StudyViewSet(EditableViewSet):
    """The studies of which you are a member. Only an administrator creates one."""

    model = Study
    serializer_class = StudySerializer
    filterset_class = StudyFilter


class SiteSerializer(RecordSerializer):
    class Meta:
        model = Site
        fields = ("id", "study", "name", "time_zone", *STAMPS)


class SiteViewSet(EditableViewSet):
    """The sites whose data you may see."""

    model = Site
    serializer_class = SiteSerializer
    filterset_class = OfStudyFilter


class SubjectSerializer(RecordSerializer):
    class Meta:
        model = Subject
        fields = ("id", "site", "code", "group", "sex", "birth_year", *STAMPS)
        extra_kwargs = {
            "group": {
                "allow_null": True,
                "help_text": "pd, control, unknown, or another name. Null if you are blinded; null changes nothing.",
            }
        }

    @cached_property
    def _blinded_in(self) -> set[UUID]:
        return set(blinded_studies(self.context["request"].user).values_list("pk", flat=True))

    def to_representation(self, instance: Subject) -> dict[str, Any]:
        hidden = {"group": None} if instance.site.study_id in self._blinded_in else {}
        return super().to_representation(instance) | hidden

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs.get("group") is None:
            attrs.pop("group", None)
        else:
            refuse_group(self.instance or Subject(site=attrs["site"]), attrs["group"], self.context["request"].user)
        return super().validate(attrs)


class SubjectFilter(RecordFilter):
    study = SitesStudyFilter()
    site = filters.UUIDFilter()
    code = filters.CharFilter()
    group = filters.CharFilter(method="of_group", help_text="Matches nobody in a study in which you are blinded.")

    def of_group(self, subjects: QuerySet, _: str, group: str) -> QuerySet:
        return subjects.filter(group=group).exclude(site__study__in=blinded_studies(self.request.user))


class SubjectViewSet(EditableViewSet):
    """Participants, known by a pseudonymous code."""

    model = Subject
    serializer_class = SubjectSerializer
    filterset_class = SubjectFilter
    more_parameters = ("drug", "recording")

    def get_queryset(self) -> QuerySet:
        return super().get_queryset().select_related("site")

    @extend_schema(parameters=[DrugQuery], responses=TimelineSerializer)
    @action(detail=True)
    def timeline(self, request: Request, **_: Any) -> Response:
        """The subject's visits, with their time since dose, scores and motor index, and the doses."""
        timeline = timeline_of(self.get_object(), request.user, drug=request.query_params.get("drug"))
        return Response(TimelineSerializer(timeline).data)

    @extend_schema(parameters=[DrugQuery], responses=MedicationResponseSerializer)
    @action(detail=True, url_path="medication-response")
    def medication_response(self, request: Request, **_: Any) -> Response:
        """The motor index and UPDRS-III against the hours since each dose, and what they tell."""
        responses = responses_of(self.get_object(), request.user, drug=request.query_params.get("drug"))
        return Response(MedicationResponseSerializer({"responses": responses}).data)

    @extend_schema(parameters=[WalkQuery], responses=WalkSerializer)
    @action(detail=True, url_path="running-sd")
    def running_sd(self, request: Request, **_: Any) -> Response:
        """The running SD of β along a free walk, in at most 600 points for each muscle, with the doses."""
        walks, query = walks_of(self.get_object(), request.user), validated(WalkQuery, request)
        if wanted := query.get("recording"):
            walks = walks.filter(pk=wanted)
        if (recording := walks.first()) is None:
            raise NotFound("The subject has no such analysed free walk.")
        return Response(WalkSerializer(walk_of(recording, drug=query.get("drug"))).data)


class SessionSerializer(RecordSerializer):
    since_dose = serializers.SerializerMethodField(help_text="The last dose in the 24 hours up to the visit's start.")

    class Meta:
        model = Session
        fields = (
            *("id", "subject", "label", "started_at", "started_on", "since_dose"),
            *("medication_state", "updrs_iii", "hoehn_yahr", "locked_at", *STAMPS),
        )

    @extend_schema_field(SinceDoseSerializer(allow_null=True))
    def get_since_dose(self, session: Session) -> dict[str, Any] | None:
        since = session_since_dose(session, drug=self.context["request"].query_params.get("drug"))
        return SinceDoseSerializer(since).data if since else None


class OfSubjectFilter(RecordFilter):
    study = SitesStudyFilter()
    site = filters.UUIDFilter("subject__site")
    subject = filters.UUIDFilter()


class SessionFilter(OfSubjectFilter):
    started = PeriodFilter("placed_at", help_text="A visit that has only a date counts as at noon.")

    class Meta:
        model = Session
        fields = ("medication_state", "label")


@extend_schema_view(list=extend_schema(parameters=[DrugQuery]), retrieve=extend_schema(parameters=[DrugQuery]))
class SessionViewSet(SessionScoresMixin, mixins.DestroyModelMixin, EditableViewSet):
    """Visits. Only one without recordings can be deleted."""

    model = Session
    serializer_class = SessionSerializer
    filterset_class = SessionFilter
    more_parameters = ("drug",)

    def get_queryset(self) -> QuerySet:
        return super().get_queryset().prefetch_related("subject__doses")

    def perform_destroy(self, instance: Session) -> None:
        remove_session(instance, by=self.request.user)

    @extend_schema(responses=ReadingsSerializer)
    @action(detail=True, url_path="motor-index")
    def motor_index(self, request: Request, **_: Any) -> Response:
        """One reading for each of the session's tasks that has an active motor index."""
        session = self.get_object()
        readings = readings_of(session.site.study, [session], request.user)[session.pk]
        return Response(ReadingsSerializer({"readings": readings}).data)


class MedicationDoseSerializer(RecordSerializer):
    class Meta:
        model = MedicationDose
        fields = ("id", "subject", "taken_at", "drug", "amount_mg", *STAMPS)


class MedicationDoseFilter(OfSubjectFilter):
    drug = filters.CharFilter(lookup_expr="iexact")
    taken = PeriodFilter("taken_at")


class MedicationDoseViewSet(mixins.DestroyModelMixin, EditableViewSet):
    """When a subject took which drug."""

    model = MedicationDose
    serializer_class = MedicationDoseSerializer
    filterset_class = MedicationDoseFilter

    def perform_destroy(self, instance: MedicationDose) -> None:
        remove_dose(instance, by=self.request.user)
