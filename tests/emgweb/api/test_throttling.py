import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from types import SimpleNamespace

import pytest

from emgweb.api.throttling import take_turn


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=time.time(), time=lambda: clock.now)
    monkeypatch.setattr("emgweb.api.throttling.time", clock)
    return clock


@pytest.fixture
def limit(settings, tmp_path):
    settings.DATA_DIR = tmp_path

    def set_limit(per_minute):
        settings.REST_FRAMEWORK = settings.REST_FRAMEWORK | {"REQUESTS_PER_MINUTE": per_minute}

    return set_limit


def test_user_over_the_limit_is_told_how_long_to_wait_and_others_go_on(api, clinic, limit, clock):
    limit(3)
    *allowed, refused = (api(clinic.a.staff).get("studies/") for _ in range(4))  # Each with a token of its own.

    assert [reply.status_code for reply in allowed] == [200] * 3
    assert (refused.status_code, refused.json()["code"], refused["Retry-After"]) == (429, "throttled", "20")
    assert api(clinic.b.staff).get("studies/").status_code == 200
    clock.now += 20
    assert [api(clinic.a.staff).get("studies/").status_code for _ in range(2)] == [200, 429]


def test_zero_means_no_limit(api, clinic, limit):
    limit(0)

    assert api(clinic.a.staff).get("studies/").status_code == 200


def test_count_that_cannot_be_kept_refuses_nobody(api, clinic, limit, tmp_path):
    limit(1)
    (tmp_path / "throttle").touch()

    assert [api(clinic.a.staff).get("studies/").status_code for _ in range(2)] == [200, 200]


def test_processes_share_one_count(tmp_path, clock):
    with ProcessPoolExecutor(4, multiprocessing.get_context("fork")) as pool:
        waits = list(pool.map(partial(take_turn, per_minute=300), [tmp_path / "user"] * 600, chunksize=50))

    assert waits.count(0) == 300


def test_default_lets_twenty_clients_send_500_files_each_at_once(tmp_path, clock, settings):
    per_minute = settings.REST_FRAMEWORK["REQUESTS_PER_MINUTE"]

    assert not any(take_turn(tmp_path / "user", per_minute=per_minute) for _ in range(20 * 500))
