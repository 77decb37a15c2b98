"""Telling a file store whose volume has gone from one that is new.

Both are a missing or empty folder. But each recording has its upload under `originals`, and emgweb deletes no folder.
So if the database has a recording and the store has no `originals`, this is not the store.
"""

import errno
from pathlib import Path

from django.apps import apps
from django.db import connection

_ORIGINALS = "originals"


def require_mounted(root: Path) -> None:
    """Files written in the volume's absence would lie on the local disk, and be hidden once it is back."""
    originals = root / _ORIGINALS
    if originals.is_dir():
        return
    # A second look, since the very first upload may have been stored and committed after the first.
    if not root.parent.is_dir() or (_has_recordings() and not originals.is_dir()):
        advice = f"The file store is missing or empty. Mount its volume; if the files are lost, create {originals}"
        raise OSError(errno.ENODEV, advice, str(root))


def _has_recordings() -> bool:
    """A restore looks at the store before there are tables."""
    recordings = apps.get_model("recordings.Recording").objects.exclude(original="")
    return recordings.model._meta.db_table in connection.introspection.table_names() and recordings.exists()
