"""The shape of a recording's results, for the schema. The library writes the JSON; a test holds the two together."""

from typing import Any

from rest_framework import serializers as s

from analysis.sensors import SENSOR_KINDS
from emgweb.api.scores import ScoreSerializer
from emgweb.studies.models import TASK_CHOICES

VERDICTS = ("pass", "warn", "fail")


def _spans(**kwargs: Any) -> s.ListField:
    return s.ListField(child=s.ListField(child=s.FloatField(), min_length=2, max_length=2), **kwargs)


class FindingSerializer(s.Serializer):
    code = s.CharField()
    verdict = s.ChoiceField(VERDICTS)
    message = s.CharField()
    spans_s = _spans()


class QualitySerializer(s.Serializer):
    verdict = s.ChoiceField(VERDICTS)
    findings = FindingSerializer(many=True)


class RollOffSerializer(s.Serializer):
    edge_hz = s.FloatField(help_text="Roughly where the slope begins.")
    db_per_octave = s.IntegerField(help_text="In the steepest octave. The body alone seldom gives more than 25.")
    end_db = s.IntegerField(help_text="The spectral density at that end of the spectrum, against 1 unit²/Hz.")


class PassbandSerializer(s.Serializer):
    high_pass = RollOffSerializer(allow_null=True)
    low_pass = RollOffSerializer()
    notches_db = s.DictField(child=s.IntegerField(), help_text="Of EMG: the spectrum's dip at 50 and at 60 Hz.")


class _SourceSerializer(s.Serializer):
    name = s.CharField()
    side = s.CharField(allow_null=True)
    indices = s.ListField(child=s.IntegerField(), help_text="Positions of its channels in the file, from 0.")
    rate_hz = s.FloatField(allow_null=True)
    unit = s.CharField(allow_null=True)
    bursts_s = _spans(help_text="Start and end of each burst, from the first sample.")
    windows_s = s.DictField(child=_spans(), help_text="For each feature family, the stretches analysed.")
    features = s.DictField(child=s.FloatField(allow_null=True))
    missing = s.DictField(child=s.CharField(), help_text="For each null feature, the reason.")
    not_measured = s.CharField(allow_null=True, help_text="Why the task takes nothing from this sensor.")
    passband = PassbandSerializer(allow_null=True, help_text="What the signal shows of the equipment's filters.")
    quality = QualitySerializer()


class MuscleResultsSerializer(_SourceSerializer):
    muscle = s.CharField(allow_null=True)


class PlaceResultsSerializer(_SourceSerializer):
    place = s.CharField(allow_null=True)


class HeelStrikesSerializer(s.Serializer):
    left = s.ListField(child=s.FloatField())
    right = s.ListField(child=s.FloatField())


class ResultsSerializer(s.Serializer):
    task = s.ChoiceField(TASK_CHOICES)
    feature_version = s.IntegerField(help_text="Of reading, quality and segmentation, on which every feature rests.")
    family_versions = s.DictField(child=s.IntegerField(), help_text="Of each feature family. One not listed is 1.")
    simulated = s.BooleanField()
    duration_s = s.FloatField()
    channels = MuscleResultsSerializer(many=True, help_text="The EMG channels.")
    pairs = PlaceResultsSerializer(many=True, help_text="Features of two sensors together.")
    body = PlaceResultsSerializer(many=True, help_text="Features of the recording as a whole.")
    heel_strikes_s = HeelStrikesSerializer()
    heel_strikes_unknown_side_s = s.ListField(child=s.FloatField(), help_text="Of a leg whose sensors have no side.")
    heel_strike_method = s.CharField(allow_null=True)
    quality = QualitySerializer()
    warnings = s.ListField(child=s.CharField())
    score = ScoreSerializer()

    def get_fields(self) -> dict[str, s.Field]:
        kinds = (kind for kind in SENSOR_KINDS.values() if not kind.on_muscle)
        placed = {kind.results_key: PlaceResultsSerializer(many=True) for kind in kinds}
        return super().get_fields() | placed
