import io
import re

from django.core.management import call_command


def test_schema_generates_without_a_warning():
    schema = io.StringIO()
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=schema)

    assert "/api/v1/recordings/{id}/results/" in schema.getvalue()


def test_interactive_docs_load_only_from_this_server(client):
    addresses = re.findall(r'(?:src|href)="([^"]+)"', client.get("/api/v1/docs/").text)

    assert len(addresses) >= 3
    assert [client.get(address).status_code for address in addresses] == [200] * len(addresses)
