"""Listing and deleting a site's montages."""

from django_filters import rest_framework as filters
from rest_framework import mixins, serializers

from emgweb.api.channels import ChannelMapField, TraitsSerializer
from emgweb.api.scoped import ReadableViewSet, RecordFilter, RecordSerializer, SitesStudyFilter
from emgweb.recordings.models import Montage
from emgweb.recordings.montages import delete_montage
from emgweb.studies.models import TASK_CHOICES


class MontageSerializer(RecordSerializer):
    format = serializers.CharField(source="layout.format")
    tasks = serializers.ListField(child=serializers.ChoiceField(TASK_CHOICES))
    automatic = serializers.BooleanField(help_text="It is applied unasked. If not, it is only proposed.")
    channel_map = ChannelMapField()
    channels = TraitsSerializer(many=True, help_text="The layout's channels, as the montage takes them.")

    class Meta:
        model = Montage
        fields = (
            *("id", "site", "fingerprint", "format", "tasks", "automatic", "channel_map", "channels"),
            *("created_at", "updated_at"),
        )


class MontageFilter(RecordFilter):
    study = SitesStudyFilter()
    site = filters.UUIDFilter()
    fingerprint = filters.CharFilter()


class MontageViewSet(mixins.DestroyModelMixin, ReadableViewSet):
    """A site's saved channel maps. One is made or replaced by changing a recording with `save_montage`."""

    model = Montage
    serializer_class = MontageSerializer
    filterset_class = MontageFilter

    def perform_destroy(self, instance: Montage) -> None:
        delete_montage(instance, by=self.request.user)
