import pytest
from django.utils import timezone
from drf_spectacular.generators import SchemaGenerator

from emgweb.jobs.life_cycle import claim
from emgweb.recordings.models import Analysis, Recording
from emgweb.scoring.activation import activate, retire
from emgweb.studies.models import Subject
from tests.clinic import add_active_model, add_cohort, add_recording, run_jobs, simulated_edf


@pytest.fixture
def changed_by(api, clinic):
    client = api(clinic.manager)

    def changed(act, path="recordings/"):
        moment = timezone.now()
        act()
        return {row["id"] for row in client.get(path, {"updated_since": moment.isoformat()}).json()["results"]}

    return changed


def test_recording_counts_as_updated_at_each_step_of_its_analysis(clinic, changed_by):
    running, other = (add_recording(clinic.a.session, simulated_edf(seed=seed)) for seed in (0, 1))

    assert changed_by(lambda: None) == set()
    assert changed_by(lambda: claim(Analysis, running.analysis_id)) == {str(running.pk)}
    assert changed_by(run_jobs) == {str(other.pk)}


def test_recording_counts_as_updated_whenever_its_score_changes(clinic, changed_by):
    add_cohort(clinic, per_group=5)
    scored = {str(recording.pk) for recording in Recording.objects.all()}
    add_recording(clinic.a.session, task="rest")
    run_jobs()
    model = add_active_model(clinic, permutations=0)

    assert changed_by(lambda: retire(model, by=None)) == scored
    assert changed_by(lambda: activate(model, by=None)) == scored
    run_jobs()
    model.scores.all().delete()
    activate(model, by=None)
    assert changed_by(run_jobs) == scored
    assert changed_by(lambda: retire(model, by=None), "models/") == {str(model.pk)}


def test_changes_between_pages_hide_no_row(api, clinic):
    client, moment = api(clinic.manager), timezone.now().isoformat()
    made = {str(Subject.objects.create(site=clinic.a.site, code=f"S{n}").pk) for n in range(7)}
    page, seen = client.get("subjects/", {"updated_since": moment, "page_size": 2}).json(), []
    while True:
        seen += [row["id"] for row in page["results"]]
        Subject.objects.filter(pk=seen[-1]).delete()
        Subject.objects.exclude(pk__in=seen).filter(pk__in=made).update(updated_at=timezone.now())
        if not page["next"]:
            break
        page = client.get(page["next"].removeprefix("http://testserver")).json()

    assert seen == sorted(made)


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ({"updated_since": "2025-03-04T12:00"}, "updated_since"),
        ({"updated_since": "yesterday"}, "updated_since"),
        ({"updated_since": ""}, "updated_since"),
        ({"updated_since": "2025-03-04T12:00Z", "after": "x"}, "after"),
    ],
)
def test_time_without_a_zone_or_a_bad_key_is_refused(api, clinic, query, field):
    assert list(api(clinic.manager).get("subjects/", query).json()["fields"]) == [field]


def test_every_list_takes_updated_since(api, clinic):
    paths = SchemaGenerator().get_schema(public=True)["paths"]
    lists = {
        path: each["get"]
        for path, each in paths.items()
        if each.get("get", {}).get("operationId", "").endswith("_list")
    }
    client = api(clinic.manager)

    assert len(lists) > 8
    for path, operation in lists.items():
        assert "updated_since" in [each["name"] for each in operation["parameters"]], path
        if "{" not in path:
            assert client.get(path, {"updated_since": "2999-01-01T00:00Z"}).json()["results"] == [], path
