"""Splitting a recording that holds several tasks."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from emgweb.api.audit import ActionViewSet
from emgweb.api.protocols import with_task
from emgweb.api.recordings import RecordingSerializer
from emgweb.api.scoped import FiniteField, VisibleRelation, validated
from emgweb.api.strictness import refuse_unknown
from emgweb.audit.viewing import note_viewed
from emgweb.recordings.models import Recording
from emgweb.recordings.parts import MOST_PARTS, Part, duration_of, splittable
from emgweb.recordings.proposed_parts import proposed_parts
from emgweb.studies.access import Right
from emgweb.studies.models import TASK_CHOICES, OwnTask
from emgweb.studies.protocol import tasks_of
from emgweb.workflows.splitting import split, undo_split


class PartSerializer(s.Serializer):
    start_s = FiniteField(help_text="From the file's first sample.")
    end_s = FiniteField()
    task = s.ChoiceField(TASK_CHOICES, required=False, help_text="Needed unless `own_task` is given.")
    own_task = VisibleRelation(queryset=OwnTask.objects.all(), required=False, allow_null=True)

    def to_internal_value(self, data: Any) -> Part:
        if isinstance(data, dict):  # A proposed part can be sent back as it came.
            refuse_unknown(data, ProposedPartSerializer().fields)
        return Part(**with_task(super().to_internal_value(data)))


class SplitSerializer(s.Serializer):
    parts = s.ListField(child=PartSerializer(), max_length=MOST_PARTS, help_text="They must not overlap.")


class ProposedPartSerializer(s.Serializer):
    start_s = s.FloatField()
    end_s = s.FloatField()
    task = s.ChoiceField(TASK_CHOICES, source="task.base", allow_null=True, help_text="Null if the label names none.")
    own_task = s.UUIDField(source="task.own.pk", allow_null=True)
    label = s.CharField(help_text="Of the file's mark at its start.")  # type: ignore[assignment]
    caution = s.CharField(allow_null=True)


class ProposalSerializer(s.Serializer):
    duration_s = s.FloatField()
    parts = ProposedPartSerializer(many=True)


class PartsSerializer(s.Serializer):
    parts = RecordingSerializer(many=True)


class SplitViewSet(ActionViewSet):
    queryset = Recording.objects.none()
    serializer_class = SplitSerializer

    @extend_schema(responses=ProposalSerializer)
    @action(detail=True, url_path="proposed-parts")
    def proposed_parts(self, request: Request, **_: Any) -> Response:
        """The parts that the file's marks suggest. Check them, and send those that are right to `split/`."""
        recording = self.find(Recording, Right.READ)
        note_viewed(request, [recording])
        analysis = splittable(recording)
        parts = proposed_parts(analysis, tasks_of(recording.site.study).values())
        return Response(ProposalSerializer({"duration_s": duration_of(analysis), "parts": parts}).data)

    @extend_schema(responses={202: PartsSerializer})
    @action(detail=True, methods=["post"])
    def split(self, request: Request, **_: Any) -> Response:
        """Make a recording of each part, to count in this one's place. Poll each as you would an upload."""
        whole = self.find(Recording, Right.ENTER_DATA)
        parts = split(whole, **validated(SplitSerializer, request), by=request.user)
        return Response(PartsSerializer({"parts": parts}).data, status.HTTP_202_ACCEPTED)

    @extend_schema(request=None, responses=RecordingSerializer)
    @action(detail=True, methods=["post"])
    def unsplit(self, request: Request, **_: Any) -> Response:
        """Delete the parts with their results and scores. The whole counts again."""
        return Response(RecordingSerializer(undo_split(self.find(Recording, Right.ENTER_DATA), by=request.user)).data)
