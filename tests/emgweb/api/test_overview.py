import pytest

from emgweb.recordings.models import Recording
from emgweb.reports import summary
from emgweb.studies.models import Study
from tests.clinic import make_clinic
from tests.outcomes import RMS, add_outcome, add_subjects


@pytest.fixture
def ask(api, clinic):
    return lambda what, user=clinic.manager, **query: api(user).get(f"studies/{clinic.study.pk}/{what}/", query).json()


@pytest.fixture
def patients(clinic):
    add_subjects(clinic.a.site, "control", [1.0, 2.0, 3.0], state="none")
    return add_subjects(clinic.a.site, "pd", [4.0, 5.0, 6.0], state="off")


def codes(reply):
    return {caution["code"] for caution in reply["cautions"]}


def test_summary_counts_subjects_by_group_and_recordings_by_outcome(ask, clinic, patients):
    for outcome in ({"verdict": "fail"}, {"status": "failed"}, {"status": "needs_input"}, {"status": "queued"}):
        add_outcome(clinic.b.session, **outcome)
    reply = ask("summary")

    assert [site["groups"] for site in reply["sites"]] == [{"pd": 4, "control": 3}, {"pd": 1, "control": 0}]
    assert [reply["total"][key] for key in ("subjects", "sessions", "recordings")] == [8, 8, 10]
    assert list(reply["total"]["quality"].values()) == [6, 0, 1, 1, 1, 1]


def test_kept_counts_keep_their_time_and_never_reach_another_scope(ask, clinic, patients, monkeypatch):
    monkeypatch.setattr(summary, "KEPT_FROM_ROWS", 0)
    before = ask("summary")
    add_subjects(clinic.b.site, "pd", [1.0])

    assert ask("summary") == before
    assert ask("summary", clinic.b.staff)["total"]["groups"] == {"pd": 2}


@pytest.mark.parametrize("outcome", [{"verdict": "fail"}, {"status": "failed"}, {"status": "needs_input"}])
def test_bad_recording_needs_attention_until_a_good_repeat_is_in(ask, clinic, outcome):
    bad = add_outcome(clinic.a.session, **outcome)
    add_outcome(clinic.a.session, task="seesaw")
    add_outcome(clinic.a.session, status="queued")
    assert [each["id"] for each in ask("summary")["attention"]["recordings"]] == [str(bad.pk)]
    assert ask("summary", clinic.b.staff)["attention"]["recordings"] == []

    add_outcome(clinic.a.session, verdict="warn")
    assert ask("summary")["attention"]["recording_count"] == 0


def test_earlier_good_recording_does_not_hide_one_that_waits_for_an_answer(ask, clinic):
    add_outcome(clinic.a.session)
    add_outcome(clinic.a.session, status="needs_input")
    assert ask("summary")["attention"]["recording_count"] == 1


def test_visit_is_listed_until_it_has_every_task_of_the_protocol(ask, clinic):
    Study.objects.update(protocol=["rest", "seesaw"])
    add_outcome(clinic.a.session)
    listed = ask("summary", clinic.a.staff)["attention"]["sessions"]
    assert listed == [{"id": str(clinic.a.session.pk), "missing": ["seesaw"], "missing_own_tasks": []}]

    add_outcome(clinic.a.session, task="seesaw")
    assert ask("summary", clinic.a.staff)["attention"]["session_count"] == 0


def test_subject_counts_once_and_each_visit_weighs_the_same(ask, patients):
    visit = patients[0].sessions.create(medication_state="on")
    for value in (9.0, 10.0, 50.0):
        add_outcome(visit, features={RMS: value})
    reply = ask("comparison", task="rest", feature=RMS)

    assert reply["first"] == {"subjects": 3, "sessions": 4, "recordings": 6}
    assert sorted(each["value"] for each in reply["values"] if each["level"] == "pd") == [5, 6, 7]
    (row,) = reply["features"]
    assert (row["first"]["median"], row["effect"], row["p"]) == (6, 1, pytest.approx(0.1))
    assert codes(reply) == {"few_subjects", "mixed_medication"}

    off = ask("comparison", task="rest", medication_state="off")
    assert (off["features"][0]["first"]["median"], off["second"]["subjects"], codes(off)) == (5, 3, {"few_subjects"})


def test_unusable_outdated_and_replaced_analyses_are_left_out(ask, patients):
    visit = patients[0].sessions.get()
    add_outcome(visit, verdict="fail", features={RMS: 99.0})
    add_outcome(visit, version=0, features={RMS: 99.0})
    Recording.objects.filter(pk=add_outcome(visit, features={RMS: 99.0}).pk).update(analysis=None)
    reply = ask("comparison", task="rest")

    assert (reply["unusable"], reply["outdated"], reply["features"][0]["first"]["median"]) == (1, 1, 5)


def test_corrected_group_shows_at_once(ask, patients):
    assert ask("comparison", task="rest")["tested"] == 1
    patients[0].group = "control"
    patients[0].save()
    reply = ask("comparison", task="rest")
    assert (reply["tested"], codes(reply)) == (0, {"too_few_subjects"})


def test_entanglement_is_flagged_and_goes_within_one_site_or_group(ask, clinic, patients):
    add_subjects(clinic.b.site, "pd", [7.0, 8.0, 9.0])
    sites = {"by": "site", "first": clinic.a.site.pk, "second": clinic.b.site.pk}

    for query, within in (({}, clinic.a.site.pk), (sites, "pd")):
        assert "entangled" in codes(ask("comparison", task="rest", **query))
        assert "entangled" not in codes(ask("comparison", task="rest", within=within, **query))
    assert ask("comparison", task="rest", within="pd", **sites)["features"][0]["effect"] == -1


def test_simulated_and_copied_recordings_are_named(ask, clinic, patients):
    assert not ask("comparison", task="rest")["simulated"]
    add_subjects(clinic.a.site, "pd", [7.0], simulated=True)
    Recording.objects.update(sha256="same")
    reply = ask("comparison", task="rest")
    assert reply["simulated"]
    assert {"mixed_simulated", "shared_file"} <= codes(reply)


def test_staff_compare_only_their_own_sites_subjects(ask, clinic, patients):
    add_subjects(clinic.b.site, "pd", [7.0])
    assert ask("comparison", task="rest")["first"]["subjects"] == 4
    assert len(ask("comparison", clinic.a.staff, task="rest", feature=RMS)["values"]) == 6
    assert list(ask("comparison", clinic.a.staff, task="rest", within=clinic.b.site.pk)["fields"]) == ["within"]
    outsider = make_clinic("Other").manager
    assert [ask(what, outsider, task="rest")["code"] for what in ("summary", "comparison")] == ["not_found"] * 2


@pytest.mark.parametrize("bad", [{"task": "x"}, {"second": "pd"}, {"within": "x"}, {"feature": "x"}, {"first": "\0"}])
def test_bad_question_names_its_field(ask, patients, bad):
    assert list(ask("comparison", **{"task": "rest"} | bad)["fields"]) == list(bad)
