"""The runs on a recording, and what each was given."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from emgweb.api.channels import ChannelMapField
from emgweb.recordings.models import Analysis
from emgweb.studies.models import TASK_CHOICES


class ExclusionSerializer(s.Serializer):
    """A stretch of all channels, a stretch of one, or a whole channel."""

    span_s = s.ListField(
        child=s.FloatField(), min_length=2, max_length=2, required=False, allow_null=True, help_text="Start and end."
    )
    index = s.IntegerField(min_value=0, required=False, allow_null=True, help_text="The channel's position, from 0.")


@extend_schema_field(ExclusionSerializer(many=True))
class ExclusionsField(s.JSONField):
    """The recording checks them, in the same words for every way in."""


class AppliedMontageSerializer(s.Serializer):
    id = s.UUIDField(help_text="The montage may have been changed or deleted since.")
    saved_at = s.DateTimeField()
    channel_map = ChannelMapField()


class AnalysisSerializer(s.ModelSerializer):
    current = s.SerializerMethodField(help_text="The recording's results are this run's.")
    task = s.ChoiceField(TASK_CHOICES, source="parameters.task")
    rate = s.FloatField(source="parameters.rate_hz", allow_null=True)
    unit = s.CharField(source="parameters.unit", allow_null=True)
    channel_map = ChannelMapField(source="parameters.channel_map")
    exclusions = s.SerializerMethodField()
    montage = AppliedMontageSerializer(allow_null=True, help_text="The site's montage, as it was applied.")

    class Meta:
        model = Analysis
        fields = (
            *("id", "current", "status", "message", "task", "rate", "unit", "channel_map", "montage"),
            *("exclusions", "code_version", "created_at", "finished_at"),
        )

    @extend_schema_field(ExclusionSerializer(many=True))
    def get_exclusions(self, analysis: Analysis) -> list[dict[str, Any]]:
        return [each.to_json() for each in analysis.parameters.exclusions]

    def get_current(self, analysis: Analysis) -> bool:
        return analysis.recording.analysis_id == analysis.pk
