"""Uploading recordings and fetching their results."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from emgweb.api.errors import ErrorSerializer, NotReadyError
from emgweb.api.results import ResultsSerializer
from emgweb.api.scoped import FiniteField, ReadableViewSet, RecordFilter, RecordSerializer
from emgweb.jobs.models import Status
from emgweb.recordings.models import TASK_CHOICES, Recording
from emgweb.recordings.upload import correct, download_name, upload
from emgweb.scoring.current import current_score


def _rate() -> FiniteField:
    stored = Recording._meta.get_field("rate_hz")
    help_text = "In Hz, where the file states none."
    return FiniteField(
        source="rate_hz", required=False, allow_null=True, validators=stored.validators, help_text=help_text
    )


class RecordingSerializer(RecordSerializer):
    rate = _rate()
    status = serializers.ChoiceField(Status.choices, source="analysis.status", read_only=True)
    message = serializers.CharField(source="analysis.message", read_only=True, help_text="Why it failed or waits.")
    needs = serializers.ListField(
        child=serializers.CharField(), source="analysis.needs", read_only=True, help_text="rate, unit or channels."
    )
    simulated = serializers.BooleanField(source="analysis.simulated", read_only=True)

    class Meta:
        model = Recording
        fields: tuple[str, ...] = (
            *("id", "session", "task", "started_at", "rate", "unit", "channel_map"),
            *("status", "message", "needs", "simulated", "sha256", "size_bytes", "created_at", "updated_at"),
        )

    def store(self, record: Recording) -> Recording:
        return correct(record, by=self.context["request"].user)


class UploadSerializer(RecordSerializer):
    # An empty file is taken in like any other, and fails with its reason.
    file = serializers.FileField(allow_empty_file=True, help_text="Exactly as the device wrote it.")
    rate = _rate()

    class Meta:
        model = Recording
        fields = ("session", "task", "file", "started_at", "rate", "unit", "channel_map")


class AcceptedSerializer(RecordingSerializer):
    duplicate = serializers.SerializerMethodField(help_text="The session already had this file; this is that one.")

    class Meta(RecordingSerializer.Meta):
        fields = (*RecordingSerializer.Meta.fields, "duplicate")

    def get_duplicate(self, _: Recording) -> bool:
        return self.context["duplicate"]


class RecordingFilter(RecordFilter):
    study = filters.UUIDFilter("session__subject__site__study")
    site = filters.UUIDFilter("session__subject__site")
    subject = filters.UUIDFilter("session__subject")
    session = filters.UUIDFilter()
    task = filters.ChoiceFilter(choices=TASK_CHOICES)
    status = filters.ChoiceFilter("analysis__status", choices=Status.choices)
    sha256 = filters.CharFilter()


class RecordingViewSet(mixins.UpdateModelMixin, ReadableViewSet):
    """Recordings. Changing the task, rate, unit or channel map runs the analysis again and keeps the old one."""

    model = Recording
    serializer_class = RecordingSerializer
    filterset_class = RecordingFilter

    def get_queryset(self) -> QuerySet:
        return super().get_queryset().select_related("analysis").defer("analysis__results")

    @extend_schema(request={"multipart/form-data": UploadSerializer}, responses={202: AcceptedSerializer})
    def create(self, request: Request) -> Response:
        """Upload a file. Poll the address in `Location` until `status` is neither `queued` nor `running`."""
        form = UploadSerializer(data=request.data, context=self.get_serializer_context())
        form.is_valid(raise_exception=True)
        taken = upload(**form.validated_data, by=request.user)
        return Response(
            AcceptedSerializer(taken.recording, context={"duplicate": taken.duplicate}).data,
            status=status.HTTP_202_ACCEPTED,
            headers={"Location": reverse("api:recording-detail", [taken.recording.pk], request=request)},
        )

    @extend_schema(responses={200: ResultsSerializer, 409: ErrorSerializer})
    @action(detail=True)
    def results(self, request: Request, **_: Any) -> Response:
        """Steps, bursts, features and the score, once `status` is `done`."""
        analysis = self.get_object().analysis
        if analysis.status != Status.DONE:
            raise NotReadyError(f"There are no results: the status is {analysis.status}. {analysis.message}".strip())
        return Response(analysis.results | {"score": current_score(analysis)})

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    @action(detail=True)
    def file(self, request: Request, **_: Any) -> FileResponse:
        """The original, byte for byte."""
        recording = self.get_object()
        return FileResponse(
            recording.original.open("rb"),
            as_attachment=True,
            filename=download_name(recording),
            content_type="application/octet-stream",
        )

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=force or self.action == "file")
