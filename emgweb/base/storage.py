"""Where originals, traces and models are kept."""

import logging
import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from django.core.files import File
from django.core.files.storage import FileSystemStorage, storages
from django.db import transaction
from django.db.models.fields.files import FieldFile

from emgweb.base.stored_file import StoredFile
from emgweb.base.volume import require_mounted

logger = logging.getLogger("emgweb.storage")  # Administrators filter their logs by this name.


class DurableStorage(FileSystemStorage):
    """Flushes each file to the disk before its row is committed, so that a power cut loses no accepted upload."""

    def _save(self, name: str, content: File) -> str:
        require_mounted(Path(self.location))
        try:
            name = super()._save(name, content)  # type: ignore[misc]
            flush(Path(self.path(name)))
        except BaseException:
            with suppress(OSError):
                Path(self.path(name)).unlink()
            raise
        return name

    def _open(self, name: str, mode: str = "rb") -> File:
        def opener() -> IO[bytes]:
            require_mounted(Path(self.location))  # Else a file whose volume is away would pass for lost.
            return Path(self.path(name)).open(mode)

        return StoredFile(opener, self.path(name))

    def delete(self, name: str) -> None:
        require_mounted(Path(self.location))
        super().delete(name)


def flush(path: Path) -> None:
    """Put the file on the disk, and its name in its folder."""
    for each in (path, path.parent):
        descriptor = os.open(each, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def require_store() -> None:
    """Raises an OSError if the volume or the bucket is away."""
    store = storages["default"]
    if isinstance(store, FileSystemStorage):
        require_mounted(Path(store.location))
    else:
        store.listdir("")


def stored_names(folder: str = "") -> Iterator[str]:
    """Of all files, or of those below a folder, whose name ends in a slash."""
    try:
        folders, files = storages["default"].listdir(folder)
    except FileNotFoundError:  # A disk's folder is made with its first file.
        return
    yield from (folder + name for name in files)
    for name in folders:
        if name != "lost+found":  # At the top of a volume, and only root may read it.
            yield from stored_names(f"{folder}{name}/")


def delete_on_commit(names: Iterable[str]) -> None:
    """`names` is read only then. The rows are gone by that time, so a failure is logged and not raised."""

    def delete() -> None:
        with _logging_failure():
            for name in names:
                with _logging_failure():
                    storages["default"].delete(name)

    transaction.on_commit(delete)


@contextmanager
def _logging_failure() -> Iterator[None]:
    try:
        yield
    except OSError:
        logger.exception("The file of a deleted row remains. Delete it with `emgweb verify --delete-orphans`.")


@contextmanager
def local_path(stored: FieldFile) -> Iterator[Path]:
    """A path to read the file from, which is a temporary copy where the storage is not a disk."""
    if isinstance(stored.storage, FileSystemStorage):
        # A reader would call a file that it cannot open bad input, and then the job is not tried again.
        with stored.open("rb"):
            stored.read(1)
        yield Path(stored.path)
        return
    with tempfile.NamedTemporaryFile(suffix=Path(str(stored.name)).suffix) as copy:
        with stored.open("rb"):
            shutil.copyfileobj(stored, copy)
        copy.flush()
        yield Path(copy.name)


@contextmanager
def writing(stored: FieldFile, name: str) -> Iterator[IO[bytes]]:
    """A file to write, which is stored and set on the field afterwards. The row is not saved."""
    with tempfile.TemporaryFile() as draft:
        yield draft
        draft.seek(0)
        stored.save(name, File(draft), save=False)
