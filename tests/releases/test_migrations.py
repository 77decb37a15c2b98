"""A released migration has already run on people's databases. Changing it would make new ones differ from theirs."""

import hashlib
import sqlite3
import tarfile
from contextlib import closing

import pytest

from emgweb.backups.archive import reading
from tests.releases.release import FOLDER, installation

DIGESTS = {
    "accounts.0001_initial": "c4fac42132d04f86",
    "audit.0001_initial": "b127e3314ce101aa",
    "audit.0002_append_only": "abfaa1ca647c954a",
    "audit.0003_withdrawn_codes": "e6c55923cedb80db",
    "exports.0001_initial": "b5f9b2124d3b0fed",
    "imports.0001_initial": "1a4a060bfe69e799",
    "operations.0001_initial": "4f4e87d3d5bb9907",
    "recordings.0001_initial": "f2ad6d9ce501dd51",
    "scoring.0001_initial": "3eadc775535513f2",
    "scoring.0002_withdrawn_subjects": "516d738a4be07822",
    "scoring.0003_list_indexes": "40d1ad1497f4541c",
    "scoring.0004_lessons": "290918f86a46b8fa",
    "studies.0001_initial": "4eaa8e65b7024f3f",
}


def _schema(path):
    with closing(sqlite3.connect(path)) as database:
        return dict(database.execute("SELECT name, sql FROM sqlite_master"))


@pytest.mark.parametrize("migration", DIGESTS)
def test_released_migration_is_unchanged(migration):
    app, name = migration.split(".")
    source = (FOLDER.parents[1] / "emgweb" / app / "migrations" / f"{name}.py").read_text()

    assert hashlib.sha256(source.encode()).hexdigest()[:16] == DIGESTS[migration], "Add a new migration instead."


def test_released_migrations_build_the_released_tables_indexes_and_triggers(tmp_path):
    with reading(FOLDER / "0.1.0/backup.zip") as backup:
        released = list(backup.manifest.migrations)
    with tarfile.open(FOLDER / "0.1.0/data.tar.xz") as archive:
        archive.extract("emgweb.sqlite3", tmp_path, filter="data")

    installation(tmp_path).python(f"from emgweb.backups.schema import migrate_to; migrate_to({released})")

    assert _schema(tmp_path / "data/emgweb.sqlite3") == _schema(tmp_path / "emgweb.sqlite3")
