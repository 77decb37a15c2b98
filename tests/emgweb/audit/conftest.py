from tests.emgweb.api.conftest import api  # noqa: F401
