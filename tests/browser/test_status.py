"""Real workers report themselves, and the pages follow."""

import json
import os
import signal
import sqlite3
from contextlib import closing

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.conftest import PASSWORD
from tests.service import Service, wait_for

SEED = f"""
from django.contrib.auth.models import User
User.objects.create_superuser("root", password={PASSWORD!r})
"""


def test_status_follows_workers_from_start_to_stop(open_page, tmp_path):
    def workers():
        with closing(sqlite3.connect(tmp_path / "data/emgweb.sqlite3", timeout=20)) as database:
            return dict(database.execute("SELECT duty, name FROM operations_heartbeat WHERE duty != 'sweeper'"))

    with Service(tmp_path) as service:
        service.start().python(SEED)
        wait_for(lambda: set(workers()) == {"analysis", "training"}, "both workers to report")
        page = open_page(service)
        page.goto("/")
        page.get_by_label("Username").fill("root")
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        page.get_by_role("link", name="Server", exact=True).click()
        expect(page.get_by_text("Everything is running.")).to_be_visible()
        assert_accessible(page)

        pid = int(workers()["analysis"].partition("@")[0].removeprefix("analysis-"))
        assert pid in service.processes()
        os.kill(pid, signal.SIGTERM)
        # Sooner than silence would remove it.
        wait_for(lambda: f"-{pid}@" not in workers().get("analysis", ""), "the worker to sign off", 20)

        service.process.terminate()
        service.process.wait(60)
        assert workers() == {}

    entries = [json.loads(line) for line in service.log.read_text().splitlines() if line.startswith("{")]
    assert "status" in [entry.get("route") for entry in entries]
