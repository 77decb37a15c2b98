"""Bulk data in: send it, read the dry run, confirm."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from emgweb.api.scoped import OfStudyFilter, ReadableViewSet, VisibleRelation, validated
from emgweb.imports import staging
from emgweb.imports.models import DateOrder, Import, Stage
from emgweb.studies.models import Study


class ImportProblemSerializer(serializers.Serializer):
    table = serializers.CharField()
    line = serializers.IntegerField(help_text="0 for the table as a whole.")
    message = serializers.CharField()
    settled_by = serializers.CharField(allow_blank=True, help_text="date_order or time_zone, if giving it is enough.")


class ImportCountsSerializer(serializers.Serializer):
    sites = serializers.IntegerField()
    subjects = serializers.IntegerField()
    sessions = serializers.IntegerField()
    doses = serializers.IntegerField()
    recordings = serializers.IntegerField()
    completed_records = serializers.IntegerField(help_text="Existing records in which an empty field is filled.")
    known_recordings = serializers.IntegerField(help_text="Those that the study already has.")


class NewSiteSerializer(serializers.Serializer):
    name = serializers.CharField()
    time_zone = serializers.CharField()


class ImportSerializer(serializers.ModelSerializer):
    stage = serializers.ChoiceField(Stage.choices, read_only=True)
    counts = ImportCountsSerializer(read_only=True, allow_null=True, help_text="What it adds, by the last dry run.")
    new_sites = NewSiteSerializer(many=True, read_only=True)
    problems = ImportProblemSerializer(many=True, read_only=True, help_text="With any, it cannot be confirmed.")
    warnings = ImportProblemSerializer(many=True, read_only=True)
    date_order = serializers.ChoiceField(DateOrder.choices, read_only=True, allow_blank=True)

    class Meta:
        model = Import
        fields = read_only_fields = (
            *("id", "study", "stage", "progress", "message", "date_order", "time_zone"),
            *("counts", "new_sites", "problems", "warnings", "confirmed_at", "created_at", "updated_at"),
        )


class ImportRevisionSerializer(serializers.Serializer):
    manifest = serializers.FileField(required=False)
    recordings = serializers.ListField(
        child=serializers.FileField(allow_empty_file=True),
        required=False,
        help_text="One ZIP, or the part repeated for each file. Without a manifest, an EMG-BIDS data set.",
    )
    paths = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="Each file's path in its folder, in the same order."
    )
    subjects = serializers.FileField(required=False)
    doses = serializers.FileField(required=False)
    date_order = serializers.ChoiceField(DateOrder.choices, required=False, allow_blank=True)
    time_zone = serializers.CharField(required=False, allow_blank=True, help_text="Of new sites.")


class NewImportSerializer(ImportRevisionSerializer):
    study = VisibleRelation(queryset=Study.objects.all())


class ImportViewSet(ReadableViewSet):
    """Your own imports. Nothing is added to a study until one is confirmed."""

    model = Import
    serializer_class = ImportSerializer
    filterset_class = OfStudyFilter

    def get_queryset(self) -> QuerySet:
        return super().get_queryset() & staging.own_imports(self.request.user)

    @extend_schema(request={"multipart/form-data": NewImportSerializer}, responses={202: ImportSerializer})
    def create(self, request: Request) -> Response:
        """Send files for a dry run. Poll the address in `Location` until `stage` is no longer `checking`."""
        job = staging.start(**validated(NewImportSerializer, request), by=request.user)
        return self.located(job, status.HTTP_202_ACCEPTED)

    @extend_schema(request={"multipart/form-data": ImportRevisionSerializer}, responses={202: ImportSerializer})
    @action(detail=True, methods=["post"])
    def check(self, request: Request, **_: Any) -> Response:
        """Run the dry run again. What is sent replaces what was; the rest is kept."""
        job = staging.revise(self.get_object(), **validated(ImportRevisionSerializer, request), by=request.user)
        return self.located(job, status.HTTP_202_ACCEPTED)

    @extend_schema(request=None, responses={202: ImportSerializer})
    @action(detail=True, methods=["post"])
    def confirm(self, request: Request, **_: Any) -> Response:
        """Carry out an import whose `stage` is `ready`."""
        return self.located(staging.confirm(self.get_object(), by=request.user), status.HTTP_202_ACCEPTED)

    @extend_schema(request=None, responses=ImportSerializer)
    @action(detail=True, methods=["post"])
    def discard(self, request: Request, **_: Any) -> Response:
        """Delete its files."""
        return Response(ImportSerializer(staging.discard(self.get_object(), by=request.user)).data)
