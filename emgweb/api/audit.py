"""The audit trail, locking a session, removing a recording, and withdrawing a subject."""

from typing import Any

from django.db.models import QuerySet
from django.http import StreamingHttpResponse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from emgweb.api.scoped import OfStudyFilter, PeriodFilter, ReadableViewSet, validated
from emgweb.api.studies import SessionSerializer
from emgweb.audit.models import Event
from emgweb.recordings.models import Recording
from emgweb.reports.audit_trail import export_trail, search, visible_events
from emgweb.studies.access import R, Right, require, visible
from emgweb.studies.locking import LOCK, LONGEST_REASON, lock_session, unlock_session
from emgweb.studies.models import Session, Subject
from emgweb.workflows.removal import remove_recording
from emgweb.workflows.withdrawal import withdraw


class AuditEventSerializer(serializers.ModelSerializer):
    subject_code = serializers.CharField(allow_null=True, read_only=True, help_text="Null once the subject withdrew.")
    changes = serializers.DictField(child=serializers.ListField(), help_text="By field: [before, after].")
    details = serializers.DictField()

    class Meta:
        model = Event
        fields = (
            *("id", "created_at", "actor", "token", "action", "kind", "record_id"),
            *("study", "site", "subject", "subject_code", "changes", "details", "erased"),
        )


class AuditEventFilter(OfStudyFilter):
    site = filters.UUIDFilter()
    subject = filters.UUIDFilter()
    record_id = filters.UUIDFilter()
    actor = filters.CharFilter()
    action = filters.CharFilter()
    kind = filters.CharFilter()
    created = PeriodFilter("created_at")
    search = filters.CharFilter(method="_search", help_text="Words that must all occur, in any field.")

    def _search(self, events: QuerySet[Event], _: str, text: str) -> QuerySet[Event]:
        return search(events, text)


class AuditEventViewSet(ReadableViewSet):
    """Who changed, viewed, downloaded or exported what, newest first, at the sites that you may audit."""

    model = Event
    serializer_class = AuditEventSerializer
    filterset_class = AuditEventFilter
    downloads = ("export",)

    def get_queryset(self) -> QuerySet:
        return Event.objects.none() if getattr(self, "swagger_fake_view", False) else visible_events(self.request.user)

    @extend_schema(responses={(200, "text/csv"): OpenApiTypes.STR}, filters=True)
    @action(detail=False)
    def export(self, request: Request) -> StreamingHttpResponse:
        """All events that match the filters, as CSV."""
        return export_trail(self.filter_queryset(self.get_queryset()), by=request.user)


class JustificationSerializer(serializers.Serializer):
    reason = serializers.CharField(max_length=LONGEST_REASON)


class WithdrawalSerializer(serializers.Serializer):
    confirmation = serializers.CharField(help_text="The subject's code.")


class ActionViewSet(viewsets.GenericViewSet):
    """Adds actions to a resource whose other routes are elsewhere."""

    lookup_url_kwarg = "id"
    lookup_value_converter = "uuid"

    def find(self, model: type[R], right: Right) -> R:
        record = get_object_or_404(visible(model, self.request.user), pk=self.kwargs["id"])
        require(self.request.user, right, record)
        return record


class LockViewSet(ActionViewSet):
    queryset = Session.objects.none()
    serializer_class = JustificationSerializer

    @extend_schema(request=None, responses=SessionSerializer)
    @action(detail=True, methods=["post"])
    def lock(self, request: Request, **_: Any) -> Response:
        """From now on, a change to the session or its recordings is refused with the code `locked`."""
        session = lock_session(self.find(Session, LOCK), by=request.user)
        return Response(SessionSerializer(session, context=self.get_serializer_context()).data)

    @extend_schema(responses=SessionSerializer)
    @action(detail=True, methods=["post"])
    def unlock(self, request: Request, **_: Any) -> Response:
        """The reason goes on the audit trail."""
        session = unlock_session(
            self.find(Session, LOCK), **validated(JustificationSerializer, request), by=request.user
        )
        return Response(SessionSerializer(session, context=self.get_serializer_context()).data)


class RemovalViewSet(ActionViewSet):
    queryset = Recording.objects.none()
    serializer_class = JustificationSerializer

    @extend_schema(responses={204: None})
    @action(detail=True, methods=["post"])
    def remove(self, request: Request, **_: Any) -> Response:
        """Delete a misfiled recording with its original, results and scores. The reason goes on the audit trail."""
        recording = self.find(Recording, Right.ENTER_DATA)
        remove_recording(recording, **validated(JustificationSerializer, request), by=request.user)
        return Response(status=status.HTTP_204_NO_CONTENT)


class WithdrawalViewSet(ActionViewSet):
    queryset = Subject.objects.none()
    serializer_class = WithdrawalSerializer

    @extend_schema(responses=AuditEventSerializer)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, **_: Any) -> Response:
        """Erase the subject and all their data, for good. Returns the event that remains."""
        event = withdraw(self.find(Subject, Right.MANAGE), **validated(WithdrawalSerializer, request), by=request.user)
        return Response(AuditEventSerializer(event).data)
