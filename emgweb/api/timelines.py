"""The shapes of a subject's timeline, response to medication and walks."""

from math import isnan

from rest_framework import serializers as s

from analysis.scoring.motor_index.response import Outcome
from emgweb.api.motor_indices import ReadingSerializer
from emgweb.api.scores import ScoreCautionSerializer
from emgweb.recordings.walks import Curve
from emgweb.studies.models import TASK_CHOICES, MedicationState


class DrugQuery(s.Serializer):
    drug = s.CharField(required=False, allow_blank=True, help_text="Count only this drug's doses. By default, any.")


class WalkQuery(DrugQuery):
    recording = s.UUIDField(required=False, help_text="One of the subject's free walks. By default, the newest.")


class TakenDoseSerializer(s.Serializer):
    id = s.UUIDField()
    taken_at = s.DateTimeField()
    drug = s.CharField()
    amount_mg = s.FloatField(allow_null=True)


class SinceDoseSerializer(s.Serializer):
    dose = TakenDoseSerializer()
    hours = s.FloatField()


class TimelineScoreSerializer(s.Serializer):
    model = s.UUIDField(source="model.pk")
    positive = s.CharField(source="model.positive", help_text="The group whose likelihood it is.")
    negative = s.CharField(source="model.negative", help_text="The group that it is told from.")
    simulated = s.BooleanField(source="model.simulated")
    probability = s.FloatField(allow_null=True)
    interval = s.ListField(child=s.FloatField(), allow_null=True)
    withheld = s.CharField(allow_null=True)
    cautions = ScoreCautionSerializer(many=True, help_text="Show them with the probability.")
    created_at = s.DateTimeField(source="given_at")


class VisitSerializer(s.Serializer):
    session = s.UUIDField(source="session.pk")
    label = s.CharField(source="session.label")  # type: ignore[assignment]
    started_at = s.DateTimeField(source="session.started_at", allow_null=True)
    started_on = s.DateField(source="session.started_on", allow_null=True, help_text="Where only the date is known.")
    medication_state = s.ChoiceField(MedicationState.choices, source="session.medication_state")
    updrs_iii = s.IntegerField(source="session.updrs_iii", allow_null=True)


class TimelineVisitSerializer(VisitSerializer):
    since_dose = SinceDoseSerializer(allow_null=True)
    scores = TimelineScoreSerializer(many=True, help_text="Those of active models that are up to date.")
    earlier_scores = TimelineScoreSerializer(
        many=True, help_text="Each model's last score, where it no longer holds. Its first cautions say why."
    )
    readings = ReadingSerializer(many=True)


class TimelineSerializer(s.Serializer):
    visits = TimelineVisitSerializer(many=True, help_text="Oldest first, and the undated last.")
    doses = TakenDoseSerializer(many=True)


class ResponseVisitSerializer(VisitSerializer):
    baseline = s.BooleanField()
    hours = s.FloatField(allow_null=True, help_text="Since the day's dose, so negative for a baseline.")
    index = s.FloatField(allow_null=True)
    withheld = s.CharField(allow_null=True, help_text="Why it has no index that compares with the others.")
    notes = s.ListField(child=s.CharField())


class ChangeSerializer(s.Serializer):
    off = s.FloatField()
    on = s.FloatField(help_text="The lowest after the dose; without times, the mean of the ON visits.")
    improvement = s.FloatField(help_text="OFF minus ON.")


class HoursSerializer(s.Serializer):
    from_hours = s.FloatField()
    to_hours = s.FloatField(allow_null=True, help_text="Null if no later visit bounds it.")


class EffectSerializer(s.Serializer):
    outcome = s.ChoiceField([str(outcome) for outcome in Outcome])
    change = ChangeSerializer()
    least_change = s.FloatField(help_text="A change up to this size cannot be told from variation between repeats.")
    lowest_hours = s.FloatField(allow_null=True)
    best_effect = HoursSerializer(allow_null=True)
    wearing_off = HoursSerializer(allow_null=True)
    faded_hours = s.FloatField(allow_null=True, help_text="From this visit on, none is clearly better than OFF.")


class StatementSerializer(s.Serializer):
    headline = s.CharField()
    detail = s.CharField()


class WordsSerializer(s.Serializer):
    improvement = StatementSerializer()
    best_effect = StatementSerializer()
    wearing_off = StatementSerializer()
    cautions = s.ListField(child=s.CharField())


class DayResponseSerializer(s.Serializer):
    date = s.DateField(source="day.date", allow_null=True, help_text="At the site.")
    dose = TakenDoseSerializer(source="day.dose", allow_null=True)
    other_doses = TakenDoseSerializer(source="day.other_doses", many=True)
    basis = s.UUIDField(source="basis.pk", allow_null=True)
    task = s.ChoiceField(TASK_CHOICES, source="basis.task", allow_null=True)
    simulated = s.BooleanField(source="basis.simulated", allow_null=True, help_text="Of the basis.")
    sensors = s.ListField(child=s.CharField())
    visits = ResponseVisitSerializer(many=True)
    effect = EffectSerializer(allow_null=True, help_text="On the motor index. If null, `words` says why.")
    updrs_iii = ChangeSerializer(allow_null=True)
    words = WordsSerializer()


class MedicationResponseSerializer(s.Serializer):
    responses = DayResponseSerializer(many=True, help_text="One for each dose or day and each task, newest first.")


class DoseMarkSerializer(s.Serializer):
    dose = TakenDoseSerializer()
    time_s = s.FloatField(help_text="From the recording's start.")


class CurveSerializer(s.Serializer):
    name = s.CharField(source="source.name")
    muscle = s.CharField(source="source.place", allow_null=True)
    side = s.CharField(source="source.side", allow_null=True)
    times_s = s.ListField(child=s.FloatField())
    running_sd = s.SerializerMethodField(help_text="Of β₁, β₂ and β₃ at each time. Null in a gap.")

    def get_running_sd(self, curve: Curve) -> list[list[float | None]]:
        return [[None if isnan(value) else value for value in row] for row in curve.running_sd.tolist()]


class WalkSerializer(s.Serializer):
    recording = s.UUIDField(source="recording.pk")
    simulated = s.BooleanField()
    duration_s = s.FloatField()
    curves = CurveSerializer(many=True)
    doses = DoseMarkSerializer(many=True, help_text="Taken during the walk.")
    counted_from = DoseMarkSerializer(allow_null=True, help_text="The first during the walk, or the last before it.")
