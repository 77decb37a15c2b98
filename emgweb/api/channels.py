"""The shapes of a channel map and of what a file holds."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from analysis.anatomy import MUSCLES, PLACEMENTS
from analysis.io.channels.channel_map import NONE
from analysis.sensors import CHANNEL_KINDS
from analysis.signals import SIDES


class ChannelAssignmentSerializer(s.Serializer):
    """Corrections to one channel. What is left out stays as the file has it, and `none` clears it."""

    index = s.IntegerField(min_value=0, help_text="The channel's position in the file, from 0.")
    kind = s.ChoiceField(CHANNEL_KINDS, required=False, help_text="`other` leaves the channel out.")
    muscle = s.ChoiceField((*MUSCLES, NONE), required=False)
    placement = s.ChoiceField((*PLACEMENTS, NONE), required=False)
    axis = s.ChoiceField(("x", "y", "z", NONE), required=False)
    side = s.ChoiceField((*SIDES, NONE), required=False)
    unit = s.CharField(required=False, help_text="What the file's own numbers are in, such as uV, mV or g.")
    rate_hz = s.FloatField(required=False)


@extend_schema_field(ChannelAssignmentSerializer(many=True))
class ChannelMapField(s.JSONField):
    """The library checks a map, in the same words for every way in. In a multipart form it is JSON text."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(help_text="Overrides the file. While it is empty, the site's montage applies.", **kwargs)


class TraitsSerializer(s.Serializer):
    name = s.CharField()
    kind = s.ChoiceField(CHANNEL_KINDS)
    muscle = s.CharField(allow_null=True)
    placement = s.CharField(allow_null=True)
    axis = s.CharField(allow_null=True)
    side = s.CharField(allow_null=True)
    unit = s.CharField(allow_null=True, help_text="What the file's own numbers are in.")
    rate_hz = s.FloatField(allow_null=True)


class MappedChannelSerializer(s.Serializer):
    index = s.IntegerField()
    in_file = TraitsSerializer()
    taken_as = TraitsSerializer()
    preview = s.ListField(
        child=s.FloatField(allow_null=True),
        help_text="The channel's shape: the least and greatest value of each interval in turn. Null in a gap.",
    )


class ChannelsSerializer(s.Serializer):
    format = s.CharField(source="layout.format")
    fingerprint = s.CharField(source="layout.fingerprint")
    proposed_montage = s.UUIDField(
        source="proposed.pk", allow_null=True, help_text="A montage of the site that fits but has not been applied."
    )
    channels = MappedChannelSerializer(many=True)
