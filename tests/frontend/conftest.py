import pytest


@pytest.fixture
def staff(client, clinic):
    """A browser signed in as staff of site A, in Helsinki."""
    client.force_login(clinic.a.staff)
    return client
