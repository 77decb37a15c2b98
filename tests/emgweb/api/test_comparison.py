import pytest

from analysis.results import Finding, Results, Source
from analysis.tasks import Task
from emgweb.recordings.models import Analysis
from emgweb.reports import comparison_confounds
from emgweb.studies.models import Subject
from tests.frontend.pages import text, url
from tests.outcomes import add_outcome, add_subjects


@pytest.fixture
def compare(api, clinic):
    client = api(clinic.manager)
    return lambda **query: client.get(f"studies/{clinic.study.pk}/comparison/", {"task": "rest"} | query).json()


def messages(reply):
    return {caution["code"]: caution["message"] for caution in reply["cautions"]}


def add_subject(site, group, features):
    subject = site.subjects.create(code=str(site.subjects.count()), group=group)
    add_outcome(subject.sessions.create(), features=features)


def test_small_tests_are_named_though_the_groups_are_large_and_pooling_fills_them(compare, client, clinic):
    places = [f"{muscle}:{side}" for muscle in ("biceps_brachii", "deltoid") for side in ("left", "right")]
    for group, counts, value in (("pd", (5, 6, 7, 7), 9), ("control", (10,) * 4, 1)):
        for place, count in zip(places, counts, strict=True):
            for number in range(count):
                add_subject(clinic.a.site, group, {f"emg:{place}:rms": value + number / 10})

    def sizes(reply):
        return {row["key"]: (row["first"]["subjects"], row["few_subjects"]) for row in reply["features"]}

    assert "In every test, only 5 to 7 subjects of one group" in messages(compare())["few_subjects"]
    assert {few for _, few in sizes(compare()).values()} == {True}
    assert sizes(compare(pool_sides=True)) == {
        "emg:biceps_brachii:*:rms": (11, False),
        "emg:deltoid:*:rms": (14, False),
    }
    assert sizes(compare(pool_muscles=True)) == {"emg:*:left:rms": (12, False), "emg:*:right:rms": (13, False)}
    both = compare(pool_sides=True, pool_muscles=True, feature="emg:*:*:rms")
    assert (sizes(both), len(both["values"]), both["cautions"]) == ({"emg:*:*:rms": (25, False)}, 65, [])

    client.force_login(clinic.manager)
    assert "25 subjects (5 to 7 in a test)" in text(client.get(url("comparison", clinic.study)))
    assert "Any muscle, either side" in text(client.get(url("comparison", clinic.study), {"pool": "both"}))
    figure = client.get(url("comparison-figure", clinic.study), {"pool": "both", "feature": "emg:*:*:rms"}).json()
    assert [len(trace["y"]) for trace in figure["data"] if trace["mode"] == "markers"] == [25, 40]


def test_pooled_subject_counts_once_and_a_measure_of_both_sides_stays_apart(compare, clinic):
    sides = {"emg:deltoid:left:rms": 1, "emg:deltoid:right:rms": 4, "body:::stride_time_cv": 7}
    for group in ("pd", "control"):
        add_subject(clinic.a.site, group, sides | {"body::left:stride_time_cv": 2})
    medians = {row["key"]: row["first"]["median"] for row in compare(pool_sides=True)["features"]}

    assert medians == {"emg:deltoid:*:rms": 2.5, "body:::stride_time_cv": 7, "body::*:stride_time_cv": 2}
    assert [each["value"] for each in compare(pool_sides=True, feature="emg:deltoid:*:rms")["values"]] == [2.5] * 2


def test_groups_that_share_no_feature_are_told_so(compare, clinic):
    for group, side in (("pd", "left"), ("control", "right")) * 3:
        add_subject(clinic.a.site, group, {f"emg:deltoid:{side}:rms": 1})
    assert "pool those" in messages(compare())["too_few_subjects"]
    assert "too_few_subjects" not in messages(compare(pool_sides=True))


def test_confounds_that_a_card_would_name_are_named_between_groups_and_between_sites(compare, clinic, monkeypatch):
    monkeypatch.setattr(comparison_confounds, "MOST_RECORDINGS", 10)
    patients = add_subjects(clinic.a.site, "pd", range(12))
    add_subjects(clinic.a.site, "control", range(12))
    Subject.objects.update(sex="f", birth_year=1990)
    assert messages(compare()) == {}

    hum = Finding("mains_hum", "warn", "It hums.")
    source = Source(kind="emg", name="EMG", rate_hz=500, findings=(hum,))
    results = Results(task=Task.REST, duration_s=1, sources=(source,)).to_json()
    Analysis.objects.filter(recording__session__subject__in=patients).update(results=results)
    Subject.objects.filter(group="pd").update(sex="m", birth_year=1950)
    found = messages(compare())
    assert found.keys() == {"device_confounded", "quality_confounded", "age_mismatch", "sex_mismatch"}
    assert "the sampling rate (AUC 1.00)" in found["device_confounded"]
    assert "model" not in str(found)

    add_subjects(clinic.b.site, "pd", range(12))
    by_site = messages(compare(by="site", first=clinic.a.site.pk, second=clinic.b.site.pk, within="pd"))
    assert by_site.keys() == {"device_confounded", "quality_confounded"}
    assert by_site["device_confounded"].startswith("The two sites")
