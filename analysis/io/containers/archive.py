"""A ZIP archive that holds one recording, alone or with its companion files."""

import errno
import re
import shutil
import stat
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from analysis.errors import InputError
from analysis.io.bids import sidecars
from analysis.io.containers.companions import Companions
from analysis.io.formats import find_format, wfdb_header
from analysis.io.input_file import InputFile
from analysis.io.limits import check_bytes

MAX_MEMBERS = 1000
_LITTER = re.compile(r"__MACOSX|\.[^.].*|Thumbs\.db|desktop\.ini|~\$.*", re.IGNORECASE)
_OFFICE_MEMBERS = {"[Content_Types].xml", "mimetype"}
_ENCRYPTED = 1

_Files = dict[PurePosixPath, Path]


def is_archive(source: InputFile) -> bool:
    if not source.head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return False
    with _opened(source) as archive:
        return _OFFICE_MEMBERS.isdisjoint(archive.namelist())


@contextmanager
def unpacked(source: InputFile) -> Iterator[tuple[InputFile, Companions]]:
    """The recording's main file and its companions, which last until the block ends."""
    with TemporaryDirectory(prefix="emgweb-") as scratch:
        files = unpack(source, Path(scratch), _check_size)
        folders: dict[PurePosixPath, dict[str, Path]] = defaultdict(dict)
        for member, path in files.items():
            folders[member.parent][member.name] = path
        main = _main_file(files, source.name)
        companions = Companions(main.name, lambda: [folders[parent] for parent in main.parents])
        yield InputFile.open(files[main], source.name), companions


@contextmanager
def _opened(source: InputFile) -> Iterator[zipfile.ZipFile]:
    """zipfile's errors quote the members' names."""
    try:
        with zipfile.ZipFile(source.path) as archive:
            yield archive
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OverflowError, NotImplementedError, OSError) as error:
        if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
            raise  # A full disk is no fault of the file.
        raise InputError(f"{source.name} is a cut-off or damaged ZIP file. Copy or pack it again.") from None


def unpack(source: InputFile, folder: Path, check_size: Callable[[list[int], str], None]) -> _Files:
    """Members are stored under numbers, so no name can lead outside the folder.

    `check_size` gets the members' sizes in bytes and the archive's name, before anything is written.
    """
    files: _Files = {}
    with _opened(source) as archive:
        members = [member for member in archive.infolist() if _is_content(member)]
        check_size([member.file_size for member in members], source.name)
        _check(members, source.name)
        for number, member in enumerate(members):
            path = files[_place(member)] = folder / str(number)
            # zipfile stops at the size that a member claims, and then fails on the checksum if that was a lie.
            with archive.open(member) as packed, path.open("xb") as file:
                shutil.copyfileobj(packed, file)
    return files


def _place(member: zipfile.ZipInfo) -> PurePosixPath:
    return PurePosixPath(member.filename.replace("\\", "/"))


def _is_content(member: zipfile.ZipInfo) -> bool:
    is_litter = any(_LITTER.fullmatch(part) for part in _place(member).parts)
    return member.file_size > 0 and not is_litter and not stat.S_ISLNK(member.external_attr >> 16)


def _check_size(sizes: list[int], name: str) -> None:
    check_bytes(sum(sizes), name=name, unpacked=True)
    if len(sizes) > MAX_MEMBERS:
        raise InputError(f"{name} holds more than {MAX_MEMBERS} files. Pack only the files of one recording.")


def _check(members: list[zipfile.ZipInfo], name: str) -> None:
    if len({_place(member) for member in members}) < len(members):
        raise InputError(f"{name} holds two files of the same name. Pack each file once.")
    if any(member.flag_bits & _ENCRYPTED for member in members):
        raise InputError(f"{name} is protected by a password. Pack it again without one.")
    # zipfile inflates the other methods without a bound on memory.
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
        raise InputError(f"{name} uses an unusual compression. Pack it again with the standard method, Deflate.")


def _main_file(files: _Files, name: str) -> PurePosixPath:
    recordings, parts = [], set()
    for member, path in files.items():
        source = InputFile.open(path, name)
        if wfdb_header.recognises(source):
            parts |= {(member.parent, part.casefold()) for part in wfdb_header.parse(source).files}
        if not sidecars.is_metadata(member.name) and find_format(source):
            recordings.append(member)
    recordings = [member for member in recordings if (member.parent, member.name.casefold()) not in parts]
    if len(recordings) > 1:
        raise InputError(f"{name} holds {len(recordings)} recordings. Unpack it and send each recording by itself.")
    if recordings:
        return recordings[0]
    if any(member.suffix.lower() == ".dat" for member in files):
        raise InputError(f"{name} holds a .dat file without a header. If it is WFDB, pack its .hea file with it.")
    raise InputError(f"{name} is a ZIP archive without a recording in a known format. Check what was packed.")
