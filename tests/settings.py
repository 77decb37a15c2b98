"""The real settings, on a scratch data folder and the embedded database and broker.

With EMGWEB_TEST_DATABASE_URL, the tests that run in this process use that PostgreSQL server.
"""

import atexit
import os
import shutil
import tempfile

_scratch = tempfile.mkdtemp(prefix="emgweb-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ.update(EMGWEB_DATA_DIR=_scratch, DATABASE_URL=os.environ.get("EMGWEB_TEST_DATABASE_URL", ""), REDIS_URL="")

from emgweb.settings import *  # noqa: E402, F403
from emgweb.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in use: threads cannot share an in-memory database under load.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
