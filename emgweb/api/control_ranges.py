"""A recording's features against the study's controls, or a reference model's."""

from typing import Any

from rest_framework import serializers as s

from analysis.scoring.cohort.ranges import COVERAGE, FEWEST_CONTROLS
from emgweb.api.scores import ScoringModelSerializer
from emgweb.base.person import Person
from emgweb.recordings.models import Analysis
from emgweb.reports.control_range import control_ranges
from emgweb.scoring.shown import model_to_json
from emgweb.studies.access import require_unblinded


class ControlRangeSerializer(s.Serializer):
    feature = s.CharField()
    kind = s.CharField(help_text="`emg`, `acc`, `pair` or `body`.")
    place = s.CharField(allow_null=True, help_text="The muscle, the placement, or a pair's two joined by `+`.")
    side = s.CharField(allow_null=True)
    value = s.FloatField(help_text="Sensors that share a place and side are averaged.")
    low = s.FloatField()
    high = s.FloatField()
    position = s.CharField(help_text="`below`, `within` or `above`.")
    controls = s.IntegerField(help_text="The subjects that the range rests on.")


class ControlRangesSerializer(s.Serializer):
    controls = s.IntegerField(help_text="Other control subjects with a usable recording of the task, up to 200.")
    fewest_controls = s.IntegerField(help_text="A feature that fewer controls have gets no range.")
    coverage = s.FloatField(help_text="Of the prediction interval: the share of further controls expected within.")
    simulated = s.BooleanField(help_text="The recording is simulated, as are any of the study's controls used.")
    reference = ScoringModelSerializer(
        allow_null=True,
        help_text="Set where the study has too few controls, and the ranges are those of this reference model's.",
    )
    ranges = ControlRangeSerializer(many=True)


def control_ranges_to_json(analysis: Analysis, user: Person) -> dict[str, Any]:
    # A control is left out of their own range, so even its size tells the group.
    require_unblinded(user, analysis.recording.site.study)
    found = control_ranges(analysis)
    ranges = [
        {
            "feature": key.name,
            "kind": key.kind,
            "place": key.place or None,
            "side": key.side or None,
            "value": analysis.features[str(key)],
            "low": each.low,
            "high": each.high,
            "position": each.position(analysis.features[str(key)]),
            "controls": each.controls,
        }
        for key, each in found.by_key.items()
    ]
    terms = {"fewest_controls": FEWEST_CONTROLS, "coverage": COVERAGE, "simulated": analysis.simulated}
    reference = model_to_json(found.reference) if found.reference else None
    return {"controls": found.controls, **terms, "reference": reference, "ranges": ranges}
