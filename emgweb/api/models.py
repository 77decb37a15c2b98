"""Training, activating, downloading and uploading models."""

from collections.abc import Callable
from dataclasses import asdict
from functools import cache, cached_property
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.http import FileResponse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.quality.codes import FINDING_LABELS
from analysis.scoring.model.sharing import MAX_BYTES
from analysis.scoring.recipes import RECIPE_NAMES
from analysis.scoring.reference import REFERENCES
from emgweb.api.scoped import OfStudyFilter, ReadableViewSet, RecordSerializer, validated
from emgweb.jobs.models import Status
from emgweb.scoring import activation
from emgweb.scoring.cautions import changes_notice
from emgweb.scoring.choosing import may_read_report, notices_of
from emgweb.scoring.cohort import choose_cohort
from emgweb.scoring.models import Model, Origin
from emgweb.scoring.reference import use_reference
from emgweb.scoring.standing import Standing, State, standings
from emgweb.scoring.training import request_training
from emgweb.scoring.transfer import download, upload_model, why_no_download
from emgweb.studies.access import Right, require
from emgweb.studies.models import TASK_CHOICES

_COHORT = (
    *("study", "recipe", "positive", "negative", "tasks", "sites", "medication_state"),
    *("excluded_subjects", "excluded_findings"),
)


class CohortSerializer(RecordSerializer):
    recipe = serializers.ChoiceField(RECIPE_NAMES, required=False)
    tasks = serializers.ListField(
        child=serializers.ChoiceField(TASK_CHOICES),
        required=False,
        help_text="Left out, the study's only task or its examination.",
    )
    excluded_findings = serializers.ListField(
        child=serializers.ChoiceField(list(FINDING_LABELS.items())),
        required=False,
        help_text="A recording that has one of these quality findings, on any sensor, is left out.",
    )

    class Meta:
        model = Model
        fields: tuple[str, ...] = _COHORT


class TallySerializer(serializers.Serializer):
    tasks = serializers.ListField(child=serializers.ChoiceField(TASK_CHOICES))
    positive = serializers.IntegerField(help_text="Subjects with a usable recording.")
    control = serializers.IntegerField(help_text="The same of `negative`, whichever group that is.")
    shortfall = serializers.CharField(allow_null=True, help_text="Why training would be refused.")


class TalliesSerializer(serializers.Serializer):
    counts = TallySerializer(many=True, help_text="One for each task, or one for all where the recipe joins them.")
    unsuited = serializers.CharField(
        allow_null=True, help_text="Why the recipe would be refused, and which would suit."
    )


class HandoverSerializer(serializers.Serializer):
    id = serializers.UUIDField(source="model.pk")
    version = serializers.IntegerField(source="model.version")
    name = serializers.CharField(source="model")
    tasks = serializers.ListField(child=serializers.ChoiceField(TASK_CHOICES), help_text="Those that change hands.")


class StandingSerializer(serializers.Serializer):
    state = serializers.ChoiceField(State.choices)
    since = serializers.DateTimeField(allow_null=True)
    replaced = HandoverSerializer(many=True, help_text="The models that its last activation took tasks from.")
    replaced_by = HandoverSerializer(many=True, help_text="Those that have taken tasks from it since.")
    would_replace = HandoverSerializer(many=True, help_text="Those that activating it now would take tasks from.")


class NoticeSerializer(serializers.Serializer):
    code = serializers.CharField()
    message = serializers.CharField()


class ModelSerializer(CohortSerializer):
    active = serializers.BooleanField(read_only=True)
    headline = serializers.DictField(read_only=True, allow_null=True, help_text="The main figures and the warnings.")
    standing = serializers.SerializerMethodField(help_text="Whether it is or was in use, and in whose place.")
    notices = serializers.SerializerMethodField(help_text="What to know before choosing it, the gravest first.")
    no_download = serializers.SerializerMethodField(help_text="Why its file cannot be downloaded, or null.")
    credit = serializers.DictField(
        read_only=True, allow_null=True, help_text="Its data's title, source, terms and limits, as its file states."
    )

    class Meta(CohortSerializer.Meta):
        fields: tuple[str, ...] = (
            *("id", "version", *_COHORT, "seed", "permutations", "activate_when_trained", "status", "message"),
            *("progress", "active", "simulated", "headline", "code_version", "created_at", "finished_at"),
            *("withdrawn_subjects", "withdrawal_notice", "standing", "notices", "origin", "credit", "no_download"),
        )
        extra_kwargs = {"sites": {"write_only": True}, "excluded_subjects": {"write_only": True}}

    @cached_property
    def _standings(self) -> Callable[[UUID], dict[UUID, Standing]]:
        return cache(standings)

    @extend_schema_field(StandingSerializer)
    def get_standing(self, model: Model) -> dict[str, Any]:
        return StandingSerializer(self._standings(model.study_id)[model.pk]).data

    def get_no_download(self, model: Model) -> str | None:
        return why_no_download(model)

    @extend_schema_field(NoticeSerializer(many=True))
    def get_notices(self, model: Model) -> list[dict[str, str]]:
        return list(map(asdict, notices_of(model)))


def _ids() -> serializers.Field:
    return serializers.PrimaryKeyRelatedField(many=True, read_only=True, pk_field=serializers.UUIDField())


class CardSerializer(serializers.Serializer):
    sites = _ids()
    excluded_subjects = _ids()
    subjects = _ids()
    needs = serializers.DictField(allow_null=True)
    library_versions = serializers.DictField(child=serializers.CharField())


class ModelDetailSerializer(ModelSerializer):
    report = serializers.SerializerMethodField(help_text="The evaluation. Null if it names sites that you do not see.")
    card = serializers.SerializerMethodField(help_text="Its cohort, needs and versions. Null where `report` is hidden.")
    changes_notice = serializers.SerializerMethodField(help_text="Set once data that it learned from have changed.")

    class Meta(ModelSerializer.Meta):
        fields = (*ModelSerializer.Meta.fields, "changes_notice", "report", "card")

    def get_changes_notice(self, model: Model) -> str | None:
        return changes_notice(model)

    def get_report(self, model: Model) -> dict[str, Any] | None:
        return model.report if may_read_report(self.context["request"].user, model) else None

    @extend_schema_field(CardSerializer(allow_null=True))
    def get_card(self, model: Model) -> dict[str, Any] | None:
        return CardSerializer(model).data if may_read_report(self.context["request"].user, model) else None


class ModelUploadSerializer(RecordSerializer):
    file = serializers.FileField(help_text=f"A downloaded or saved model, of at most {MAX_BYTES // 10**6} MB.")

    class Meta:
        model = Model
        fields = ("study", "file")


class ReferenceSerializer(RecordSerializer):
    name = serializers.ChoiceField(list(REFERENCES), required=False, help_text="Left out, `wrist`.")

    class Meta:
        model = Model
        fields = ("study", "name")


class ModelFilter(OfStudyFilter):
    status = filters.ChoiceFilter(choices=Status.choices)
    origin = filters.ChoiceFilter(choices=Origin.choices)
    active = filters.BooleanFilter("active_for", lookup_expr="isnull", exclude=True)


class ModelViewSet(ReadableViewSet):
    """A study's models. A trained model never changes."""

    model = Model
    filterset_class = ModelFilter
    downloads = ("file",)

    def get_queryset(self) -> QuerySet:
        return super().get_queryset().prefetch_related("active_for")

    def get_serializer_class(self) -> type[ModelSerializer]:
        return ModelDetailSerializer if self.detail else ModelSerializer

    @extend_schema(responses={202: ModelSerializer})
    def create(self, request: Request) -> Response:
        """Train the study's next model from its stored features."""
        model = request_training(**validated(ModelSerializer, request), by=request.user)
        return self.located(model, status.HTTP_202_ACCEPTED)

    @extend_schema(request=CohortSerializer, responses=TalliesSerializer)
    @action(detail=False, methods=["post"])
    def cohort(self, request: Request) -> Response:
        """Count the subjects that such a model would learn from. Nothing is trained."""
        choice = validated(CohortSerializer, request)
        require(request.user, Right.TRAIN, choice["study"])
        cohort = choose_cohort(**choice)
        return Response(TalliesSerializer({"counts": cohort.tallies(), "unsuited": cohort.unsuited()}).data)

    @extend_schema(request=ModelUploadSerializer, responses={201: ModelSerializer})
    @action(detail=False, methods=["post"], parser_classes=[MultiPartParser])
    def upload(self, request: Request) -> Response:
        """Add a model that was trained elsewhere. It is not active, and its figures are its file's own claims."""
        model = upload_model(**validated(ModelUploadSerializer, request), by=request.user)
        return self.located(model, status.HTTP_201_CREATED)

    @extend_schema(request=ReferenceSerializer, responses=ModelSerializer)
    @action(detail=False, methods=["post"])
    def reference(self, request: Request) -> Response:
        """Activate the study's own copy of a model that ships with emgweb. `credit` gives its terms."""
        model = use_reference(**validated(ReferenceSerializer, request), by=request.user)
        return self.located(model, status.HTTP_200_OK)

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    @action(detail=True)
    def file(self, request: Request, **_: Any) -> FileResponse:
        """Its weights and figures over groups, without any subject's code or row. See `no_download`."""
        return download(self.get_object(), by=request.user)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def activate(self, request: Request, **_: Any) -> Response:
        """Score the study's recordings of its tasks with this model, earlier ones too. See `standing.replaced`."""
        activation.activate(self.get_object(), by=request.user)
        return self.retrieve(request)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def retire(self, request: Request, **_: Any) -> Response:
        """Stop using this model. Its scores are kept."""
        activation.retire(self.get_object(), by=request.user)
        return self.retrieve(request)
