"""The log's format and configuration. Settings import this, so it imports no model.

Logs leave the server and are read by people outside the study. What could quote a request or a file is left out here,
in the one place that every line passes.
"""

import json
import logging
import sys
import traceback
from datetime import UTC, datetime
from typing import Any

import environ
from django.core.exceptions import ImproperlyConfigured

_CONSTANT_WORDS = ("celery", "kombu")
"""Libraries that put no value into a message before they log it."""


def logging_configuration() -> dict[str, Any]:
    env = environ.Env()
    style = env.str("EMGWEB_LOG_FORMAT", default="") or ("text" if sys.stderr.isatty() else "json")
    formatters = {"json": JsonFormatter, "text": TextFormatter}
    if style not in formatters:
        raise ImproperlyConfigured(f"EMGWEB_LOG_FORMAT is {style!r}. Set it to json or text.")
    level = env.str("EMGWEB_LOG_LEVEL", default="").upper()
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {style: {"()": formatters[style]}},
        "handlers": {"console": {"class": "logging.StreamHandler", "formatter": style}},
        "root": {"handlers": ["console"], "level": level or "WARNING"},
        "loggers": {
            # A line for each request and job would bury what a command prints on a terminal.
            "emgweb": {"level": level or ("INFO" if style == "json" else "WARNING")},
            # Naming these two takes away Django's own handlers, which write paths.
            "django": {"level": level or "WARNING"},
            "django.server": {"level": "ERROR", "propagate": True},
            "django.request": {"level": "ERROR"},
            "waitress.queue": {"level": "ERROR"},
        },
    }


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return json.dumps(_entry(record), default=str)


class TextFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = _entry(record)
        errors = entry.pop("exceptions", ())
        head = [entry.pop(name) for name in ("time", "level", "logger", "message")]
        line = " ".join([*head, *(f"{name}={value}" for name, value in entry.items())])
        return "\n  ".join([line, *("\n    ".join([error["type"], *error["frames"]]) for error in errors)])


def route_of(request: object) -> str | None:
    """Never the path or query, which may hold a subject's code or a one-time link."""
    match = getattr(request, "resolver_match", None)
    return match.view_name if match else None


def _entry(record: logging.LogRecord) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
        "level": record.levelname,
        "logger": record.name,
        "process": record.process,
    }
    if record.name.partition(".")[0] == "emgweb":
        entry |= {"message": _own_message(record), **getattr(record, "facts", {})}
    else:
        entry |= {"message": _library_message(record), "source": f"{record.module}:{record.lineno}"}
    if route := route_of(getattr(record, "request", None)):
        entry["route"] = route
    if record.exc_info and record.exc_info[1]:
        entry["exceptions"] = _chain(record.exc_info[1])
    return entry


def _own_message(record: logging.LogRecord) -> str:
    if not record.args or not isinstance(record.args, tuple):
        return record.getMessage()
    return str(record.msg) % tuple(type(each).__name__ if isinstance(each, Exception) else each for each in record.args)


def _library_message(record: logging.LogRecord) -> str:
    """With its blanks left unfilled. One without blanks may have been filled already, as waitress does with paths."""
    if record.name == "django.request":
        return "A request failed"
    if isinstance(record.msg, str) and (record.args or record.name.startswith(_CONSTANT_WORDS)):
        return record.msg
    return "(text withheld)"


def _chain(error: BaseException | None) -> list[dict[str, Any]]:
    """The error and then its causes, without their messages."""
    errors: list[BaseException] = []
    while error is not None and error not in errors:
        errors.append(error)
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    return [{"type": f"{type(each).__module__}.{type(each).__qualname__}", "frames": _frames(each)} for each in errors]


def _frames(error: BaseException) -> list[str]:
    steps = traceback.walk_tb(error.__traceback__)
    return [f"{frame.f_globals.get('__name__')}:{line} in {frame.f_code.co_name}" for frame, line in steps]
