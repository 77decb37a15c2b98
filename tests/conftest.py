import os

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture
def clinic(db):
    from tests.clinic import make_clinic

    return make_clinic()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI provides every service, so there a skip means that something went untested."""
    report = yield
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"Skipped under CI: {report.longrepr[-1]}"
    return report
