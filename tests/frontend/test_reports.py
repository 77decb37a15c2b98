from analysis.features.catalogue import FEATURES
from analysis.results import Finding, Results, Source
from analysis.tasks import Task
from emgweb.reports.key_measures import key_measures
from emgweb.studies.models import Session, Study
from tests.clinic import NOON, add_recording, run_jobs
from tests.frontend.pages import text, url

FLAT = (Finding("flat", "fail", "It is flat."),)


def muscle(name, rms, findings=()):
    return Source(kind="emg", name=name, features={"rms": rms}, findings=findings)


def test_every_task_has_a_method_and_declared_measures():
    assert {name for task in Task for name in task.declared.key_measures} <= FEATURES.keys()


def test_many_sensors_give_the_lowest_and_highest_of_those_that_are_usable():
    sources = (muscle("a", 5), muscle("b", 9), muscle("c", 2), muscle("d", 0, FLAT))
    rms = key_measures(Results(task=Task.SEESAW, duration_s=20, sources=sources))[0]
    assert (rms.values, rms.n_sources) == ([("c", 2), ("b", 9)], 3)
    assert key_measures(Results(task=Task.SEESAW, duration_s=20, sources=sources, findings=FLAT)) == []


def test_report_states_the_visit_its_gaps_and_why_there_is_no_score(staff, clinic):
    Study.objects.update(protocol=["contraction", "rest"])
    Session.objects.update(started_at=NOON.replace(hour=14), medication_state="on", updrs_iii=0)
    clinic.a.subject.doses.create(taken_at=NOON.replace(hour=6), drug="Rasagiline")
    recording = add_recording(clinic.a.session)
    assert "Not final" in text(staff.get(url("session-report", clinic.a.session)))
    run_jobs()
    recording.refresh_from_db()
    report = text(staff.get(url("session-report", clinic.a.session)))
    for stated in (
        "4 Mar 2025, 16:00 EET",
        "Levodopa 100 mg, 2.0 h before Rasagiline, 8.0 h before",
        "UPDRS-III0",
        "Median frequency (Hz)",
        "without a usable recording: Rest.",
        "No score. This study has no active model",
        f"Analysed with emgweb {recording.analysis.code_version}.",
        "Simulated data.",
        "Do not base a patient’s care on this report",
    ):
        assert stated in report


def test_empty_visit_has_a_report_that_is_not_called_simulated(staff, clinic):
    report = text(staff.get(url("session-report", clinic.a.session)))
    assert "no recordings yet" in report
    assert "Simulated" not in report


def test_whole_body_is_not_ranked_against_its_own_sides():
    values = {None: 5, "left": 6, "right": 4}
    sources = tuple(
        Source(kind="body", name="", side=side, features={"stride_time_cv": values[side]}) for side in values
    )
    variability = key_measures(Results(task=Task.WALK_10M, duration_s=20, sources=(muscle("a", 5), *sources)))[0]
    assert (variability.values, variability.is_range) == ([("", 5)], False)
