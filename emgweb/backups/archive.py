"""A backup's format: a ZIP of `manifest.json`, `tables/<app.model>.jsonl` and `files/<name in the storage>`."""

import hashlib
import json
import os
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from analysis.errors import InputError
from emgweb.base.storage import flush

FORMAT = 1
_MANIFEST = "manifest.json"


@dataclass(frozen=True)
class SavedTable:
    columns: list[str]
    rows: int
    last_id: int | None
    """The last that its sequence gave out, which may be a deleted row's."""
    sha256: str


@dataclass(frozen=True)
class Manifest:
    format: int
    release: str
    taken_at: str
    migrations: list[str]
    tables: dict[str, SavedTable]
    files: dict[str, str]
    """By name, the SHA-256."""
    faults: dict[str, str]
    """By name, what was already wrong with a file in the installation."""

    @property
    def contents(self) -> str:
        return f"{sum(table.rows for table in self.tables.values())} rows and {len(self.files)} files"


class Writer:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive

    def add_table(self, label: str, rows: Iterable[list[Any]]) -> str:
        return self._add(f"tables/{label}.jsonl", (json.dumps(row).encode() + b"\n" for row in rows))

    def add_file(self, name: str, chunks: Iterable[bytes]) -> str:
        return self._add(f"files/{name}", chunks)

    def add_manifest(self, manifest: Manifest) -> None:
        self._add(_MANIFEST, [json.dumps(asdict(manifest), indent=1).encode()])

    def _add(self, member: str, chunks: Iterable[bytes]) -> str:
        digest = hashlib.sha256()
        with self._archive.open(member, "w", force_zip64=True) as out:
            for chunk in chunks:
                digest.update(chunk)
                out.write(chunk)
        return digest.hexdigest()


class Reader:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        stated = json.loads(archive.read(_MANIFEST))
        if stated["format"] > FORMAT:
            raise later_release(stated["release"])
        self.manifest = Manifest(
            **stated | {"tables": {key: SavedTable(**each) for key, each in stated["tables"].items()}}
        )

    def check(self) -> None:
        tables = {f"tables/{label}.jsonl": table.sha256 for label, table in self.manifest.tables.items()}
        for member, sha256 in (tables | {f"files/{name}": each for name, each in self.manifest.files.items()}).items():
            with self._archive.open(member) as content:
                if ".." in member.split("/") or "//" in member or sha256_of(content) != sha256:
                    raise BadZipFile(f"{member} is not what was backed up")

    def rows(self, label: str) -> Iterator[dict[str, Any]]:
        columns = self.manifest.tables[label].columns
        with self._archive.open(f"tables/{label}.jsonl") as lines:
            yield from (dict(zip(columns, json.loads(line), strict=True)) for line in lines)

    def file(self, name: str) -> IO[bytes]:
        return self._archive.open(f"files/{name}")


@contextmanager
def writing(path: Path) -> Iterator[Writer]:
    """The archive gets its name only once it is whole and on the disk. Only its owner can read it."""
    descriptor, draft = tempfile.mkstemp(prefix=f".{path.name}.", suffix=".partial", dir=path.parent)
    try:
        with os.fdopen(descriptor, "wb") as file, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            yield Writer(archive)
        flush(Path(draft))
        flush(Path(draft).replace(path))
    finally:
        Path(draft).unlink(missing_ok=True)


@contextmanager
def reading(path: Path) -> Iterator[Reader]:
    """The archive, once every member has matched its checksum."""
    with path.open("rb") as file:
        try:
            reader = Reader(ZipFile(file))
            reader.check()
        except InputError:
            raise
        except (BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, RuntimeError) as error:
            raise InputError(f"{path.name} is damaged or is no emgweb backup ({error}). Use another copy.") from error
        yield reader


def later_release(release: str) -> InputError:
    return InputError(f"This backup is from a later emgweb ({release}). Install that release or a newer one.")


def sha256_of(content: IO[bytes]) -> str:
    digest = hashlib.sha256()
    for chunk in chunks_of(content):
        digest.update(chunk)
    return digest.hexdigest()


def chunks_of(content: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(content.read, 1024**2), b"")
