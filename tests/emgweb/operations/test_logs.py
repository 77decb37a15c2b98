import io
import json
import logging

import pytest
from django.core.exceptions import ImproperlyConfigured

from emgweb.operations.logs import JsonFormatter, TextFormatter, logging_configuration
from tests.clinic import add_recording, run_jobs
from tests.frontend.pages import url

NAME, CODE = "Zebulon-Quaxley", "QX-7731"


@pytest.fixture
def log(caplog):
    """Gives the entries so far, having checked that in neither format they name the patient."""
    caplog.set_level(logging.DEBUG)
    caplog.set_level(logging.DEBUG, "emgweb")
    caplog.set_level(logging.DEBUG, "django.request")
    handlers = [logging.StreamHandler(io.StringIO()) for _ in range(2)]
    for handler, formatter in zip(handlers, (JsonFormatter, TextFormatter), strict=True):
        handler.setFormatter(formatter())
        logging.root.addHandler(handler)

    def entries(message=None):
        as_json, as_text = (handler.stream.getvalue() for handler in handlers)
        assert as_text
        assert [secret for secret in (NAME, CODE) if secret in as_json + as_text] == []
        return [entry for entry in map(json.loads, as_json.splitlines()) if message in (None, entry["message"])]

    yield entries
    for handler in handlers:
        logging.root.removeHandler(handler)


def crash(*_, **__):
    try:
        raise KeyError(NAME)
    except KeyError as error:
        raise ValueError(f"{CODE} is {NAME}") from error


def test_requests_are_logged_by_route_and_never_by_path_or_query(client, clinic, log):
    client.force_login(clinic.a.staff)
    client.post(url("subject-add", clinic.study), {"site": clinic.a.site.pk, "code": CODE, "group": "pd"})
    client.get(url("subjects", clinic.study), {"subjects-q": CODE})
    client.get(f"/{NAME}/")
    client.post("/login/", {"username": NAME, "password": CODE})

    assert [(each["method"], each["route"], each["status"]) for each in log("request")] == [
        ("POST", "subject-add", 302),
        ("GET", "subjects", 200),
        ("GET", None, 404),
        ("POST", "login", 200),
    ]


def test_crash_in_a_view_is_logged_by_route_types_and_frames(client, clinic, log, monkeypatch):
    monkeypatch.setattr("frontend.templatetags.workers.has_worker", crash)
    client.force_login(clinic.a.staff)
    client.raise_request_exception = False
    assert client.get("/", {"q": CODE}).status_code == 500

    (entry,) = log("A request failed")
    assert entry["route"] == "home"
    assert [error["type"] for error in entry["exceptions"]] == ["builtins.ValueError", "builtins.KeyError"]
    assert entry["exceptions"][0]["frames"][-1].endswith(" in crash")


@pytest.mark.parametrize(("runner", "outcome"), [(None, "failed"), (crash, "failed"), (lambda _: None, "interrupted")])
def test_job_is_logged_with_its_id_kind_attempt_outcome_and_duration(clinic, log, monkeypatch, runner, outcome):
    if runner:
        monkeypatch.setattr("emgweb.workflows.processing.process", runner)
    session = clinic.a.site.subjects.create(code=CODE).sessions.create()
    job = add_recording(session, f"{NAME} {CODE}".encode(), name=f"{NAME}.csv").analyses.get()
    run_jobs()

    (entry,) = log("job ended")
    assert [entry[key] for key in ("job", "kind", "attempt", "outcome")] == [str(job.pk), "analysis", 1, outcome]
    assert entry["duration_s"] >= 0


def test_values_in_libraries_messages_are_left_out(log):
    logging.getLogger("waitress").error(f"Exception while serving /{CODE}/")
    logging.getLogger("celery.app.trace").error("Task raised %(exc)s", {"exc": NAME})
    logging.getLogger("emgweb.jobs").error("It raised %s", ValueError(NAME))

    assert [entry["message"] for entry in log()] == ["(text withheld)", "Task raised %(exc)s", "It raised ValueError"]


@pytest.mark.parametrize(("terminal", "style"), [(True, "text"), (False, "json")])
def test_format_is_json_except_on_a_terminal(monkeypatch, terminal, style):
    monkeypatch.delenv("EMGWEB_LOG_FORMAT", raising=False)
    monkeypatch.setattr("sys.stderr.isatty", lambda: terminal)
    assert logging_configuration()["handlers"]["console"]["formatter"] == style


def test_unknown_format_is_refused(monkeypatch):
    monkeypatch.setenv("EMGWEB_LOG_FORMAT", "xml")
    with pytest.raises(ImproperlyConfigured, match="json or text"):
        logging_configuration()
