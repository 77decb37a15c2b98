"""Makes this release's fixture: `python -m tests.releases.make`. A published release's is never made again.

All of it is simulated. No user has a password, and the one second factor is encrypted with a key that is no secret.
"""

import json
import lzma
import sqlite3
import tarfile
import tempfile
from contextlib import closing
from importlib.metadata import version
from pathlib import Path

from tests.releases.release import FOLDER, installation


def _anonymous(member):
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    return member


def make(release):
    with tempfile.TemporaryDirectory() as scratch:
        service, data = installation(Path(scratch)), Path(scratch) / "data"
        service.run("migrate")
        recorded = service.python("from tests.releases.study import populate; populate()")
        with closing(sqlite3.connect(data / "emgweb.sqlite3")) as database:
            database.execute("VACUUM")
        release.mkdir()
        service.run("backup", release / "backup.zip")
        with tarfile.open(release / "data.tar.xz", "w:xz") as archive:
            for path in sorted([data / "emgweb.sqlite3", *data.glob("files*")]):
                archive.add(path, path.name, filter=_anonymous)
    (release / "recorded.json.xz").write_bytes(lzma.compress(json.dumps(json.loads(recorded), indent=1).encode()))


if __name__ == "__main__":
    make(FOLDER / version("emgweb"))
