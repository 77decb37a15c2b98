"""A study's protocol, and the tasks that it has named itself."""

from typing import Any

from rest_framework import mixins, serializers

from analysis.tasks import Task
from analysis.tasks.examinations import EXAMINATIONS
from emgweb.api.scoped import EditableViewSet, OfStudyFilter, RecordSerializer
from emgweb.studies.models import TASK_CHOICES, OwnTask, Study
from emgweb.studies.protocol import examinations_of, protocol_of
from emgweb.workflows.removal import remove_own_task


def _ours(study: Study) -> list[str]:
    return [key for key in study.protocol if key in list(Task)]


def _examination(study: Study) -> str | None:
    return next((each.key for each in examinations_of(protocol_of(study))), None)


class _TasksField(serializers.ListField):
    def get_attribute(self, study: Study) -> list[str]:
        return _ours(study)


class _FullProtocolField(serializers.ListField):
    def get_attribute(self, study: Study) -> list[str]:
        return study.protocol


class _ExaminationField(serializers.ChoiceField):
    def get_attribute(self, study: Study) -> str | None:
        return _examination(study)


class ProtocolSerializer(RecordSerializer):
    # Three views of one list. One that is sent as it stands says nothing, so a record can be sent back as it came.
    protocol = _TasksField(
        child=serializers.ChoiceField(TASK_CHOICES),
        required=False,
        help_text="The tasks expected at each visit, without the study's own. Setting it leaves those in.",
    )
    full_protocol = _FullProtocolField(
        child=serializers.CharField(),
        required=False,
        help_text="The same, with the ids of the study's own tasks in their places.",
    )
    examination = _ExaminationField(
        [(key, each.label) for key, each in EXAMINATIONS.items()],
        required=False,
        allow_null=True,
        help_text="The one whose tasks the protocol holds. Setting it makes them the protocol; null changes nothing.",
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        study = self.instance or Study()
        ours, full = attrs.pop("protocol", _ours(study)), attrs.pop("full_protocol", study.protocol)
        listed = None
        if full != study.protocol:
            listed = full
            if ours not in (_ours(study), _ours(Study(protocol=full))):
                raise serializers.ValidationError({"protocol": "It contradicts full_protocol. Send one of the two."})
        elif ours != _ours(study):
            listed = [*ours, *(key for key in study.protocol if key not in list(Task))]
        if (key := attrs.pop("examination", None)) and key != _examination(study):
            listed = [*EXAMINATIONS[key].tasks, *(listed or ())]
        return super().validate(attrs if listed is None else attrs | {"protocol": listed})


def with_task(sent: dict[str, Any]) -> dict[str, Any]:
    """`task` may be left out beside `own_task`, whose base it then is."""
    if "task" in sent:
        return sent
    if not sent.get("own_task"):
        raise serializers.ValidationError({"task": "This field is required."})
    return sent | {"task": sent["own_task"].base}


class OwnTaskSerializer(RecordSerializer):
    class Meta:
        model = OwnTask
        fields = ("id", "study", "name", "base", "instructions", "created_at", "updated_at")


class OwnTaskViewSet(mixins.DestroyModelMixin, EditableViewSet):
    """Tasks that a study has named, each analysed as its `base`. Only one without recordings can be deleted."""

    model = OwnTask
    serializer_class = OwnTaskSerializer
    filterset_class = OfStudyFilter

    def perform_destroy(self, instance: OwnTask) -> None:
        remove_own_task(instance, by=self.request.user)
