"""What making a release's fixture and opening it share."""

from pathlib import Path

from tests.service import Service

FOLDER = Path(__file__).parent
SECOND_FACTOR = b"simulated second key"


def installation(folder):
    return Service(
        folder,
        EMGWEB_ENCRYPTION_KEY="published-with-the-release-fixtures",
        EMGWEB_ALLOWED_HOSTS="testserver",
        PYTHONPATH=str(FOLDER.parents[1]),
    )
