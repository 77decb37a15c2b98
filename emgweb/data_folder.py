"""The folder that holds a one-machine installation: database, broker, files and secret key."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path


def data_folder() -> Path:
    folder = Path(os.environ.get("EMGWEB_DATA_DIR") or "emgweb-data").resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def stored_secret(name: str, *, entropy_bytes: int = 48) -> str:
    """A random secret that is made on first use and stays the same ever after."""
    path = data_folder() / name
    if not path.exists():
        # Linking a finished file is atomic, so processes that start together agree on one secret.
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(entropy_bytes))
            draft.flush()
            os.fsync(draft.fileno())
            os.link(draft.name, path)
    return path.read_text()
