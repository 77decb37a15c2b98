import json

from django.db.models import TextField
from django.db.models.functions import Cast

from analysis.quality.exclusions import Exclusion
from analysis.signals import Span
from analysis.tasks import Task
from emgweb.recordings.models import Analysis
from emgweb.recordings.parameters import Parameters
from tests.clinic import add_recording


def test_parameters_are_read_as_a_type_and_stored_as_the_released_json(clinic):
    exclusions = [{"span_s": [1, 2], "index": None}]
    add_recording(clinic.a.session, b"1", task="rest", rate_hz=500, exclusions=exclusions)

    stored = json.loads(Analysis.objects.values_list(Cast("parameters", TextField()), flat=True).get())
    assert stored == {"task": "rest", "rate_hz": 500, "unit": None, "channel_map": [], "exclusions": exclusions}
    expected = Parameters(task=Task.REST, rate_hz=500, exclusions=(Exclusion(Span(1, 2)),))
    assert Analysis.objects.get().parameters == expected
