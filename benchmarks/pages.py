"""Lists, the subject page and the study page in a large study, against the same at a hundredth of its size."""

import time
from collections.abc import Iterator
from functools import partial
from typing import Any

from benchmarks.installation import installed, seeded
from benchmarks.measuring import Figure, best_time
from tests.service import Api, Service

_SMALL, _LARGE = 100, 10_000
_REPEATS = 15
_COUNTS = "Study page, counts"
PATHS = {
    "Subjects": "/studies/{study}/subjects/",
    "Sessions": "/studies/{study}/sessions/",
    "Doses": "/studies/{study}/doses/",
    "Recordings": "/studies/{study}/recordings/",
    "Recordings, sorted by subject": "/studies/{study}/recordings/?recordings-sort=session__subject__code",
    "Recordings, sorted by status": "/studies/{study}/recordings/?recordings-sort=analysis__status",
    "Recordings, sorted by quality": "/studies/{study}/recordings/?recordings-sort=-analysis__verdict",
    "Recordings, sorted by task": "/studies/{study}/recordings/?recordings-sort=task",
    "Recordings, sorted by site": "/studies/{study}/recordings/?recordings-sort=session_site__name",
    "Recordings, searched": "/studies/{study}/recordings/?recordings-q=cohort",
    "Sessions, sorted by subject": "/studies/{study}/sessions/?sessions-sort=subject__code",
    "Sessions, searched": "/studies/{study}/sessions/?sessions-q=cohort",
    "Subjects, searched": "/studies/{study}/subjects/?subjects-q=cohort",
    "Subjects, to start a visit": "/studies/{study}/visit/",
    "Subject page": "/subjects/{subject}/",
    "Study page": "/studies/{study}/",
    _COUNTS: "/studies/{study}/counts/",
    "Study page, needs attention": "/studies/{study}/attention/newest/",
    "Needs attention, whole lists": "/studies/{study}/attention/",
    "API, subjects": "/api/v1/subjects/?study={study}",
    "API, sessions": "/api/v1/sessions/?study={study}",
    "API, doses": "/api/v1/medication-doses/?study={study}",
    "API, recordings": "/api/v1/recordings/?study={study}",
    "API, recordings changed since": "/api/v1/recordings/?study={study}&updated_since={since}",
}


def run(subjects: int = _LARGE) -> Iterator[Figure]:
    with installed() as service:
        study = seeded(service, "found_study")
        clients = {role: _client(service, user) for role, user in study["users"].items()}
        seeded(service, "add_subjects", start=0, stop=_SMALL)
        service.start()
        small = _times_s(clients, study)
        seeded(service, "add_subjects", start=_SMALL, stop=subjects)
        large = _times_s(clients, study)
    for key, (first_s, large_s) in large.items():
        small_s = small[key][1]
        detail = f"{1000 * small_s:.0f} ms to {1000 * large_s:.0f} ms"
        if key[0] == _COUNTS:
            detail += f"; {1000 * first_s:.0f} ms when counted anew, once a minute"
        yield Figure(" as ".join(key), large_s / small_s, at_most=2, detail=detail)


def _client(service: Service, user: dict[str, Any]) -> Api:
    client: Api = service.api(user["name"])
    client.cookies.update(user["cookies"])
    return client


def _times_s(clients: dict[str, Api], study: dict[str, Any]) -> dict[tuple[str, str], tuple[float, float]]:
    """By page and role, the time of the first request and the least of those that follow."""
    times_s = {}
    for name, path in PATHS.items():
        for role, client in clients.items():
            timed = partial(best_time, partial(_fetch, client, path.format(**study)), clock=time.perf_counter)
            times_s[name, role] = timed()[0], timed(repeats=_REPEATS)[0]
    return times_s


def _fetch(client: Api, path: str) -> None:
    reply = client.get(path, allow_redirects=False)
    assert reply.status_code == 200, f"{path} answered {reply.status_code}."
