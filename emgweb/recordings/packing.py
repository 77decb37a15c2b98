"""Files that were chosen together, such as a WFDB header and its samples, as one original."""

import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import PurePath

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files import File

from emgweb.recordings.size_limit import TOO_LARGE

_UNIX = 3


@contextmanager
def as_one_file(files: Sequence[File]) -> Iterator[File]:
    """The one file itself, or a ZIP of several. The same files in any order give the same bytes, and so a duplicate."""
    _require_size(sum(file.size for file in files))
    if len(files) == 1:
        yield files[0]
        return
    # The names stay, inside the original only: the files find each other by them.
    named = {PurePath(file.name or "").name: file for file in files}
    if len(named) < len(files):
        raise ValidationError({"file": "Two of the files have the same name. Choose the files of one recording only."})
    with tempfile.TemporaryFile() as packed:
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_STORED) as archive:
            for name, file in sorted(named.items()):
                entry = zipfile.ZipInfo(name)
                entry.file_size, entry.create_system = file.size, _UNIX
                with archive.open(entry, "w") as member:
                    member.writelines(file.chunks(1 << 20))
        _require_size(packed.tell())
        yield File(packed, "files.zip")


def _require_size(size_bytes: int) -> None:
    if size_bytes > settings.MAX_UPLOAD_BYTES:
        raise ValidationError({"file": TOO_LARGE})
