"""schemathesis against every operation. EMGWEB_TEST_EXAMPLES sets how many requests of each kind an operation gets."""

import os
import re
from collections import defaultdict

import pytest
import requests
import schemathesis
from django.db import transaction
from drf_spectacular.generators import SchemaGenerator
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants
from schemathesis import GenerationMode
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from emgweb.accounts.tokens import create_token
from tests.access.world import build_world

pytestmark = pytest.mark.slow

EXAMPLES = int(os.environ.get("EMGWEB_TEST_EXAMPLES", 4))
ORIGIN = "http://testserver"


def real_ids(client, world, paths):
    """For each collection and each foreign key, the id of a record that exists."""
    ids = {name: str(each.pk) for name, each in vars(world).items() if hasattr(each, "pk")}
    ids["analysis_id"] = ids["analysis"]
    for path in paths:
        if f"{path}{{id}}/" in paths and "{" not in path:
            listed = [str(row["id"]) for row in client.get(path).json().get("results", [])]
            ids[path] = next((each for each in ids.values() if each in listed), listed[0] if listed else None)
    return ids


def point_at_real_records(case, ids):
    for name in case.path_parameters or ():
        real = ids.get(name) or ids.get(case.path.partition("{")[0])
        case.path_parameters[name] = real or case.path_parameters[name]
    for values in (case.query, case.body):
        if isinstance(values, dict):
            values.update({name: ids[name] for name, value in values.items() if name in ids and is_id(value)})


def is_id(value):
    return isinstance(value, str) and re.fullmatch(r"[0-9a-fA-F-]{36}", value)


def send(client, case):
    """In this process and rolled back, so that every request meets the same records."""
    try:
        sent = requests.Request(**case.as_transport_kwargs(ORIGIN)).prepare()
    except (ValueError, TypeError):
        return None  # No client could send it.
    headers = {name: value for name, value in sent.headers.items() if name == "If-Match"}
    with transaction.atomic():
        reply = client.generic(
            sent.method, sent.path_url, sent.body or b"", sent.headers.get("Content-Type", ""), headers=headers
        )
        content = reply.getvalue()
        transaction.set_rollback(True)
    received = {name.lower(): [value] for name, value in reply.items()}
    return schemathesis.Response(reply.status_code, received, content, sent, elapsed=0, verify=False)


def as_cases(operation, mode):
    cases = []

    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(operation.as_strategy(generation_mode=mode))
    def collect(case):
        cases.append(case)

    collect()
    return cases


@pytest.fixture(autouse=True)
def _same_requests_in_every_run(monkeypatch):
    """A seed is not enough: Hypothesis also draws the constants of whichever modules other tests have imported."""
    monkeypatch.setattr(providers, "_get_local_constants", Constants)
    providers.CONSTANTS_CACHE.cache.clear()
    yield
    providers.CONSTANTS_CACHE.cache.clear()


@pytest.mark.filterwarnings("ignore")
def test_no_generated_request_meets_a_server_error_or_an_answer_outside_the_schema(api, caplog):
    world, described = build_world(), SchemaGenerator().get_schema(public=True)
    user = world.users["manager"]  # Who owns the world's import, and as an administrator may do all the rest.
    user.is_superuser = True
    user.save()
    create_token(user, name="Spare", days=1)
    client = api(user)
    client.raise_request_exception = False
    ids = real_ids(client, world, described["paths"])
    faults, statuses = {}, defaultdict(set)

    for operation in (each.ok() for each in schemathesis.openapi.from_dict(described).get_all_operations()):
        for case in (case for mode in GenerationMode for case in as_cases(operation, mode)):
            point_at_real_records(case, ids)
            if (reply := send(client, case)) is None:
                continue
            statuses[operation.label].add(reply.status_code)
            if reply.status_code >= 500:
                faults[operation.label] = (
                    f"{caplog.records[-1].exc_info} for {reply.request.url} {reply.request.body!r:.300}"
                )
            try:
                case.validate_response(reply, checks=[status_code_conformance, response_schema_conformance])
            except FailureGroup as failures:
                faults[f"{operation.label} {reply.status_code}"] = failures.exceptions[0].message[:300]

    assert not faults, "\n".join(f"{where}: {what}" for where, what in faults.items())
    assert len(statuses) == sum(map(len, described["paths"].values()))
    assert [label for label, seen in statuses.items() if seen == {404}] == []
