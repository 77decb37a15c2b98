"""One real service and one Chromium for all browser tests."""

from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.steps import PASSWORD, sign_in
from tests.service import Service, program

SEED = f"""
from tests.clinic import add_active_model, add_recording, make_clinic, run_jobs, simulated_edf
clinic = make_clinic()
for seed, group in enumerate(["pd", "control"] * 6):
    session = clinic.a.site.subjects.create(code=f"cohort-{{seed}}", group=group).sessions.create()
    add_recording(session, simulated_edf(group, "walk_10m", 100 + seed, duration_s=12), task="walk_10m")
run_jobs()
add_active_model(clinic, task="walk_10m")
clinic.a.staff.set_password({PASSWORD!r})
clinic.a.staff.save()
"""
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
REPORT_VIOLATIONS = """
document.addEventListener("securitypolicyviolation", (event) =>
  console.error(`CSP: ${event.violatedDirective} ${event.blockedURI}`))
"""
AWAIT_JOBS = """
from emgweb.jobs.sweeper import job_types
from emgweb.service.waiting import wait_for_jobs
for kind in job_types():
    wait_for_jobs(kind.objects.all(), "Seeding")
"""
PATIENCE_MS = 120_000

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def chromium():
    return program("chromium")


@pytest.fixture(scope="session")
def service(chromium, tmp_path_factory):
    with Service(tmp_path_factory.mktemp("service")) as service:
        service.run("migrate")
        service.python(SEED)
        yield service.start()


@pytest.fixture
def seed(service):
    """Runs code beside the service and gives what it prints, once the workers have done the jobs that they took."""
    return lambda code: service.python(code + AWAIT_JOBS)


@pytest.fixture(scope="module")
def browser(chromium):
    # Not for the session: while Playwright's event loop runs, Django refuses other tests the database.
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS)


@pytest.fixture
def open_page(browser):
    """Opens a new browser on a service. A script error, a breach of the policy or a request to elsewhere fails."""
    faults = []

    def refuse(route):
        faults.append(f"Outside request: {route.request.url}")
        route.abort()

    def open_on(service, **options):
        context = contexts.enter_context(browser.new_context(base_url=service.url, timezone_id="Asia/Tokyo", **options))
        context.set_default_timeout(PATIENCE_MS)
        context.route(lambda url: not url.startswith(f"{service.url}/"), refuse)
        context.add_init_script(REPORT_VIOLATIONS)
        page = context.new_page()
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        return page

    with ExitStack() as contexts:
        yield open_on
    # htmx logs it as an error when it drops a request that a newer one replaces. A failed one has its own line.
    assert [fault for fault in faults if not fault.startswith(("htmx:sendAbort", "htmx:afterRequest"))] == []


@pytest.fixture
def page(service, open_page):
    """Signed in as site staff."""
    return sign_in(open_page(service), "Gait-staff-A")
