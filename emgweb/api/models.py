"""Training and activating models."""

from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from emgweb.api.scoped import ReadableViewSet, RecordFilter, RecordSerializer
from emgweb.jobs.models import Status
from emgweb.recordings.models import TASK_CHOICES
from emgweb.scoring import activation
from emgweb.scoring.models import Model
from emgweb.scoring.training import request_training
from emgweb.studies.access import Right, may


class ModelSerializer(RecordSerializer):
    tasks = serializers.ListField(
        child=serializers.ChoiceField(TASK_CHOICES), required=False, help_text="Needed where the study has several."
    )
    active = serializers.BooleanField(read_only=True)

    class Meta:
        model = Model
        fields: tuple[str, ...] = (
            *("id", "study", "version", "recipe", "positive", "tasks", "seed", "activate_when_trained"),
            *("status", "message", "progress", "active", "simulated", "code_version", "created_at", "finished_at"),
        )


class ModelDetailSerializer(ModelSerializer):
    report = serializers.SerializerMethodField(help_text="The evaluation. It spans all sites, so site staff get null.")

    class Meta(ModelSerializer.Meta):
        fields = (*ModelSerializer.Meta.fields, "report")

    def get_report(self, model: Model) -> dict[str, Any] | None:
        return model.report if may(self.context["request"].user, Right.TRAIN, model) else None


class ModelFilter(RecordFilter):
    study = filters.UUIDFilter()
    status = filters.ChoiceFilter(choices=Status.choices)
    active = filters.BooleanFilter("active_for", lookup_expr="isnull", exclude=True)


class ModelViewSet(ReadableViewSet):
    """A study's models. A trained model never changes."""

    model = Model
    filterset_class = ModelFilter

    def get_queryset(self) -> QuerySet:
        return super().get_queryset().prefetch_related("active_for")

    def get_serializer_class(self) -> type[ModelSerializer]:
        return ModelDetailSerializer if self.detail else ModelSerializer

    @extend_schema(responses={202: ModelSerializer})
    def create(self, request: Request) -> Response:
        """Train the study's next model from its stored features."""
        form = self.get_serializer(data=request.data)
        form.is_valid(raise_exception=True)
        model = request_training(**form.validated_data, by=request.user)
        location = reverse("api:model-detail", [model.pk], request=request)
        return Response(self.get_serializer(model).data, status.HTTP_202_ACCEPTED, headers={"Location": location})

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def activate(self, request: Request, **_: Any) -> Response:
        """Score the study's recordings of its tasks with this model, earlier ones too."""
        activation.activate(self.get_object(), by=request.user)
        return self.retrieve(request)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def retire(self, request: Request, **_: Any) -> Response:
        """Stop using this model. Its scores are kept."""
        activation.retire(self.get_object(), by=request.user)
        return self.retrieve(request)
