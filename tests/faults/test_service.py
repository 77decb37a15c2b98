"""The whole service, on each broker and each database."""

import json
import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection

import pytest

from tests.clinic import simulated_edf
from tests.servers import Postgres, Redis
from tests.service import EMGWEB, Service, wait_for


@pytest.fixture(scope="module", params=["sqlite-embedded", "postgres-redis"])
def running(request, tmp_path_factory):
    with ExitStack() as stack:
        environment = {"EMGWEB_JOB_SILENCE_S": "6"}
        if request.param == "postgres-redis":
            environment["DATABASE_URL"] = stack.enter_context(Postgres()).url
            environment["REDIS_URL"] = stack.enter_context(Redis()).url
        service = stack.enter_context(Service(tmp_path_factory.mktemp("service"), **environment)).start()
        service.python("User.objects.create_superuser('admin')")
        api = service.api("admin")
        yield service, api, api.new_session()


def test_upload_is_analysed_by_a_worker(running):
    _, api, session = running
    recording = api.upload(session, simulated_edf(seed=1))

    assert api.ended(recording)["status"] == "done"
    assert api.get(f"recordings/{recording}/results/").json()["channels"][0]["features"]["rms"] > 0


def test_uploads_that_arrive_together_are_all_taken_and_twins_are_one(running):
    service, api, session = running
    files = [simulated_edf(seed=10 + number // 2) for number in range(16)]
    with ThreadPoolExecutor(8) as pool:
        ids = list(pool.map(lambda file: api.upload(session, file), files))

    assert ids[::2] == ids[1::2]
    assert [api.ended(each)["status"] for each in set(ids)] == ["done"] * 8
    assert service.python(f"print(Analysis.objects.filter(recording__in={ids}).count())") == "8"


def test_accepted_uploads_survive_kill_9_of_everything(running):
    service, api, session = running
    files = [simulated_edf(seed=20 + number, duration_s=20) for number in range(6)]
    ids = [api.upload(session, file) for file in files]
    service.kill()
    service.start()

    assert [api.ended(each)["status"] for each in ids] == ["done"] * 6
    assert [api.get(f"recordings/{each}/file/").content for each in ids] == files


def test_upload_that_declares_3_gib_is_refused_before_its_body_is_sent(running):
    service, *_ = running
    with closing(HTTPConnection("127.0.0.1", service.port, timeout=30)) as connection:
        connection.request("POST", "/api/v1/recordings/", headers={"Content-Length": str(3 * 2**30)})
        reply = connection.getresponse()

        assert (reply.status, json.load(reply)["code"]) == (413, "too_large")


def test_second_service_on_one_data_folder_is_refused(running):
    service, *_ = running
    second = subprocess.run([EMGWEB, "serve", "--port", "0"], env=service.env, capture_output=True, text=True)

    assert second.returncode == 2
    assert "already running" in second.stderr


def test_ctrl_c_stops_every_process(running):
    service, *_ = running
    os.killpg(service.process.pid, signal.SIGINT)

    assert service.process.wait(60) == 0
    assert wait_for(lambda: not service.processes(), "the workers to end")
    log = service.log.read_text()
    assert "Traceback" not in log
    assert '"exceptions"' not in log
