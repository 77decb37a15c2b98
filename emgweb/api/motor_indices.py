"""Fitting and activating the motor index's basis, and the shape of its readings."""

from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from emgweb.api.scoped import OfStudyFilter, ReadableViewSet, RecordSerializer, validated
from emgweb.api.scores import ScoreCautionSerializer
from emgweb.scoring.index_cautions import index_changes_notice
from emgweb.scoring.models import IndexBasis
from emgweb.scoring.motor_index import activate_index, fit_index, retire_index
from emgweb.studies.access import sees_all_sites
from emgweb.studies.models import TASK_CHOICES


class ReadingSerializer(s.Serializer):
    basis = s.UUIDField(source="basis.pk", help_text="Values under different bases are not comparable.")
    version = s.IntegerField(source="basis.version")
    task = s.ChoiceField(TASK_CHOICES, source="basis.task")
    simulated = s.BooleanField(source="basis.simulated", help_text="The basis was fitted on simulated data.")
    index = s.FloatField(source="reading.index", allow_null=True, help_text="Higher is more parkinsonian.")
    withheld = s.CharField(source="reading.withheld", allow_null=True, help_text="Why there is no index.")
    sensors = s.ListField(source="reading.sensors", child=s.CharField(), help_text="Compare only like with like.")
    notes = s.ListField(source="reading.notes", child=s.CharField())
    cautions = ScoreCautionSerializer(
        many=True, help_text="Of the basis: `training_subject_withdrew` or `training_data_changed`."
    )


class ReadingsSerializer(s.Serializer):
    readings = ReadingSerializer(many=True)


class MotorIndexSerializer(RecordSerializer):
    activate = s.BooleanField(write_only=True, required=False, help_text="Put it to use at once.")
    headline = s.DictField(read_only=True, help_text="The main figures and the warnings.")
    changes_notice = s.SerializerMethodField(help_text="Set once data that it was fitted on have changed.")

    class Meta:
        model = IndexBasis
        fields: tuple[str, ...] = (
            *("id", "study", "version", "task", "activate", "active"),
            *("simulated", "headline", "code_version", "withdrawn_subjects", "withdrawal_notice", "changes_notice"),
            "created_at",
        )

    def get_changes_notice(self, basis: IndexBasis) -> str | None:
        return index_changes_notice(basis)


class MotorIndexDetailSerializer(MotorIndexSerializer):
    fitted = s.SerializerMethodField(help_text="Features, loadings and warnings. Null unless you see all sites.")

    class Meta(MotorIndexSerializer.Meta):
        fields = (*MotorIndexSerializer.Meta.fields, "fitted")

    def get_fitted(self, basis: IndexBasis) -> dict[str, Any] | None:
        return basis.fitted if sees_all_sites(self.context["request"].user, basis.study) else None


class MotorIndexFilter(OfStudyFilter):
    task = filters.ChoiceFilter(choices=TASK_CHOICES)
    active = filters.BooleanFilter()


class MotorIndexViewSet(ReadableViewSet):
    """The versions of a study's motor index. One is active for each task, and none is ever refitted."""

    model = IndexBasis
    filterset_class = MotorIndexFilter

    def get_serializer_class(self) -> type[MotorIndexSerializer]:
        return MotorIndexDetailSerializer if self.detail else MotorIndexSerializer

    @extend_schema(responses={201: MotorIndexSerializer})
    def create(self, request: Request) -> Response:
        """Fit the next version on the study's analysed recordings of `elbow_hold` or `rest`."""
        basis = fit_index(**validated(MotorIndexSerializer, request), by=request.user)
        return self.located(basis, status.HTTP_201_CREATED)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def activate(self, request: Request, **_: Any) -> Response:
        """Read every session of its task with this version."""
        activate_index(self.get_object(), by=request.user)
        return self.retrieve(request)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def retire(self, request: Request, **_: Any) -> Response:
        """Stop using this version."""
        retire_index(self.get_object(), by=request.user)
        return self.retrieve(request)
