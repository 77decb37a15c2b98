"""External validations of models, and ratings as targets."""

from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.scoring.rating import SCALES
from emgweb.api.scoped import OfStudyFilter, ReadableViewSet, RecordSerializer, VisibleRelation, validated
from emgweb.evaluations.models import Entry, Evaluation
from emgweb.evaluations.notices import notices
from emgweb.evaluations.requesting import request_evaluation
from emgweb.jobs.models import Status
from emgweb.scoring.models import Model
from emgweb.studies.access import Right, may, require_all_sites, sees_all_sites, visible
from emgweb.studies.models import TASK_CHOICES


class EvaluationSerializer(RecordSerializer):
    model = VisibleRelation(
        queryset=Model.objects.all(),
        required=False,
        allow_null=True,
        help_text="The model to validate, of any study. Null in a reply if you may not read it.",
    )
    target = serializers.ChoiceField(list(SCALES), required=False, allow_blank=True, help_text="The rating to predict.")
    groups = serializers.ListField(
        child=serializers.CharField(max_length=32),
        required=False,
        max_length=32,
        help_text="For a model, the patients and then the comparator; left out, its own. For a rating, those who "
        "count; left out, `pd`.",
    )
    tasks = serializers.ListField(
        child=serializers.ChoiceField(TASK_CHOICES),
        required=False,
        help_text="Only for a rating. Left out, those that most subjects did.",
    )
    question = serializers.CharField(read_only=True, help_text="What it evaluates, in words.")
    headline = serializers.DictField(read_only=True, allow_null=True, help_text="Verdict, main figures and warnings.")

    class Meta:
        model = Evaluation
        fields: tuple[str, ...] = (
            *("id", "study", "number", "question", "model", "reference", "target", "groups", "tasks", "sites"),
            *("medication_state", "seed", "permutations", "status", "message", "progress", "simulated", "headline"),
            *("withdrawn_subjects", "removed_recordings", "code_version", "created_at", "finished_at"),
        )
        extra_kwargs = {"sites": {"write_only": True}}

    def to_representation(self, instance: Evaluation) -> dict[str, Any]:
        shown, model = super().to_representation(instance), instance.model
        if model and model.study_id != instance.study_id and not may(self.context["request"].user, Right.READ, model):
            shown["model"] = None
        return shown


class EvaluationDetailSerializer(EvaluationSerializer):
    notices = serializers.SerializerMethodField(help_text="What has happened to its data since.")
    report = serializers.SerializerMethodField(help_text="Figures over groups. Null unless you see all sites.")

    class Meta(EvaluationSerializer.Meta):
        fields = (*EvaluationSerializer.Meta.fields, "notices", "report")

    def get_notices(self, evaluation: Evaluation) -> list[str]:
        return notices(evaluation)

    def get_report(self, evaluation: Evaluation) -> dict[str, Any] | None:
        return evaluation.report if sees_all_sites(self.context["request"].user, evaluation.study) else None


class EvaluationEntrySerializer(RecordSerializer):
    session = serializers.UUIDField(source="recording.session_id", read_only=True, allow_null=True)

    class Meta:
        model = Entry
        fields = ("subject", "session", "recording", "group", "outcome", "code", "message", "rating", "predicted")


class EvaluationFilter(OfStudyFilter):
    status = filters.ChoiceFilter(choices=Status.choices)
    model = filters.UUIDFilter(method="of_model")

    def of_model(self, rows: QuerySet, _: str, pk: Any) -> QuerySet:
        return rows.filter(model__in=visible(Model, self.request.user).filter(pk=pk))


class EvaluationViewSet(ReadableViewSet):
    """A study's validations of frozen models, and its tests of how well the recordings predict a rating."""

    model = Evaluation
    filterset_class: Any = EvaluationFilter

    def get_queryset(self) -> QuerySet:
        return super().get_queryset().select_related("model").defer("model__report")

    def get_serializer_class(self) -> type[EvaluationSerializer]:
        return EvaluationDetailSerializer if self.detail else EvaluationSerializer

    @extend_schema(responses={202: EvaluationSerializer})
    def create(self, request: Request) -> Response:
        """Queue one, of `model`, `reference` or `target`. Poll it until it is `done` or has `failed`."""
        evaluation = request_evaluation(**validated(EvaluationSerializer, request), by=request.user)
        return self.located(evaluation, status.HTTP_202_ACCEPTED)

    @extend_schema(responses=EvaluationEntrySerializer(many=True))
    @action(detail=True, filterset_class=None)
    def entries(self, request: Request, **_: Any) -> Response:
        """What became of each recording, with its visit's rating and prediction. For those who see all sites."""
        evaluation = self.get_object()
        require_all_sites(request.user, evaluation.study)
        rows = visible(Entry, request.user).filter(evaluation=evaluation).select_related("recording")
        return self.get_paginated_response(EvaluationEntrySerializer(self.paginate_queryset(rows), many=True).data)
