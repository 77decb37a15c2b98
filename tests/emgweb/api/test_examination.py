"""An examination's score in the API and on the pages, whole and in part."""

import io
from dataclasses import replace

import pytest
from django.urls import reverse

from analysis.simulation import simulate, write_edf
from emgweb.scoring.training import request_training
from tests.clinic import add_recording, run_jobs

pytestmark = pytest.mark.slow

TASKS = ("rest_counting", "arms_out", "finger_nose")


def examine(clinic, seed, group, *, tasks=TASKS, sides=("left", "right")):
    session = clinic.a.site.subjects.create(code=f"s{seed}", group=group).sessions.create()
    for task in tasks:
        made = simulate(group=group, task=task, seed=seed, duration_s=10, severity=0.9 if group == "pd" else None)
        channels = tuple(each for each in made.recording.channels if each.kind != "emg" and each.side in sides)
        write_edf(replace(made.recording, channels=channels), file := io.BytesIO())
        add_recording(session, file.getvalue(), task=task)
    return session


def test_a_visit_is_scored_as_one_and_a_part_of_it_with_its_own_accuracy(api, client, clinic):
    for seed in range(20):
        examine(clinic, seed, ("pd", "control")[seed % 2])
    run_jobs()
    model = request_training(clinic.study, by=None, tasks=TASKS, activate_when_trained=True)
    run_jobs()
    visits = {
        "whole": examine(clinic, 100, "pd"),
        "part": examine(clinic, 101, "pd", tasks=TASKS[:2]),
        "one wrist": examine(clinic, 102, "pd", sides=["right"]),
        "one task": examine(clinic, 103, "pd", tasks=TASKS[:1]),
    }
    run_jobs()
    staff = api(clinic.a.staff)
    whole, part, wrist, task = (staff.get(f"sessions/{each.pk}/score/").json() for each in visits.values())

    assert (whole["accuracy"], whole["cautions"], len(whole["recordings"])) == (None, [], 3)
    assert min(each["probability"] for each in (whole, part, wrist)) > 0.5
    assert all(reason["sign"] for reason in whole["reasons"])
    assert [[each["code"] for each in score["cautions"]] for score in (part, wrist)] == [["fewer_tasks"], ["one_side"]]
    quoted = f"lacks Finger to nose. With the same missing, its AUC was {part['accuracy']['auc']:.2f}"
    assert quoted in part["cautions"][0]["message"]
    assert task["withheld"].endswith("Record what is missing: Arms outstretched, Finger to nose.")

    alone = staff.get(f"recordings/{visits['whole'].recordings.first().pk}/results/").json()["score"]
    assert (alone["probability"], alone["see_session"]) == (None, True)

    client.force_login(clinic.manager)
    assert whole["reasons"][0]["sign"] in client.get(reverse("session", args=[visits["whole"].pk])).text
    assert quoted in client.get(reverse("session", args=[visits["part"].pk])).text
    assert "With sensors on one side only: AUC" in client.get(reverse("model", args=[model.pk])).text
