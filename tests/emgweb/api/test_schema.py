import io
import re
from pathlib import Path

import pytest
import yaml
from django.core.management import call_command

from emgweb.api.errors import CODES

COMMITTED = Path(__file__).parents[3] / "docs/openapi.yaml"


@pytest.fixture(scope="module")
def schema():
    text = io.StringIO()
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=text)
    return yaml.load(text.getvalue(), yaml.CSafeLoader)


def test_schema_generates_without_a_warning_and_is_the_committed_one(schema):
    assert schema == yaml.load(COMMITTED.read_text(), yaml.CSafeLoader), "The API has changed. Run `make docs`."


def test_every_operation_documents_every_error(schema):
    operations = [operation for path in schema["paths"].values() for operation in path.values()]

    assert len(operations) > 40
    assert all(set(map(str, CODES)) < set(operation["responses"]) for operation in operations)


@pytest.mark.django_db
def test_interactive_docs_load_only_from_this_server(client):
    addresses = re.findall(r'(?:src|href)="([^"]+)"', client.get("/api/v1/docs/").text)

    assert len(addresses) >= 3
    assert [client.get(address).status_code for address in addresses] == [200] * len(addresses)
