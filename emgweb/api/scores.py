"""The shape of a score, for the schema."""

from rest_framework import serializers as s

from emgweb.scoring.models import Origin
from emgweb.studies.models import TASK_CHOICES


class ScoringModelSerializer(s.Serializer):
    id = s.UUIDField()
    version = s.IntegerField()
    recipe = s.CharField()
    positive = s.CharField(help_text="The group whose probability is given.")
    negative = s.CharField(help_text="The group that it is told from. Keys that say `control` speak of this group.")
    simulated = s.BooleanField(help_text="It was trained on simulated data, and says nothing about real patients.")
    origin = s.CharField(help_text=f"One of {', '.join(f'`{each}`' for each in Origin.values)}.")
    credit = s.DictField(allow_null=True, help_text="Its data's `title`, `source`, `terms` and `limits`.")


class ReasonSerializer(s.Serializer):
    feature = s.CharField()
    unit = s.CharField(allow_blank=True)
    task = s.ChoiceField(TASK_CHOICES)
    muscle = s.CharField(allow_null=True)
    side = s.CharField(allow_null=True)
    value = s.FloatField()
    control_median = s.FloatField()
    control_range = s.ListField(child=s.FloatField(), help_text="The training controls' 5th and 95th percentile.")
    position = s.CharField(help_text="`below`, `within` or `above` that range.")
    direction = s.CharField(help_text="The group that it pushed towards: `positive` or `control`.")
    log_odds = s.FloatField(help_text="How far it pushed.")
    related = s.IntegerField(help_text="How many correlated features it stands for.")
    sign = s.CharField(
        required=False, allow_blank=True, help_text="In an examination: the clinical sign that they show."
    )

    def get_fields(self) -> dict[str, s.Field]:  # These two are taken as attributes' names.
        return super().get_fields() | {"label": s.CharField(), "source": s.CharField()}


class PassedOverSerializer(s.Serializer):
    id = s.UUIDField()
    code = s.CharField()
    message = s.CharField()


class TaskScoreSerializer(s.Serializer):
    tasks = s.ListField(child=s.ChoiceField(TASK_CHOICES))
    probability = s.FloatField()
    interval = s.ListField(child=s.FloatField())
    recordings = s.ListField(child=s.UUIDField())


class AccuracySerializer(s.Serializer):
    tasks = s.ListField(child=s.ChoiceField(TASK_CHOICES))
    one_side = s.BooleanField()
    auc = s.FloatField(help_text="Among the training subjects, held out, with only these tasks and sides.")
    auc_ci = s.ListField(child=s.FloatField())
    subjects = s.IntegerField()


class ScoreCautionSerializer(s.Serializer):
    code = s.CharField(help_text="Such as `near_chance`, `other_device`, `training_data_changed` or `model_retired`.")
    message = s.CharField()


class ScoreSerializer(s.Serializer):
    probability = s.FloatField(allow_null=True)
    withheld = s.CharField(allow_null=True, help_text="Why there is no probability.")
    interval = s.ListField(child=s.FloatField(), allow_null=True)
    prevalence = s.FloatField(allow_null=True, help_text="The share of patients that the probability assumes.")
    out_of_fold = s.BooleanField(help_text="The model was trained on this subject, so a fold without them scored it.")
    withheld_code = s.CharField(allow_null=True, help_text="Stable, such as `quality`, `no_model` or `blinded`.")
    reasons = ReasonSerializer(many=True, help_text="The features that pushed it most, each way.")
    recordings = s.ListField(child=s.UUIDField(), help_text="Those that the probability rests on.")
    passed_over = PassedOverSerializer(many=True, help_text="Those that could not be used.")
    by_task = TaskScoreSerializer(many=True)
    accuracy = AccuracySerializer(
        allow_null=True, help_text="Where tasks or a side are missing, in place of the model's."
    )
    cautions = ScoreCautionSerializer(
        many=True, help_text="Show them with the probability. With `near_chance`, show that in its place."
    )
    see_session = s.BooleanField(help_text="The model scores a session's tasks together: fetch `sessions/ID/score/`.")
    model = ScoringModelSerializer(allow_null=True)


class GivenSessionScoreSerializer(ScoreSerializer):
    current = s.BooleanField(help_text="It is an active model's, of the session's recordings as they are now.")
    created_at = s.DateTimeField()


class SessionScoreSerializer(ScoreSerializer):
    others = ScoreSerializer(many=True, help_text="Of further models, where the session's tasks have different ones.")
    earlier = GivenSessionScoreSerializer(
        many=True, help_text="Each model's last score, where it no longer holds. Its first cautions say why."
    )


class GivenScoreSerializer(ScoreSerializer):
    analysis = s.UUIDField()
    current = s.BooleanField(help_text="It is the active model's, of the recording's latest analysis.")
    created_at = s.DateTimeField()
