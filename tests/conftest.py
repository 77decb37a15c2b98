import os

import pytest
from hypothesis import settings

from tests.slow import is_in_slow_path, is_slow

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture
def clinic(db):
    from tests.clinic import make_clinic

    return make_clinic()


@pytest.fixture(autouse=True, scope="session")
def _flushable_audit_trail():
    """Emptying the database after a test is just what the trail's triggers refuse, so they are lifted for that."""
    from django.db.backends.base.operations import BaseDatabaseOperations

    flush = BaseDatabaseOperations.execute_sql_flush

    def lifted(self, statements):
        lift, restore = ([f"ALTER TABLE audit_event {verb} TRIGGER USER"] for verb in ("DISABLE", "ENABLE"))
        if self.connection.vendor == "sqlite":
            with self.connection.cursor() as cursor:
                triggers = dict(cursor.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'").fetchall())
            lift, restore = [f"DROP TRIGGER {name}" for name in triggers], list(triggers.values())
        flush(self, [*lift, *statements, *restore])

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", lifted)
        yield


def pytest_ignore_collect(collection_path, config):
    """Merely importing the slow tests takes seconds."""
    return (config.option.markexpr == "not slow" and is_in_slow_path(collection_path)) or None


def pytest_itemcollected(item):
    if is_slow(item):
        item.add_marker("slow")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI provides every service, so there a skip means that something went untested."""
    report = yield
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"Skipped under CI: {report.longrepr[-1]}"
    return report
