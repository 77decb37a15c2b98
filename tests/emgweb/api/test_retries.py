from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django import db
from django.core.files.uploadedfile import SimpleUploadedFile

from emgweb.recordings.models import Analysis
from emgweb.studies.locking import lock_session
from tests.clinic import run_jobs, simulated_edf


def send(client, clinic, task="contraction"):
    form = {"session": clinic.a.session.pk, "task": task, "file": SimpleUploadedFile("a.edf", simulated_edf())}
    reply = client.post("recordings/", form, "multipart")
    assert reply.status_code == 202, reply.text
    return reply.json()


@pytest.mark.django_db(transaction=True)
def test_same_file_from_several_clients_at_once_is_stored_once(api, clinic, settings, monkeypatch):
    monkeypatch.setattr("emgweb.recordings.upload.publish_on_commit", lambda _: None)
    before, start = set(settings.MEDIA_ROOT.rglob("*.edf")), Barrier(6)
    simulated_edf()

    def send_with_the_others(client):
        start.wait()
        try:
            return send(client, clinic)
        finally:
            db.connection.close()

    with ThreadPoolExecutor(6) as pool:
        replies = list(pool.map(send_with_the_others, [api(clinic.a.staff) for _ in range(6)]))

    assert len({reply["id"] for reply in replies}) == Analysis.objects.count() == 1
    assert sorted(reply["duplicate"] for reply in replies) == [False] + [True] * 5
    assert len(set(settings.MEDIA_ROOT.rglob("*.edf")) - before) == 1


def test_repeat_after_a_lost_reply_gives_the_recording_as_it_is_by_now(api, clinic):
    first = send(api(clinic.a.staff), clinic)
    run_jobs()
    lock_session(clinic.a.session, by=None)
    again = send(api(clinic.a.staff), clinic)

    assert (again["id"], again["duplicate"], again["status"]) == (first["id"], True, "done")
    assert Analysis.objects.count() == 1


def test_repeat_with_another_task_keeps_the_first_task(api, clinic):
    first, again = (send(api(clinic.a.staff), clinic, task) for task in ("contraction", "rest"))

    assert (again["id"], again["duplicate"], again["task"]) == (first["id"], True, "contraction")
