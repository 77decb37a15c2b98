"""A service on a PostgreSQL and a Redis of its own, with the means to break it and to look inside."""

import hashlib
import itertools
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psycopg

from tests.clinic import simulated_edf
from tests.servers import Postgres, Redis
from tests.service import Api, Service, wait_for

_PASSWORD = "for-the-fault-tests"


class Installation(ExitStack):
    def __init__(self, folder):
        super().__init__()
        self.folder, self.switches, self.store = folder, folder / "faults", folder / "data" / "files"
        self._seeds = itertools.count()

    def start(self):
        self.switches.mkdir()
        self.postgres, self.redis = self.enter_context(Postgres()), self.enter_context(Redis())
        service = Service(
            self.folder,
            DATABASE_URL=self.postgres.url,
            REDIS_URL=self.redis.url,
            DJANGO_SETTINGS_MODULE="tests.faults.settings",
            PYTHONPATH=str(Path(__file__).parents[2]),
            FAULTS=str(self.switches),
            EMGWEB_JOB_SILENCE_S="4",
        )
        self.service = self.enter_context(service).start()
        service.python(f"User.objects.create_superuser('admin', password='{_PASSWORD}')")
        self.api = service.api("admin")
        self.session = self.api.new_session()
        self.assert_done(self.upload())

    def new_file(self):
        return simulated_edf(seed=next(self._seeds))

    def upload(self, content=None):
        return self.api.upload(self.session, content or self.new_file())

    def post(self, content):
        """The API's answer to an upload, whatever it is."""
        fields = {"session": self.session, "task": "contraction"}
        return self.api.post("recordings/", data=fields, files={"file": content})

    def browser(self):
        """A client of the pages, signed in."""
        client = Api(self.service.url)
        login = client.get("/")
        token = client.cookies["csrftoken"]
        fields = {"username": "admin", "password": _PASSWORD, "csrfmiddlewaretoken": token}
        client.post(login.url.removeprefix(client.url), data=fields)
        client.headers["X-CSRFToken"] = client.cookies["csrftoken"]
        return client

    def switch(self, content, kind):
        return self.switches / f"{hashlib.sha256(content).hexdigest()}.{kind}"

    @contextmanager
    def held_upload(self, content=None):
        """Its id, and that of the worker process that stands still just short of saving its results."""
        content = content or self.new_file()
        hold, pid = self.switch(content, "hold"), self.switch(content, "pid")
        hold.touch()
        try:
            yield self.upload(content), int(wait_for(lambda: pid.exists() and pid.read_text(), "a worker to begin"))
        finally:
            hold.unlink()

    def wait_until_left(self, content, attempt=1):
        wait_for(self.switch(content, f"left-{attempt}").exists, f"attempt {attempt} to be over", 300)

    def heartbeats(self):
        """How many the jobs have tried to write."""
        return (self.switches / "heartbeats").stat().st_size

    def fall_silent(self, recording, attempt=1):
        """Let this attempt's last heartbeat run out, and wait until the sweeper has seen it."""
        expire = """
            UPDATE recordings_analysis SET due_at = now() - interval '1 s'
            WHERE recording_id = %s AND attempts = %s AND status = 'running' RETURNING id
        """
        wait_for(lambda: not self.rows(expire, recording, attempt), "the sweeper to take the job back")

    def rows(self, query, *values):
        with psycopg.connect(self.postgres.url) as connection:
            return connection.execute(query, values).fetchall()

    def job(self, recording, column):
        [(value,)] = self.rows(f"SELECT {column} FROM recordings_analysis WHERE recording_id = %s", recording)
        return value

    def recordings(self):
        return self.rows("SELECT id FROM recordings_recording ORDER BY id")

    def assert_done(self, *recordings):
        for recording in recordings:
            wait_for(lambda each=recording: self.job(each, "finished_at"), "an analysis to end", 300)
            assert (self.job(recording, "status"), self.job(recording, "message")) == ("done", "")
            assert self.api.get(f"recordings/{recording}/results/").json()["channels"][0]["features"]["rms"] > 0

    def assert_in_order(self):
        """Each recording has one analysis, which has ended; and the store holds just the files that rows name."""
        ended = "SELECT recording_id FROM recordings_analysis WHERE status IN ('done', 'failed') ORDER BY 1"
        assert self.rows(ended) == self.recordings()
        named = self.rows("SELECT original FROM recordings_recording")
        named += self.rows("SELECT traces, outline, series FROM recordings_analysis")
        stored = {str(path.relative_to(self.store)) for path in self.store.rglob("*") if path.is_file()}
        assert stored == {name for row in named for name in row if name}
