"""Backing up an installation that is in use. A stored file never changes, so only the rows need a snapshot."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from django.core.files.storage import default_storage
from django.db.models import Model
from django.utils import timezone
from tqdm import tqdm

from analysis.errors import InputError
from emgweb import VERSION
from emgweb.backups.archive import FORMAT, Manifest, SavedTable, Writer, chunks_of, writing
from emgweb.backups.files import ALTERED, NamedFile, fault_in_reading, named_files
from emgweb.backups.rows import columns_of, last_id, read_rows, snapshot
from emgweb.backups.schema import applied_migrations, models_at, unknown_among
from emgweb.base.storage import require_store

_ATTEMPTS = 3
_LEFT_OUT = (
    "sessions.session",  # Its keys would let whoever reads a backup into the live system.
    "operations.heartbeat",  # The workers that it lists are not the restored installation's.
)


class _OvertakenError(Exception):
    """A file of the snapshot was deleted with its row, as by a withdrawal, before it was copied."""


class _UnreadableError(Exception):
    """A fault of one stored file. An `OSError` is then the archive's own, as when its disk is full."""


def back_up(path: Path) -> Manifest:
    """A damaged file does not stop it, since the rest is then needed all the more: see the manifest's `faults`."""
    if path.exists():
        raise InputError(f"{path} exists already. Give the backup a new name.")
    if not path.parent.is_dir():
        raise InputError(f"There is no folder {path.parent}. Create it first.")
    for _ in range(_ATTEMPTS):
        with suppress(_OvertakenError), writing(path) as archive:
            return _write(archive)
    raise InputError(f"Files were deleted during each of {_ATTEMPTS} attempts. Back up at a quieter time.")


def _write(archive: Writer) -> Manifest:
    with snapshot():
        migrations, taken_at = applied_migrations(), timezone.now().isoformat()
        if not migrations:
            raise InputError("There is no installation to back up here. Check EMGWEB_DATA_DIR or DATABASE_URL.")
        if unknown_among(migrations):
            raise InputError("A later emgweb has migrated this database. Back it up with that release.")
        models = {label: model for label, model in models_at(migrations).items() if label not in _LEFT_OUT}
        tables = {label: _write_table(archive, label, model) for label, model in models.items()}
        named = named_files(models.values())
    files, faults = _write_files(archive, named)
    manifest = Manifest(FORMAT, VERSION, taken_at, migrations, tables, files, faults)
    archive.add_manifest(manifest)
    return manifest


def _write_table(archive: Writer, label: str, model: type[Model]) -> SavedTable:
    sha256 = archive.add_table(label, read_rows(model))
    return SavedTable(list(columns_of(model)), model._base_manager.count(), last_id(model), sha256)


def _write_files(archive: Writer, named: list[NamedFile]) -> tuple[dict[str, str], dict[str, str]]:
    files, faults = {}, {}
    for file in tqdm(named, desc="Copying files", disable=None):
        try:
            files[file.name] = archive.add_file(file.name, _read(file.name))
        except _UnreadableError as error:
            require_store()
            if not file.still_named():
                raise _OvertakenError from None
            faults[file.name] = str(error)
            continue
        if file.contradicts(files[file.name]):
            faults[file.name] = ALTERED
    return files, faults


def _read(name: str) -> Iterator[bytes]:
    try:
        with default_storage.open(name) as content:
            yield from chunks_of(content)
    except OSError as error:
        raise _UnreadableError(fault_in_reading(error)) from None
