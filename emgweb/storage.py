"""Where originals, traces and models are kept."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from django.core.files import File
from django.core.files.storage import FileSystemStorage
from django.db.models.fields.files import FieldFile

from emgweb.volume import adding, require_mounted


class DurableStorage(FileSystemStorage):
    """Flushes each file to the disk before its row is committed, so that a power cut loses no accepted upload."""

    def _save(self, name: str, content: File) -> str:
        with adding(Path(self.path(name)), root=Path(self.location)):
            name = super()._save(name, content)  # type: ignore[misc]
            path = Path(self.path(name))
            for written in (path, path.parent):
                descriptor = os.open(written, os.O_RDONLY)
                try:
                    os.fsync(descriptor)
                finally:
                    os.close(descriptor)
        return name

    def _open(self, name: str, mode: str = "rb") -> File:
        require_mounted(Path(self.location))  # Else a file whose volume is away would pass for lost.
        return super()._open(name, mode)  # type: ignore[misc]

    def delete(self, name: str) -> None:
        require_mounted(Path(self.location))
        super().delete(name)


@contextmanager
def local_path(stored: FieldFile) -> Iterator[Path]:
    """A path to read the file from, which is a temporary copy where the storage is not a disk."""
    if isinstance(stored.storage, FileSystemStorage):
        Path(stored.path).stat()  # A reader would call a missing file bad input, and then it is not tried again.
        yield Path(stored.path)
        return
    with tempfile.NamedTemporaryFile(suffix=Path(str(stored.name)).suffix) as copy, stored.open("rb"):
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
