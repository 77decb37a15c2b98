from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test import Client

from analysis.errors import InputError
from emgweb.accounts.first_run import setup_path
from emgweb.cli import setup_link
from tests.emgweb.accounts.people import NEW, actions


def test_only_the_printed_link_creates_the_administrator_and_only_once(db, client):
    assert client.post("/first-run/guess/", {"username": "early", **NEW}).status_code == 404
    assert setup_path() not in client.get("/login/").text
    assert client.post(setup_path(), {"username": "lead", **NEW}).url == "/studies/new/"
    assert Client().post(setup_path(), {"username": "late", **NEW}).status_code == 404
    assert list(User.objects.values_list("username", "is_superuser")) == [("lead", True)]
    assert "administrator created" in actions(None)
    with pytest.raises(InputError, match="has users"):
        setup_link.run(Namespace(url=""))


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ({"new_password": "short", "repeated": "short"}, "too short"),
        ({"repeated": "something else"}, "differ"),
        ({"username": "two words"}, "valid username"),
    ],
)
def test_a_mistake_does_not_use_the_link_up(db, client, typed, complaint):
    assert complaint in client.post(setup_path(), {"username": "lead", **NEW, **typed}).text
    assert client.post(setup_path(), {"username": "lead", **NEW}).status_code == 302


def test_of_several_at_once_one_becomes_the_administrator(transactional_db):
    start = Barrier(4)

    def attempt(name):
        start.wait()
        try:
            return Client().post(setup_path(), {"username": name, **NEW}).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(attempt, "abcd")) == [302, 404, 404, 404]
    assert User.objects.count() == 1
