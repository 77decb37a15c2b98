"""The installation's standing for Prometheus. Read afresh at each scrape, so any web process gives the same."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from django import db
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe
from prometheus_client import CollectorRegistry, Gauge, Info, generate_latest
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from emgweb.accounts.authentication import TokenAuthentication
from emgweb.accounts.second_factor import needs_code
from emgweb.operations.status import Standing, current_standing

_BY_QUEUE = {
    "workers": ("workers", "Workers that are alive."),
    "worker_slots": ("slots", "Jobs that the living workers can run at once."),
    "jobs_queued": ("queued", "Jobs that wait for a worker."),
    "jobs_running": ("running", "Jobs in a worker's hands."),
    "oldest_queued_seconds": ("oldest_s", "The longest wait among the queued jobs."),
    "jobs_failed_last_day": ("recently_failed", "Jobs that failed in the last 24 hours, for whatever cause."),
}


@login_not_required
@require_safe
def metrics(request: HttpRequest) -> HttpResponse:
    try:
        if not _is_administrator(request):
            words = "Send an administrator's token as `Authorization: Token ...`.\n"
            return HttpResponse(words, "text/plain", status=401, headers={"WWW-Authenticate": "Token"})
        return HttpResponse(exposition(current_standing()), "text/plain; version=0.0.4; charset=utf-8")
    except db.Error:
        return HttpResponse("The database cannot be reached.\n", "text/plain", status=503)


def exposition(standing: Standing) -> bytes:
    registry = CollectorRegistry()
    Info("emgweb", "The web process's version.", registry=registry).info({"version": standing.versions["emgweb"]})
    for name, (field, meaning) in _BY_QUEUE.items():
        gauge = Gauge(f"emgweb_{name}", meaning, ["queue"], registry=registry)
        for queue in standing.queues:
            gauge.labels(queue.name).set(getattr(queue, field))
    for name, meaning, value in _overall(standing):
        Gauge(f"emgweb_{name}", meaning, registry=registry).set(value)
    return generate_latest(registry)


def _overall(standing: Standing) -> Iterator[tuple[str, str, float]]:
    yield "sweeper_up", "Whether the sweeper has run lately.", standing.sweeper_alive
    yield "broker_up", "Whether the broker answers.", standing.broker_reachable
    if standing.store_is_disk:
        yield "disk_up", "Whether the file store's disk answers.", standing.disk is not None
    if standing.disk:
        yield "disk_free_bytes", "Free space on the file store's disk.", standing.disk.free_bytes
        yield "disk_size_bytes", "The size of the file store's disk.", standing.disk.total_bytes


def _is_administrator(request: HttpRequest) -> bool:
    """By a token, or in a browser that has passed the whole sign-in."""
    user: Any = request.user
    if user.is_authenticated and (user.is_verified() or not needs_code(user)):
        if not user.is_superuser:
            raise PermissionDenied("Only an administrator can read the metrics.")
        return True
    with suppress(AuthenticationFailed):
        if found := TokenAuthentication().authenticate(Request(request)):
            return found[0].is_superuser
    return False
