"""Telling a file store whose volume has gone from one that is new.

Both are a missing or empty folder. So a note beside the folder, off the volume, says that it has held files.
"""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


def require_mounted(root: Path) -> None:
    """Files written in the volume's absence would lie on the local disk, and be hidden once it is back."""
    note = _note(root)
    if not root.parent.is_dir() or (not _holds_anything(root) and note.exists()):
        advice = f"The file store is missing or empty. Mount its volume, or delete {note} to begin an empty one"
        raise OSError(errno.ENODEV, advice, str(root))


@contextmanager
def adding(path: Path, *, root: Path) -> Iterator[None]:
    """For a block that writes a new file: it runs only on the volume, and leaves no part of the file if it fails."""
    require_mounted(root)
    try:
        yield
    except BaseException:
        with suppress(OSError):
            path.unlink()
        raise
    with suppress(OSError):  # It is there already, or the folder above is read-only.
        _note(root).touch(exist_ok=False)


def _note(root: Path) -> Path:
    return root.with_name(f"{root.name}.in-use")


def _holds_anything(root: Path) -> bool:
    with suppress(FileNotFoundError), os.scandir(root) as entries:
        return any(entries)
    return False
