"""Real workers report themselves, and the pages follow."""

import json
import os
import signal
import sqlite3
from contextlib import closing

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import PASSWORD, follow, sign_in
from tests.service import Service, wait_for

SEED = f"""
from django.contrib.auth.models import User
User.objects.create_superuser("root", password={PASSWORD!r})
"""


def test_status_follows_workers_from_start_to_stop(open_page, tmp_path):
    def heard():
        with closing(sqlite3.connect(tmp_path / "data/emgweb.sqlite3", timeout=20)) as database:
            return dict(database.execute("SELECT duty, name FROM operations_heartbeat"))

    with Service(tmp_path) as service:
        service.start().python(SEED)
        wait_for(lambda: set(heard()) == {"analysis", "training", "sweeper"}, "all three to report")
        page = sign_in(open_page(service), "root")
        follow(page, "Server")
        expect(page.get_by_text("Everything is running.")).to_be_visible()
        assert_accessible(page)

        pid = int(heard()["analysis"].partition("@")[0].removeprefix("analysis-"))
        assert pid in service.processes()
        os.kill(pid, signal.SIGTERM)
        wait_for(lambda: pid not in service.processes(), "the worker to end")
        assert f"-{pid}@" not in heard().get("analysis", "")

    entries = [json.loads(line) for line in service.log.read_text().splitlines() if line.startswith("{")]
    assert "status" in [entry.get("route") for entry in entries]
