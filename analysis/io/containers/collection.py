"""Many recordings in a ZIP archive or a folder, and which files make up each."""

import posixpath
import shutil
import tempfile
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePath, PurePosixPath

from analysis.errors import InputError
from analysis.io.bids import sidecars
from analysis.io.containers import archive
from analysis.io.containers.companions import Companions
from analysis.io.formats import wfdb_header, wfdb_record
from analysis.io.input_file import InputFile

MAX_FILES = 50_000
MAX_BYTES = 20 * 1024**3


@dataclass(frozen=True)
class Member:
    path: Path
    companions: Companions

    @classmethod
    def on_disk(cls, path: Path) -> "Member | None":
        return cls(path, Companions.on_disk(path)) if path.is_file() else None

    def files(self) -> dict[str, Path]:
        """All files of its recording, by their names. Raises InputError if one is missing."""
        wanted = {self.path, *sidecars.sidecars(self.companions)}
        if self.path.stat().st_size:
            source = InputFile.open(self.path, "The file")
            wanted |= self._wfdb_files(wfdb_record.header_of(source, self.companions) or source, segments=True)
        if len(wanted) == 1:
            return {self.companions.own_name: self.path}
        names = {path: name for folder in self.companions.folders() for name, path in folder.items()}
        return {names.get(path, self.companions.own_name): path for path in wanted}

    def _wfdb_files(self, header: InputFile, *, segments: bool) -> set[Path]:
        if not wfdb_header.recognises(header):
            return set()
        found = {header.path}
        for name in wfdb_header.parse(header).files - {"~", "~.hea"}:
            if (path := self.companions.beside(name)) is None:
                raise InputError("A file that its WFDB header names is missing. Put the .hea and .dat files together.")
            found.add(path)
            if segments and name.endswith(".hea"):
                found |= self._wfdb_files(InputFile.open(path, header.name), segments=False)
        return found


class Collection:
    """A name is looked up among its files and never becomes a path, so none leads outside it."""

    def __init__(self, files: Mapping[PurePosixPath, Path]) -> None:
        self.files = {_plain(place): path for place, path in files.items()}
        self._folders: dict[PurePosixPath, dict[str, Path]] = defaultdict(dict)
        self._alike: dict[str, list[PurePosixPath]] = defaultdict(list)
        for place, path in self.files.items():
            self._folders[place.parent][place.name] = path
            self._alike[str(place).casefold()].append(place)
        self.root = PurePosixPath(posixpath.commonpath(self._folders or [""]))
        """The deepest folder that holds everything."""

    def find(self, name: PurePath) -> Member | None:
        """The name may start at the root, or at any of the folders that only wrap it. Letter case may differ."""
        for start in (self.root, *self.root.parents):
            place = _plain(start / name)
            alike = [place] if place in self.files else self._alike.get(str(place).casefold(), [])
            if len(alike) == 1:
                return self.member(alike[0])
        return None

    def member(self, place: PurePosixPath) -> Member:
        return Member(self.files[place], Companions(place.name, lambda: [self._folders[up] for up in place.parents]))


@contextmanager
def opened(path: Path) -> Iterator[Collection]:
    """Of a folder or a ZIP archive. Hidden files and symbolic links are not part of it."""
    if path.is_dir():
        places = {PurePosixPath(each.relative_to(path)): each for each in path.rglob("*") if not each.is_symlink()}
        shown = {at: each for at, each in places.items() if not any(part.startswith(".") for part in at.parts)}
        yield Collection({at: each for at, each in shown.items() if each.is_file()})
        return
    source = InputFile.open(path, "The archive")
    if not archive.is_archive(source):
        raise InputError("The recordings are not in a ZIP archive. Pack them into one, or choose their folder.")
    with tempfile.TemporaryDirectory(prefix="emgweb-") as scratch:
        yield Collection(archive.unpack(source, Path(scratch), _check_size))


def _plain(place: PurePath) -> PurePosixPath:
    """macOS writes an accented letter as two characters."""
    return PurePosixPath(posixpath.normpath(unicodedata.normalize("NFC", place.as_posix())).lstrip("/"))


def _check_size(sizes: list[int], name: str) -> None:
    if len(sizes) > MAX_FILES or sum(sizes) > MAX_BYTES:
        raise InputError(
            f"{name} holds more than {MAX_FILES:,} files or {MAX_BYTES / 1024**3:g} GiB. Send it in parts."
        )
    if 2 * sum(sizes) > shutil.disk_usage(tempfile.gettempdir()).free:
        raise InputError(f"{name} unpacks to more than the server has room for. Send it in parts.")
