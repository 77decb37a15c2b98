"""Restoring a backup: into the tables of its own release, which are then migrated like any installation's."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from django import db
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import connection, transaction
from tqdm import tqdm

from analysis.errors import InputError
from emgweb.accounts.encryption import decrypt
from emgweb.audit.models import Event
from emgweb.backups.archive import Manifest, Reader, later_release, reading, sha256_of
from emgweb.backups.rows import replace_rows, set_last_id
from emgweb.backups.schema import applied_migrations, migrate_to, models_at, unknown_among
from emgweb.base.storage import stored_names
from emgweb.jobs.sweeper import make_all_due
from emgweb.studies.models import Study


@dataclass(frozen=True)
class Restored:
    manifest: Manifest
    locked_out: list[str]
    """The users whose second factor this installation's key cannot read."""


def restore(path: Path, *, without_encryption_key: bool = False) -> Restored:
    """Nothing is written before all checks have passed, and the rows come last, all or none."""
    _require_empty_database()
    with reading(path) as archive:
        manifest = archive.manifest
        if unknown_among(manifest.migrations):
            raise later_release(manifest.release)
        locked_out = _locked_out(archive)
        if locked_out and not without_encryption_key:
            raise InputError(
                f"This installation's encryption key cannot read the second factor of {len(locked_out)} of the users. "
                "Set EMGWEB_ENCRYPTION_KEY to the old key (or the content of the old data folder's `encryption-key`); "
                "if it is lost, add --without-encryption-key and reset their second factors."
            )
        wanted = _files_to_store(manifest)
        migrate_to(manifest.migrations)
        with _storing(archive, wanted):
            _load_rows(archive)
    call_command("migrate", verbosity=0)
    make_all_due()
    return Restored(manifest, locked_out)


def _require_empty_database() -> None:
    """All that is worth keeping hangs from these three. The rest, such as permissions, is replaced."""
    tables = connection.introspection.table_names()
    if any(model._meta.db_table in tables and model._base_manager.exists() for model in (User, Study, Event)):
        raise InputError("This installation is not empty. Restore into a new data folder or a new database.")
    if unknown_among(applied_migrations()):
        raise InputError("Another program or a later emgweb has migrated this database. Restore into a new one.")


def _locked_out(archive: Reader) -> list[str]:
    users = set()
    for device in archive.rows("accounts.authenticator"):
        try:
            decrypt(device["encrypted_key"])
        except ValidationError:
            if device["confirmed"]:
                users.add(device["user_id"])
    return sorted(user["username"] for user in archive.rows("auth.user") if user["id"] in users)


def _files_to_store(manifest: Manifest) -> list[str]:
    """The backup's own files may be there already, as when only the database moves."""
    present = set(stored_names())
    for name in present:
        with default_storage.open(name) as content:
            if name not in manifest.files or sha256_of(content) != manifest.files[name]:
                raise InputError(f"The file store holds {name}, which is not this backup's. Restore into an empty one.")
    return [name for name in manifest.files if name not in present]


@contextmanager
def _storing(archive: Reader, names: list[str]) -> Iterator[None]:
    """Store the files, and take them away again if the block fails."""
    begun = []
    try:
        for name in tqdm(names, desc="Storing files", disable=None):
            begun.append(name)
            with archive.file(name) as content:
                if default_storage.save(name, File(content)) != name:
                    raise InputError("Something else is writing to the file store. Stop it, and restore again.")
        yield
    except BaseException:
        with suppress(OSError):
            for name in begun:
                default_storage.delete(name)
        raise


def _load_rows(archive: Reader) -> None:
    models = models_at(archive.manifest.migrations)
    try:
        with transaction.atomic():
            _require_empty_database()  # Storing the files may have taken hours.
            for label, table in archive.manifest.tables.items():
                replace_rows(models[label], archive.rows(label))
                if table.last_id:
                    set_last_id(models[label], table.last_id)
    except (db.DataError, db.IntegrityError) as error:
        cause = str(error).partition("\n")[0]  # The further lines quote the row.
        raise InputError(
            f"The database refused a row ({cause}), so nothing was restored. "
            "Restore into the kind of database that was backed up, and mend the row there."
        ) from error
