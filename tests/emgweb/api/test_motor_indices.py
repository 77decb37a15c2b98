import re

import pytest

from emgweb.recordings.models import Recording
from emgweb.scoring.motor_index import fit_first_indices
from emgweb.scoring.readings import readings_of
from emgweb.studies.models import Session
from emgweb.workflows.withdrawal import withdraw
from tests.clinic import add_cohort, add_recording, run_jobs
from tests.frontend.pages import text, url


@pytest.fixture
def cohort(clinic):
    add_cohort(clinic, task="rest", per_group=2)
    return clinic


def test_basis_is_fitted_activated_and_retired_and_new_recordings_move_no_value(api, cohort):
    client, session = api(cohort.investigator), Session.objects.get(subject__code="cohort-0")

    def readings():
        return [(each["version"], each["index"]) for each in client.get(path).json()["readings"]]

    path, fit = f"sessions/{session.pk}/motor-index/", {"study": cohort.study.pk, "task": "rest"}
    first = client.post("motor-indices/", fit).json()
    assert readings() == []
    assert client.post(f"motor-indices/{first['id']}/activate/").json()["fitted"]["n_visits"] == 4
    [(_, before)] = readings()

    add_recording(cohort.a.session, task="rest")
    run_jobs()
    assert fit_first_indices(cohort.study) == []
    assert readings() == [(1, before)]

    second = client.post("motor-indices/", fit | {"activate": True}).json()
    [(version, after)] = readings()
    assert (version, after == pytest.approx(before)) == (2, False)
    client.post(f"motor-indices/{second['id']}/retire/")
    assert readings() == []


def test_fit_without_enough_visits_or_of_another_task_says_why(api, cohort):
    for task, why in (("elbow_hold", "needs 4 visits"), ("seesaw", "no motor index for the task")):
        assert why in api(cohort.manager).post("motor-indices/", {"study": cohort.study.pk, "task": task}).text


def test_site_staff_change_nothing_and_learn_no_other_sites_subject(api, cohort):
    (basis,) = fit_first_indices(cohort.study)
    basis.fitted["warnings"].append({"code": "sides_differ", "message": "It changes for cohort-2."})
    basis.save()
    staff, path = api(cohort.a.staff), f"motor-indices/{basis.pk}/"

    assert "cohort-2" in api(cohort.monitor).get(path).text
    assert "cohort-2" not in staff.get(path).text + staff.get("motor-indices/").text
    assert staff.post(f"{path}retire/").status_code == 403
    assert staff.post("motor-indices/", {"study": cohort.study.pk, "task": "rest"}).status_code == 403


def test_readings_of_any_number_of_sessions_take_the_same_few_queries(cohort, django_assert_num_queries):
    fit_first_indices(cohort.study)
    sessions = list(Session.objects.all())
    with django_assert_num_queries(5):
        values = [
            each.reading.index for own in readings_of(cohort.study, sessions, cohort.manager).values() for each in own
        ]

    assert len(values) == 4
    assert sum(values) == pytest.approx(0, abs=1e-9)


def test_damaged_basis_withholds_and_says_why(cohort):
    (basis,) = fit_first_indices(cohort.study)
    basis.fitted["features"] = [{}]
    basis.save()
    session = Session.objects.get(subject__code="cohort-0")

    assert "cannot be loaded" in readings_of(cohort.study, [session], cohort.manager)[session.pk][0].reading.withheld


def test_index_says_wherever_it_is_chosen_or_read_what_has_changed_since_its_fit(api, client, cohort):
    manager = api(cohort.manager)
    read, regrouped, rerun, removed = (Recording.objects.get(session__subject__code=f"cohort-{n}") for n in range(4))
    Session.objects.filter(pk=read.session_id).update(medication_state="on")
    (basis,) = fit_first_indices(cohort.study)

    def notice():
        return manager.get(f"motor-indices/?study={cohort.study.pk}").json()["results"][0]["changes_notice"]

    for unused in (add_recording(read.session, b"later", task="rest"), add_recording(read.session, b"other")):
        assert manager.post(f"recordings/{unused.pk}/remove/", {"reason": "Misfiled"}).status_code < 300
    for group in ("pd", "control"):
        manager.patch(f"subjects/{regrouped.session.subject_id}/", {"group": group})
    assert notice() is None

    manager.patch(f"subjects/{regrouped.session.subject_id}/", {"group": "pd"})
    assert "For 1 of the subjects that the motor index was fitted on, the group has been corrected since" in notice()
    manager.post(f"recordings/{removed.pk}/remove/", {"reason": "Misfiled"})
    assert re.match("For 2 .* removed since", notice())
    manager.patch(f"recordings/{rerun.pk}/", {"exclusions": [{"span_s": [0, 1]}]})
    assert re.match("For 3 .* analysed again since", notice())
    withdraw(removed.session.subject, confirmation="cohort-3", by=None)

    [reading] = manager.get(f"sessions/{read.session_id}/motor-index/").json()["readings"]
    assert [each["code"] for each in reading["cautions"]] == ["training_subject_withdrew", "training_data_changed"]
    client.force_login(cohort.manager)
    places = {"models": cohort.study, "indexbasis": basis, "subject": read.session.subject}
    for name, record in (places | dict.fromkeys(("session", "session-report"), read.session)).items():
        shown = text(client.get(url(name, record)))
        assert all(each["message"] in shown for each in reading["cautions"]), name
