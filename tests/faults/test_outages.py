"""Whatever breaks, an accepted upload ends with one result or a stated failure, and a refused one leaves nothing."""

import os
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
import redis
import requests

from tests.faults.installation import Installation
from tests.service import frozen, wait_for


@pytest.fixture(scope="module")
def installation(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("outages")) as installation:
        installation.start()
        yield installation


@pytest.fixture
def live(installation):
    yield installation
    installation.assert_in_order()


@contextmanager
def full(live):
    (live.switches / "full").touch()
    try:
        yield
    finally:
        (live.switches / "full").unlink()


@contextmanager
def vanished(live):
    volume = live.store.rename(live.folder / "volume")
    try:
        yield
        assert not live.store.exists()
    finally:
        volume.rename(live.store)


@contextmanager
def unmounted(live):
    with vanished(live):
        live.store.mkdir()
        try:
            yield
        finally:
            live.store.rmdir()  # It fails if anything was written to the mount point.


def test_job_of_a_killed_worker_is_done_by_another(live):
    with live.held_upload() as (recording, worker):
        os.kill(worker, signal.SIGKILL)
    live.fall_silent(recording)

    live.assert_done(recording)
    assert live.job(recording, "attempts") == 2


def test_file_that_kills_every_worker_fails_with_a_reason_and_others_go_through(live):
    content = live.new_file()
    live.switch(content, "crash").touch()
    deadly = live.upload(content)
    live.assert_done(live.upload(), live.upload())
    for attempt in (1, 2, 3):
        live.wait_until_left(content, attempt)
        live.fall_silent(deadly, attempt)
    ended = live.api.ended(deadly)

    assert ended["status"] == "failed"
    assert ended["message"].startswith("Given up after 3 attempts. Its worker stopped")
    assert live.api.get(f"recordings/{deadly}/file/").content == content
    live.assert_done(live.upload())


@pytest.mark.skipif(os.cpu_count() < 2, reason="With one core there is one worker process")
def test_two_workers_with_one_job_give_one_result(live):
    content = live.new_file()
    with live.held_upload(content) as (recording, slow), frozen(slow):
        live.fall_silent(recording)
        live.assert_done(recording)
        first = live.job(recording, "(attempts, finished_at, traces)")
    live.wait_until_left(content)

    assert live.job(recording, "(attempts, finished_at, traces)") == first


def test_uploads_while_redis_is_down_are_analysed_once_it_is_back(live):
    with live.redis.stopped():
        recordings = [live.upload(), live.upload()]
        assert [live.job(each, "status") for each in recordings] == ["queued"] * 2

    live.assert_done(*recordings)


def test_uploads_do_not_each_wait_for_a_frozen_redis(live):
    files = [live.new_file() for _ in range(6)]
    with frozen(live.redis.process.pid):
        recordings = [live.upload(each) for each in files]
        oldest = str(live.job(recordings[0], "id"))
        wait_for(lambda: f"did not take recordings.Analysis {oldest}" in live.service.log.read_text(), "a time-out")
        log = live.service.log.read_text()

    # The sweeper tries only the oldest job, so a later one in the log is a request that waited.
    assert [each for each in recordings[1:] if str(live.job(each, "id")) in log] == []
    live.assert_done(*recordings)


def test_jobs_that_an_emptied_redis_forgot_are_published_again(live):
    workers = [pid for pid, parent in live.service.processes().items() if parent == live.service.process.pid]
    with redis.from_url(live.redis.url) as broker, frozen(workers[0]), frozen(workers[1]):
        # A frozen worker's open request may still take one message.
        recordings = [live.upload() for _ in range(3)]
        wait_for(lambda: broker.llen("analysis") >= 2, "messages to queue up")
        broker.flushall()

    live.assert_done(*recordings)


def test_web_workers_and_sweeper_outlast_a_crash_of_postgresql(live):
    refused = live.new_file()
    with live.held_upload(content := live.new_file()) as (recording, _):
        live.postgres.stop()
    try:
        reply = live.post(refused)
        live.wait_until_left(content)
        wait_for(lambda: "sweeper could not reach" in live.service.log.read_text(), "the sweeper to miss it")
    finally:
        live.postgres.start()

    assert (reply.status_code, reply.json()["code"]) == (503, "unavailable")
    live.fall_silent(recording)
    live.assert_done(recording)
    assert live.job(recording, "attempts") == 2
    again = live.post(refused).json()
    assert not again["duplicate"]
    live.assert_done(again["id"])


def test_heartbeat_of_a_running_job_goes_on_after_a_restart_of_postgresql(live):
    with live.held_upload(content := live.new_file()) as (recording, _):
        with live.postgres.stopped():
            tried = live.heartbeats()
            wait_for(lambda: live.heartbeats() > tried + 1, "a heartbeat to fail, and the next to be tried")
        due_at = live.job(recording, "due_at")
        wait_for(lambda: live.job(recording, "due_at") > due_at, "a heartbeat to arrive")

        assert (live.job(recording, "status"), live.job(recording, "attempts")) == ("running", 1)
    live.wait_until_left(content)
    live.fall_silent(recording)  # If its own connection has not outlived the restart, it is run again.
    live.assert_done(recording)


@pytest.mark.parametrize("outage", [full, vanished, unmounted])
def test_upload_that_the_store_cannot_take_is_refused_with_a_sentence(live, outage):
    before, browser = live.recordings(), live.browser()
    form = {"data": {"task": "contraction"}, "files": {"file": (content := live.new_file())}}
    with outage(live):
        by_api = live.post(content)
        by_form = browser.post(f"/sessions/{live.session}/upload/", headers={"Accept": "text/html"}, **form)
        by_script = browser.post(f"/sessions/{live.session}/files/", **form)

    assert [each.status_code for each in (by_api, by_form, by_script)] == [503] * 3
    assert "file store" in by_api.json()["detail"]
    assert "file store is full or cannot be reached" in by_script.json()["problem"]
    assert by_script.json()["problem"] in by_form.text
    assert live.recordings() == before


def test_job_waits_for_a_store_that_is_away_and_loses_no_attempt(live):
    with live.held_upload() as (recording, worker), unmounted(live):
        os.kill(worker, signal.SIGKILL)  # So that it is queued again during the outage.
        live.fall_silent(recording)
        wait_for(lambda: "waits for the file store" in live.job(recording, "message"), "a worker to pass it over")
        assert (live.job(recording, "status"), live.job(recording, "attempts")) == ("queued", 1)

    live.assert_done(recording)


def test_job_that_finds_the_store_full_is_tried_again(live):
    with live.held_upload() as (recording, worker), full(live):
        os.kill(worker, signal.SIGKILL)  # So that its next attempt begins during the outage.
        live.fall_silent(recording)
        wait_for(lambda: "could not be reached" in live.job(recording, "message"), "an attempt to fail")
    live.fall_silent(recording, attempt=2)

    live.assert_done(recording)


def test_connection_cut_mid_upload_leaves_nothing_and_the_file_can_be_sent_again(live):
    before, content = live.recordings(), live.new_file()
    fields = {"session": live.session, "task": "contraction"}
    whole = live.api.prepare_request(requests.Request("POST", live.api.url, data=fields, files={"file": content}))
    head = ["POST /api/v1/recordings/ HTTP/1.1", "Host: 127.0.0.1", *map(": ".join, whole.headers.items()), "", ""]
    with socket.create_connection(("127.0.0.1", live.service.port), timeout=60) as connection:
        connection.sendall("\r\n".join(head).encode() + whole.body[: len(whole.body) // 2])
        connection.shutdown(socket.SHUT_WR)
        assert connection.recv(1) == b""  # The server has seen the cut, and hung up too.

    assert live.recordings() == before
    recording = live.upload(content)
    live.assert_done(recording)
    assert live.api.get(f"recordings/{recording}/file/").content == content


def test_file_posted_several_times_at_once_is_stored_once(live):
    with ThreadPoolExecutor(4) as pool:
        answers = [reply.json() for reply in pool.map(live.post, [live.new_file()] * 4)]

    assert sorted(each["duplicate"] for each in answers) == [False, True, True, True]
    [recording] = {each["id"] for each in answers}
    live.assert_done(recording)
