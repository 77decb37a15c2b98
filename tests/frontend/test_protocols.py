import re

import pytest
from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile

from analysis.tasks.examinations import GAIT_TESTS, WRIST
from emgweb.recordings.models import Recording
from emgweb.scoring.cohort import choose_cohort
from emgweb.studies.models import Study
from tests.clinic import run_jobs, simulated_edf
from tests.frontend.pages import text, url
from tests.outcomes import add_outcome, add_subjects

NAME = "<b>Rest</b> & read"


@pytest.fixture
def manager(client, clinic):
    client.force_login(clinic.manager)
    return client


@pytest.fixture
def reading(clinic):
    task = clinic.study.own_tasks.create(name=NAME, base="rest", instructions="The subject reads <i>aloud</i>.")
    Study.objects.update(protocol=[*WRIST.tasks, "seesaw", str(task.pk)])
    return task


def record(clinic, tasks):
    for task in tasks:
        add_outcome(clinic.a.session, task=task)


def test_ticking_an_examination_alone_puts_its_tasks_first_and_in_order(manager, clinic):
    Study.objects.update(protocol=["seesaw", "drink"])
    typed = {"name": "Gait", "blinded": False, "requires_second_factor": False}
    manager.post(url("study-edit", clinic.study), typed | {"protocol": ["drink", "seesaw"], "examination": "wrist"})

    assert Study.objects.get().protocol == [*WRIST.tasks, "seesaw"]


def test_visit_page_counts_the_examination_apart_and_gives_the_declared_instructions(staff, clinic, reading):
    reply = staff.get(url("session", clinic.a.session))

    assert "Wrist examination 0 of 9 in" in text(reply)
    assert "Further tasks 0 of 1 in" in text(reply)
    for task in WRIST.tasks:
        assert f"{task.label} {task.declared.duration_s} s {task.declared.instructions}" in text(reply)
    assert text(reply).count(WRIST.tasks[0].declared.arrangement.instructions) == 1
    assert "The subject reads &lt;i&gt;aloud" in reply.text


def test_own_task_is_named_as_text_from_upload_to_report_and_can_be_corrected(manager, clinic, reading):
    session, file = clinic.a.session, ContentFile(simulated_edf(task="rest"), "a.edf")
    assert manager.post(url("visit-upload", session), {"task": reading.pk, "file": file}).json()["task"] == NAME
    run_jobs()
    recording = Recording.objects.get()

    pages = [url(name, session) for name in ("session", "session-report")] + [url("recording", recording)]
    pages += [url(name, clinic.study) for name in ("study-settings", "study-edit")]
    for address in [*pages, url("recordings", clinic.study) + "?recordings-q=read"]:
        reply = manager.get(address)
        assert (NAME in text(reply), NAME in reply.text) == (True, False), address
    steps = manager.get(url("session", session)).context["checklist"]
    assert [step.task.label for step in steps if step.state != "missing"] == [NAME]

    manager.post(url("visit-answer", recording), {"task": "rest"})
    assert Recording.objects.values_list("task", "own_task").get() == ("rest", None)


def test_form_for_an_own_task_says_how_it_is_analysed_and_refuses_a_known_name(manager, clinic):
    reply = manager.post(url("own-task-add", clinic.study), {"name": "rest", "base": "rest"})
    assert "analysed, scored and given control ranges as this task" in text(reply)
    assert "emgweb already has the task “Rest”" in text(reply)

    manager.post(url("own-task-add", clinic.study), {"name": "Rest,  standing", "base": "rest"})
    assert clinic.study.own_tasks.get().name == "Rest, standing"


def test_training_form_starts_from_the_protocol_and_takes_an_examination_in_one_step(manager, clinic, reading):
    record(clinic, [*WRIST.tasks, *GAIT_TESTS.tasks[:2]])
    assert manager.get(url("model-add", clinic.study)).context["form"]["tasks"].value() == WRIST.tasks

    typed = {"examination": "gait_tests", "recipe": "auto", "positive": "pd", "negative": "control"}
    tallies = manager.post(url("model-counts", clinic.study), typed).context["cohort"].tallies()
    assert [tally.tasks for tally in tallies] == [(task,) for task in GAIT_TESTS.tasks[:2]]


def test_training_needs_no_tasks_named_where_they_are_an_examination(clinic):
    record(clinic, WRIST.tasks)
    assert choose_cohort(clinic.study).tasks == WRIST.tasks

    record(clinic, ["seesaw"])
    with pytest.raises(ValidationError, match="Name the tasks"):
        choose_cohort(clinic.study)
    clinic.study.protocol = list(WRIST.tasks)
    assert choose_cohort(clinic.study).tasks == WRIST.tasks


def test_comparison_hands_its_own_task_on_to_the_plot(manager, clinic, reading):
    own = [*add_subjects(clinic.a.site, "pd", [5, 6]), *add_subjects(clinic.a.site, "control", [1, 2])]
    Recording.objects.filter(session__subject__in=own).update(own_task=reading)
    page = manager.get(url("comparison", clinic.study), {"task": reading.pk}).text
    asked = dict(
        re.findall(r'name="(\w+)" value="([^"]*)"', page.partition("<form hidden>")[2].partition("</form>")[0])
    )

    assert asked["task"] == str(reading.pk)
    assert manager.get(url("comparison-figure", clinic.study), asked).status_code == 200
