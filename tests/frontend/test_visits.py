from datetime import UTC, datetime

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analysis.tasks import Task
from emgweb.recordings.models import Analysis
from emgweb.recordings.parameters import Parameters
from emgweb.studies.models import MedicationDose, Session, Study, Subject
from emgweb.workflows.removal import remove_recording
from tests.clinic import add_active_model, add_cohort, add_recording, run_jobs, simulated_edf
from tests.emgweb.recordings.tables import table
from tests.frontend.pages import text, url

VISIT = {"started_at": "2025-03-05T00:30", "medication_state": "on", "label": "night", "updrs_iii": "31"}
DOSE = {"taken_at": "2025-03-04T23:00", "drug": "Levodopa", "amount_mg": "150"}


def start(client, clinic, typed, query=None):
    query = query or f"subject={clinic.a.subject.pk}"
    return client.post(f"{url('visit-start', clinic.study)}?{query}", VISIT | typed, follow=True)


def counts():
    return [model.objects.count() for model in (Subject, Session, MedicationDose)]


def test_new_subject_visit_and_dose_are_saved_together(staff, clinic):
    reply = start(staff, clinic, DOSE | {"code": "N1", "group": "pd"}, f"site={clinic.a.site.pk}")
    subject = Subject.objects.get(code="N1", site=clinic.a.site)
    assert subject.sessions.get().updrs_iii == 31
    assert subject.doses.get().taken_at == datetime(2025, 3, 4, 21, tzinfo=UTC)
    assert "Levodopa 150 mg, 1.5 h before" in text(reply)


@pytest.mark.parametrize(
    ("fault", "said"),
    [
        ({"taken_at": "2025-03-05T23:00"}, "after the visit’s start"),
        ({"taken_at": ""}, "Give the time of the dose"),
        ({"drug": ""}, "Name the drug"),
        ({"amount_mg": "0"}, "above zero"),
        ({"medication_state": "none"}, "clear the dose"),
        ({"updrs_iii": "133"}, "132"),
        ({"code": "Gait-A-001"}, "already has a subject with this code"),
    ],
)
def test_failed_visit_saves_nothing_and_keeps_what_was_typed(staff, clinic, fault, said):
    before, typed = counts(), VISIT | DOSE | {"code": "N1", "group": "als"} | fault
    reply = start(staff, clinic, typed, f"site={clinic.a.site.pk}")
    assert said in text(reply)
    assert all(f'value="{value}"' in reply.text for value in typed.values() if value)
    assert counts() == before


def test_dose_told_at_two_visits_is_recorded_once_and_another_amount_is_questioned(staff, clinic):
    start(staff, clinic, DOSE | {"amount_mg": ""})
    start(staff, clinic, DOSE | {"drug": "levodopa"})
    assert "on record as Levodopa 150 mg" in text(start(staff, clinic, DOSE | {"amount_mg": "200"}))
    assert [dose.amount_mg for dose in clinic.a.subject.doses.all()] == [150, 100]
    assert clinic.a.subject.sessions.filter(label="night").count() == 2


def test_offered_drug_without_a_time_is_no_dose(staff, clinic):
    start(staff, clinic, {"drug": "Levodopa", "amount_mg": "100.0"})
    assert (clinic.a.subject.sessions.count(), clinic.a.subject.doses.count()) == (2, 1)


def test_checklist_counts_only_usable_recordings(staff, clinic):
    Study.objects.update(protocol=["contraction", "rest", "elbow_hold", "finger_lift", "seesaw"])
    add_recording(clinic.a.session, b"")
    add_recording(clinic.a.session)
    add_recording(clinic.a.session, b"\0", task="rest")
    unusable = add_recording(clinic.a.session, task="elbow_hold")
    add_recording(clinic.a.session, table("EMG biceps"), task="finger_lift")
    run_jobs()
    Analysis.objects.filter(recording=unusable).update(verdict="fail")
    reply = staff.get(url("session", clinic.a.session))
    assert [step.words for step in reply.context["checklist"]] == ["In", "Repeat", "Repeat", "Needs input", "To do"]
    assert "1 of 5 in" in text(reply)


def test_page_is_told_of_news_only_when_there_is_some(staff, clinic):
    add_recording(clinic.a.session)
    seen = {"seen": staff.get(url("session", clinic.a.session)).context["seen"]}
    assert "HX-Trigger" not in staff.get(url("visit-news", clinic.a.session), seen)
    run_jobs()
    assert staff.get(url("visit-news", clinic.a.session), seen)["HX-Trigger"] == "visit-changed"


def test_file_sent_again_is_stored_once_and_one_without_a_task_is_refused(staff, clinic):
    def send(task):
        file = SimpleUploadedFile("a.edf", simulated_edf())
        return staff.post(url("visit-upload", clinic.a.session), {"file": file, "task": task}).json()

    assert "required" in send("")["problem"]
    first = send("rest")
    assert send("seesaw") == first | {"duplicate": True}


def test_changing_the_task_analyses_again_and_keeps_the_rate(staff, clinic):
    recording = add_recording(clinic.a.session, table("EMG biceps"), rate_hz=1000, unit="mV")
    staff.post(url("visit-answer", recording), {"task": "rest"})
    assert "was not changed" in text(staff.post(url("visit-answer", recording), {"rate_hz": "0"}, follow=True))
    recording.refresh_from_db()
    assert recording.analysis.parameters == Parameters(task=Task.REST, rate_hz=1000, unit="mV")


def test_another_site_finds_nothing_and_a_monitor_writes_nothing(client, clinic):
    session, entry = clinic.a.session, url("visit-start", clinic.study)
    writes = [f"{entry}?subject={clinic.a.subject.pk}", f"{entry}?site={clinic.a.site.pk}", f"{entry}?subject=x"]
    writes += [url("visit-upload", session), url("session-dose-add", session)]
    writes += [url("visit-answer", add_recording(session))]
    reads = [url("visit-news", session), url("session-report", session)]
    for user, on_write, on_read in ((clinic.b.staff, 404, 404), (clinic.monitor, 403, 200)):
        client.force_login(user)
        assert {client.post(address, VISIT).status_code for address in writes} == {on_write}
        assert {client.get(address).status_code for address in reads} == {on_read}
        assert clinic.a.subject.code not in text(client.get(entry))


def test_query_counts_do_not_grow_with_subjects_or_recordings(staff, clinic):
    def queries_after(seeds):
        for seed in seeds:
            Subject.objects.create(site=clinic.a.site, code=f"S{seed}").sessions.create()
            add_recording(clinic.a.session, simulated_edf(seed=seed))
        run_jobs()
        with CaptureQueriesContext(connection) as queries:
            staff.get(url("visit-start", clinic.study))
            staff.get(url("session", clinic.a.session))
            staff.get(url("session-report", clinic.a.session))
        return len(queries)

    assert queries_after([0]) == queries_after([1, 2])


def test_answer_keeps_the_search_and_the_order_of_the_list(staff, clinic):
    visit, query = url("session", clinic.a.session), "recordings-q=rest&recordings-sort=task"
    answer = url("visit-answer", add_recording(clinic.a.session))
    shown = {"HX-Current-URL": f"http://testserver{visit}?{query}#scores"}
    assert staff.post(answer, {"task": "rest"}, headers=shown).url == f"{visit}?{query}"
    assert staff.post(answer, {"task": "seesaw"}).url == visit


def test_file_that_is_in_two_visits_is_pointed_out_in_both_until_one_is_removed(staff, clinic):
    right = clinic.a.site.subjects.create(code="Meant-1").sessions.create(label="off")
    misplaced, meant = add_recording(clinic.a.session), add_recording(right)
    add_recording(clinic.b.session)
    run_jobs()
    pages = [url("session", clinic.a.session), url("recording", misplaced)]
    for address in pages:
        assert "The same file is also in another visit: Meant-1, off." in text(staff.get(address))
    assert "another visit: Gait-A-001" in text(staff.get(url("recording", meant)))
    report = text(staff.get(url("session-report", clinic.a.session)))
    assert "may not belong to this one" in report
    assert "Meant-1" not in report

    remove_recording(misplaced, reason="Misfiled", by=None)
    for address in (pages[0], url("session", right), url("session-report", right)):
        assert "The same file" not in text(staff.get(address))


def test_file_whose_task_is_changed_leaves_the_visits_score(staff, clinic):
    add_cohort(clinic)
    add_active_model(clinic)
    misplaced = add_recording(clinic.a.session)
    run_jobs()
    assert staff.get(url("session", clinic.a.session)).context["scores"]
    staff.post(url("visit-answer", misplaced), {"task": "other"})
    run_jobs()
    assert staff.get(url("session", clinic.a.session)).context["scores"] == []
    subject = staff.get(url("subject", clinic.a.subject))
    assert [list(visit.scores) for visit in subject.context["course"].timeline.visits] == [[]]


def test_long_list_of_findings_is_folded_and_the_row_tells_the_length(staff, clinic):
    samples = np.random.default_rng(0).normal(size=(3000, 5)) * [200, 300, 400, 500, 600]
    lines = [",".join(f"EMG {n} (mV)" for n in range(5)), *(",".join(map(str, row)) for row in samples)]
    add_recording(clinic.a.session, "\n".join(lines).encode(), rate_hz=1000)
    run_jobs()
    reply = staff.get(url("session", clinic.a.session))
    shown, folded = reply.text.partition('class="verdict"')[2].split("<details>")
    assert shown.count("<li>") == 3
    assert "EMG 4" in folded
    assert "unless only the task or a unit is wrong" in shown
    assert "3.0 s long." in text(reply)
