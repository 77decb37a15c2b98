import threading
from datetime import timedelta

import pytest
from django import db as database
from django.contrib.auth.models import User
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from emgweb.accounts.tokens import create_token
from emgweb.jobs.sweeper import sweep
from emgweb.operations import heartbeats, status
from emgweb.operations.models import Heartbeat
from emgweb.operations.worker_signals import beat_until
from emgweb.recordings.models import Analysis
from tests.clinic import add_recording, run_jobs
from tests.frontend.pages import text, url
from tests.servers import Redis
from tests.service import wait_for

NOTICE = "No worker is running"
HELD_UP = "What you sent is kept"


@pytest.fixture
def administrator(db):
    return User.objects.create_superuser("root")


@pytest.fixture
def backlog(clinic):
    """One failure of today and one of last week, a running job, and two that wait, the older for ten minutes."""
    failed, long_ago = (add_recording(clinic.a.session, bytes(n)) for n in (1, 2))
    run_jobs()
    running, waiting, _ = (add_recording(clinic.a.session, bytes(n)) for n in (3, 4, 5))
    now = timezone.now()
    long_ago.analyses.update(finished_at=now - timedelta(days=7))
    running.analyses.update(status="running", updated_at=now - timedelta(hours=1))
    waiting.analyses.update(updated_at=now - timedelta(minutes=10))
    return failed


def start_worker(name="one@host", queues=("analysis",)):
    heartbeats.beat(name, queues, slots=2, started_at=timezone.now())


def fall_silent():
    Heartbeat.objects.update(seen_at=timezone.now() - heartbeats.SILENCE - timedelta(seconds=1))


def scrape(client, user):
    token = create_token(user, name="Prometheus", days=1, read_only=True).secret
    return client.get("/metrics", headers={"Authorization": f"Token {token}"})


def test_metrics_count_workers_and_jobs_by_queue_and_name_no_one(client, administrator, clinic, backlog):
    start_worker()
    start_worker("two@host", ("analysis", "training"))
    reply = scrape(client, administrator)
    samples = [sample for family in text_string_to_metric_families(reply.text) for sample in family.samples]
    values = {(each.name.removeprefix("emgweb_"), each.labels.get("queue")): each.value for each in samples}

    names = ("workers", "worker_slots", "jobs_queued", "jobs_running", "jobs_failed_last_day")
    assert [values[name, "analysis"] for name in names] == [2, 4, 2, 1, 1]
    assert [values[name, "training"] for name in names] == [1, 2, 0, 0, 0]
    assert 600 <= values["oldest_queued_seconds", "analysis"] < 900
    assert values["oldest_queued_seconds", "training"] == 0
    assert 0 < values["disk_free_bytes", None] <= values["disk_size_bytes", None]
    assert clinic.study.name not in reply.text


def test_metrics_refuse_any_other_token(client, clinic):
    assert scrape(client, clinic.manager).status_code == 401
    assert client.get("/metrics", headers={"Authorization": "Token wrong"}).status_code == 401


def test_metrics_refuse_a_browser_that_has_yet_to_give_its_code(client, administrator, monkeypatch):
    monkeypatch.setattr("emgweb.operations.metrics.needs_code", lambda _: True)
    client.force_login(administrator)
    assert client.get("/metrics").status_code == 401


def test_page_names_what_is_wrong_and_links_to_the_failure(client, administrator, backlog, settings):
    settings.MAX_UPLOAD_BYTES = 2**60
    start_worker()
    Heartbeat.objects.update(version="0.0.0")
    client.force_login(administrator)
    page = client.get("/status/")
    for problem in ("training queue has no worker", "sweeper is not running", "nearly full", "another version"):
        assert problem in text(page)
    assert "analysis queue has no worker" not in text(page)
    assert url("recording", backlog) in page.text


def test_jobs_are_read_by_an_index(backlog):
    with CaptureQueriesContext(connection) as queries:
        status.current_standing()
    asked = [query["sql"] for query in queries if Analysis._meta.db_table in query["sql"]]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SET LOCAL enable_seqscan = off")  # It would rightly scan a table this small.
        plans = [str(cursor.execute(f"{connection.ops.explain_prefix} {sql}").fetchall()) for sql in asked]
    assert ["SEARCH" in plan or "Index Cond" in plan for plan in plans] == [True, True]


def test_sweeper_is_alive_from_a_sweep_until_it_falls_silent(db):
    assert not status.current_standing().sweeper_alive
    sweep()
    assert status.current_standing().sweeper_alive
    fall_silent()
    assert not status.current_standing().sweeper_alive


def test_redis_is_reachable_until_it_stops(db, settings):
    with Redis() as server:
        settings.REDIS_URL = server.url
        assert status.current_standing().broker_reachable
        server.stop()
        assert not status.current_standing().broker_reachable


def test_notice_shows_while_no_living_worker_serves_the_analysis_queue(client, clinic):
    pages = [url("recording", add_recording(clinic.a.session, b"x")), url("session", clinic.a.session)]
    assert NOTICE not in text(client.get("/login/"))
    client.force_login(clinic.a.staff)

    def shown():
        seen = [text(client.get(page)) for page in pages]
        return {NOTICE in text(client.get("/")), *(words in each for each in seen for words in (NOTICE, HELD_UP))}

    start_worker("trainer@host", ["training"])
    assert shown() == {True}
    start_worker()
    assert shown() == {False}
    fall_silent()
    assert shown() == {True}


def test_notice_costs_one_query_however_often_a_page_shows_it(client, clinic):
    page = url("recording", add_recording(clinic.a.session, b"x"))
    client.force_login(clinic.a.staff)
    with CaptureQueriesContext(connection) as queries:
        client.get(page)
    assert sum(Heartbeat._meta.db_table in query["sql"] for query in queries) == 1


def test_heartbeat_outlives_a_database_error_clears_the_dead_and_signs_off(transactional_db, monkeypatch):
    start_worker("killed@host")
    fall_silent()
    beat, faults = heartbeats.beat, [database.OperationalError()]

    def fail_once(*arguments, **options):
        if faults:
            raise faults.pop()
        beat(*arguments, **options)

    monkeypatch.setattr(heartbeats, "beat", fail_once)
    monkeypatch.setattr(heartbeats, "BEAT_EVERY_S", 0.05)
    stop = threading.Event()
    thread = threading.Thread(target=beat_until, args=(stop, "new@host", ["analysis"], 1), daemon=True)
    thread.start()
    try:
        wait_for(lambda: [row.name for row in Heartbeat.objects.all()] == ["new@host"], "the heartbeat", 30)
    finally:
        stop.set()
        thread.join()
    assert not Heartbeat.objects.exists()
