"""Uploading recordings and fetching their results."""

from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from emgweb.api.analyses import AnalysisSerializer, ExclusionsField
from emgweb.api.channels import ChannelMapField, ChannelsSerializer
from emgweb.api.control_ranges import ControlRangesSerializer, control_ranges_to_json
from emgweb.api.errors import NotReadyError
from emgweb.api.protocols import with_task
from emgweb.api.results import ResultsSerializer
from emgweb.api.scoped import FiniteField, ReadableViewSet, RecordFilter, RecordSerializer, SitesStudyFilter, validated
from emgweb.api.scores import GivenScoreSerializer
from emgweb.base.person import Person
from emgweb.jobs.models import Status
from emgweb.recordings.mapping import mapping_of
from emgweb.recordings.models import BULKY, Analysis, Recording
from emgweb.recordings.montages import correct_and_save_montage
from emgweb.recordings.stored import results_of
from emgweb.recordings.upload import correct, download_name, upload
from emgweb.scoring.history import given_to_recording, score_of, shown_for_recording
from emgweb.studies.models import TASK_CHOICES


def _rate() -> FiniteField:
    stored = Recording._meta.get_field("rate_hz")
    help_text = "In Hz, where the file states none."
    return FiniteField(
        source="rate_hz", required=False, allow_null=True, validators=stored.validators, help_text=help_text
    )


class RecordingSerializer(RecordSerializer):
    rate = _rate()
    channel_map = ChannelMapField(required=False)
    exclusions = ExclusionsField(required=False, help_text="The whole list. Send it without one to undo that one.")
    save_montage = serializers.BooleanField(
        write_only=True, required=False, help_text="Keep these answers for the site's other files of this layout."
    )
    status = serializers.ChoiceField(Status.choices, source="last_analysis.status", read_only=True)
    message = serializers.CharField(source="last_analysis.message", read_only=True, help_text="Why it failed or waits.")
    needs = serializers.ListField(
        child=serializers.CharField(), source="last_analysis.needs", read_only=True, help_text="rate, unit or channels."
    )
    simulated = serializers.BooleanField(source="last_analysis.simulated", read_only=True)

    class Meta:
        model = Recording
        fields: tuple[str, ...] = (
            *("id", "session", "task", "own_task", "started_at", "rate", "unit", "channel_map", "exclusions"),
            "save_montage",
            *("status", "message", "needs", "simulated", "sha256", "size_bytes", "created_at", "updated_at"),
            *("split_at", "whole", "start_s", "end_s"),
        )

    def update(self, instance: Any, validated_data: dict[str, Any]) -> Any:
        validated_data.pop("save_montage", None)
        # Whichever of the two was changed decides. A client that knows no own tasks can then still correct the task.
        other_task = validated_data.get("task", instance.task) != instance.task
        own = validated_data.get("own_task", instance.own_task)
        if own == instance.own_task and other_task:
            validated_data["own_task"] = None
        elif own and not other_task:
            validated_data["task"] = own.base
        return super().update(instance, validated_data)

    def store(self, record: Recording) -> Recording:
        save = correct_and_save_montage if self.validated_data.get("save_montage") else correct
        return save(record, by=self.context["request"].user)


class UploadSerializer(RecordSerializer):
    # An empty file is taken in like any other, and fails with its reason.
    file = serializers.ListField(
        child=serializers.FileField(allow_empty_file=True),
        allow_empty=False,
        help_text="Exactly as the device wrote it. Repeat the part for a recording of several files.",
    )
    channel_map = ChannelMapField(required=False)
    rate = _rate()

    class Meta:
        model = Recording
        fields = ("session", "task", "own_task", "file", "started_at", "rate", "unit", "channel_map")
        extra_kwargs = {"task": {"required": False, "help_text": "Needed unless `own_task` is given."}}

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        return with_task(attrs)


class AcceptedSerializer(RecordingSerializer):
    duplicate = serializers.SerializerMethodField(help_text="The session already had this file; this is that one.")

    class Meta(RecordingSerializer.Meta):
        fields = (*RecordingSerializer.Meta.fields, "duplicate")

    def get_duplicate(self, _: Recording) -> bool:
        return self.context["duplicate"]


class RecordingFilter(RecordFilter):
    study = SitesStudyFilter()
    site = filters.UUIDFilter("session_site")
    subject = filters.UUIDFilter("session__subject")
    session = filters.UUIDFilter()
    task = filters.ChoiceFilter(choices=TASK_CHOICES)
    own_task = filters.UUIDFilter()
    status = filters.ChoiceFilter("analysis__status", choices=Status.choices)
    sha256 = filters.CharFilter()
    whole = filters.UUIDFilter(help_text="The parts of this recording.")
    split = filters.BooleanFilter(
        "split_at",
        lookup_expr="isnull",
        exclude=True,
        help_text="True lists the split wholes, which are else left out.",
    )


def _require_done(analysis: Analysis | None) -> None:
    if analysis is None:
        raise NotReadyError(
            "The recording is split, and its parts have the results. List them with the filter `whole`."
        )
    if analysis.status != Status.DONE:
        raise NotReadyError(f"There are no results: the status is {analysis.status}. {analysis.message}".strip())


def _results(analysis: Analysis, user: Person) -> Response:
    _require_done(analysis)
    # Through the library, which adds the keys that an earlier release did not store.
    return Response(results_of(analysis).to_json() | {"score": score_of(analysis, user).to_json()})


class RecordingViewSet(mixins.UpdateModelMixin, ReadableViewSet):
    """Recordings. Changing the task, rate, unit, channel map or exclusions analyses it again and keeps the old run."""

    model = Recording
    serializer_class = RecordingSerializer
    filterset_class = RecordingFilter
    downloads = ("file",)

    def get_queryset(self) -> QuerySet:
        rows = super().get_queryset().select_related("analysis").defer(*(f"analysis__{name}" for name in BULKY))
        # A client that knows nothing of splits must not meet the same signal twice.
        wholes_too = self.action != "list" or self.request.query_params.get("split", "").lower() in ("true", "1")
        return rows if wholes_too else rows.filter(split_at=None)

    @extend_schema(request={"multipart/form-data": UploadSerializer}, responses={202: AcceptedSerializer})
    def create(self, request: Request) -> Response:
        """Upload a file. Poll the address in `Location` until `status` is neither `queued` nor `running`."""
        taken = upload(**validated(UploadSerializer, request), by=request.user)
        return Response(
            AcceptedSerializer(taken.recording, context={"duplicate": taken.duplicate}).data,
            status=status.HTTP_202_ACCEPTED,
            headers={"Location": reverse("api:recording-detail", [taken.recording.pk], request=request)},
        )

    @extend_schema(responses=ResultsSerializer)
    @action(detail=True)
    def results(self, request: Request, **_: Any) -> Response:
        """Steps, bursts, features and the score, once `status` is `done`."""
        return _results(self.get_object().analysis, request.user)

    @extend_schema(responses=ControlRangesSerializer)
    @action(detail=True, url_path="control-ranges")
    def control_ranges(self, request: Request, **_: Any) -> Response:
        """Each feature against the study's other controls, over all sites, for the same task, place and side.

        While they are too few, against those of the reference model, if the study has switched it on.
        """
        analysis = self.get_object().analysis
        _require_done(analysis)
        return Response(control_ranges_to_json(analysis, request.user))

    @extend_schema(responses=ChannelsSerializer)
    @action(detail=True)
    def channels(self, request: Request, **_: Any) -> Response:
        """What the file says of each channel, what each is taken as, and a preview."""
        mapping = mapping_of(self.get_object())
        if mapping is None:
            raise NotReadyError("The file has not been read, so its channels are not known.")
        return Response(ChannelsSerializer(mapping).data)

    @extend_schema(responses=AnalysisSerializer(many=True), filters=False)
    @action(detail=True)
    def analyses(self, request: Request, **_: Any) -> Response:
        """Every run on this recording, newest first."""
        runs = self.paginate_queryset(self.get_object().analyses.defer(*BULKY, "description"))
        return self.get_paginated_response(AnalysisSerializer(runs, many=True).data)

    @extend_schema(responses=ResultsSerializer)
    @action(detail=True, url_path="analyses/<uuid:analysis_id>/results")
    def analysis_results(self, request: Request, analysis_id: UUID, **_: Any) -> Response:
        """The results of one run. An earlier run has the last score that it was given."""
        return _results(get_object_or_404(self.get_object().analyses, pk=analysis_id), request.user)

    @extend_schema(responses=GivenScoreSerializer(many=True), filters=False)
    @action(detail=True)
    def scores(self, request: Request, **_: Any) -> Response:
        """Every score that any model has given this recording, newest first."""
        recording = self.get_object()
        given = self.paginate_queryset(given_to_recording(recording, request.user)) or []
        return self.get_paginated_response(
            [each.to_given_json() | {"analysis": each.analysis_id} for each in shown_for_recording(recording, given)]
        )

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
