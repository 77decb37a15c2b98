import pytest

from tests.emgweb.api.conftest import api  # noqa: F401


@pytest.fixture
def files(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return lambda: {path.name for path in tmp_path.rglob("*") if path.is_file()}
