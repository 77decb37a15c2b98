import pytest
from knox.models import AuthToken
from rest_framework.test import APIClient


class Client(APIClient):
    def generic(self, method, path, *arguments, **options):
        return super().generic(method, path if path.startswith("/") else f"/api/v1/{path}", *arguments, **options)


@pytest.fixture
def api(db):
    """`api(user)` is a client with that user's token; `api(None)` has none."""

    def client_for(user):
        client = Client()
        client.default_format = "json"
        if user:
            client.credentials(HTTP_AUTHORIZATION=f"Token {AuthToken.objects.create(user)[1]}")
        return client

    return client_for
