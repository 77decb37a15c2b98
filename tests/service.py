"""The real service, as processes of its own on a loopback port."""

import contextlib
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
import requests

EMGWEB = str(Path(sys.executable).with_name("emgweb"))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, what, seconds=120):
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, f"Waited {seconds} s in vain for {what}."
        time.sleep(0.1)
    return outcome


@contextlib.contextmanager
def frozen(pid):
    os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(pid, signal.SIGCONT)


def program(name, *folders):
    """Its path; or the test is skipped, which under CI is a failure."""
    found = shutil.which(name, path=os.pathsep.join([os.environ["PATH"], *map(str, folders)]))
    return found or pytest.skip(f"{name} is not installed")


class Service:
    def __init__(self, folder, **environment):
        self.folder, self.port, self.process = folder, free_port(), None
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = folder / "service.log"
        self.env = os.environ | {
            "DJANGO_SETTINGS_MODULE": "emgweb.settings",
            "EMGWEB_DATA_DIR": str(folder / "data"),
            "DATABASE_URL": "",
            "REDIS_URL": "",
            **environment,
        }

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()

    def run(self, *arguments):
        """What an `emgweb` command prints."""
        done = subprocess.run([EMGWEB, *map(str, arguments)], env=self.env, capture_output=True, text=True, timeout=600)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def python(self, code):
        """What this code prints, run with the service's models imported."""
        return self.run("shell", "-v0", "-c", code).strip()

    def start(self, command="serve"):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                [EMGWEB, command, "--port", str(self.port)],
                env=self.env,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        wait_for(self._ready, "the service to start", 300)
        return self

    def kill(self):
        if self.process:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    def processes(self):
        """The parent's id of each living process of the service, by its own id."""
        listing = subprocess.check_output(["ps", "-A", "-o", "pgid=,pid=,ppid=,stat="], text=True)
        rows = (line.split() for line in listing.splitlines())
        return {
            int(pid): int(up) for group, pid, up, state in rows if int(group) == self.process.pid and state[0] != "Z"
        }

    def api(self, username):
        return Api(self.url, self.run("token", username).strip())

    def _ready(self):
        assert self.process.poll() is None, self.log.read_text()
        with contextlib.suppress(requests.ConnectionError):
            return Api(self.url).get("/healthz").ok


class Api(requests.Session):
    def __init__(self, url, token=None):
        super().__init__()
        self.url, self.trust_env = url, False
        if token:
            self.headers["Authorization"] = f"Token {token}"

    def request(self, method, path, **options):
        url = self.url + (path if path.startswith("/") else f"/api/v1/{path}")
        return super().request(method, url, **{"timeout": 60} | options)

    def create(self, kind, **fields):
        reply = self.post(f"{kind}/", json=fields)
        assert reply.ok, reply.text
        return reply.json()["id"]

    def new_session(self):
        """A visit in a new study. It takes an administrator."""
        site = self.create("sites", study=self.create("studies", name="Trial"), name="North", time_zone="UTC")
        return self.create("sessions", subject=self.create("subjects", site=site, code="001"))

    def upload(self, session, content, task="contraction", **fields):
        reply = self.post("recordings/", data={"session": session, "task": task, **fields}, files={"file": content})
        assert reply.status_code == 202, reply.text
        return reply.json()["id"]

    def ended(self, job_id, kind="recordings"):
        def over():
            job = self.get(f"{kind}/{job_id}/").json()
            return job["status"] not in ("queued", "running") and job

        return wait_for(over, f"{kind}/{job_id} to end")
