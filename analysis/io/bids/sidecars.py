"""EMG-BIDS: which sidecars belong to a recording, and their contents."""

import csv
import io
import json
import re
from pathlib import Path

from analysis.errors import InputError
from analysis.io.containers.companions import Companions
from analysis.io.input_file import InputFile

Row = dict[str, str]

_DATA_FILE = re.compile(r"sub-.+_emg\.[eb]df", re.IGNORECASE)
_METADATA = re.compile(
    r"(.+_)?(channels|events|electrodes|scans|sessions|participants|physio|stim)\.tsv|README.*|CHANGES|LICENSE"
)
_KEY_COLUMNS = {"channels.tsv": "name", "events.tsv": "onset"}
_LARGEST_SIDECAR_BYTES = 32 * 1024**2


def is_metadata(file_name: str) -> bool:
    return bool(_METADATA.fullmatch(file_name))


def is_data_file(file_name: str) -> bool:
    return bool(_DATA_FILE.fullmatch(file_name))


def sidecars(companions: Companions) -> set[Path]:
    """Those that reading the recording consults."""
    if not is_data_file(companions.own_name):
        return set()
    tables = (path for table in _KEY_COLUMNS for path in _inherited(companions, table)[-1:])
    return {*_inherited(companions, "emg.json"), *tables}


def settings_of(companions: Companions, name: str) -> dict[str, object]:
    """What the recording's emg.json says, with all that it inherits."""
    settings: dict[str, object] = {}
    for path in _inherited(companions, "emg.json"):
        settings |= _settings(path, name)
    return settings


def rows_of(companions: Companions, name: str, table: str) -> list[Row]:
    """Of the nearest channels.tsv or events.tsv, without the cells that say n/a. Empty if there is none."""
    paths = _inherited(companions, table)
    return _rows(paths[-1], name, table, _KEY_COLUMNS[table]) if paths else []


def _inherited(companions: Companions, suffix: str) -> list[Path]:
    """The sidecars whose entities the recording shares, from the most general to the most specific."""
    entities, found = set(companions.own_name.split("_")[:-1]), []
    for height, folder in enumerate(companions.folders()):
        for name, path in folder.items():
            *own, last = name.split("_")
            if last == suffix and entities.issuperset(own):
                found.append((-height, len(own), name, path))
    return [path for *_, path in sorted(found)]


def _unreadable(name: str, sidecar: str) -> InputError:
    return InputError(f"{name} comes with a damaged {sidecar}. Correct that file or leave it out.")


def _text(path: Path, name: str, sidecar: str) -> str:
    if not 0 < path.stat().st_size <= _LARGEST_SIDECAR_BYTES or not (text := InputFile.open(path, name).text):
        raise _unreadable(name, sidecar)
    return text.whole()


def _settings(path: Path, name: str) -> dict[str, object]:
    try:
        settings = json.loads(_text(path, name, "emg.json"))
    except (ValueError, RecursionError):
        settings = None
    if not isinstance(settings, dict):
        raise _unreadable(name, "emg.json")
    return settings


def _rows(path: Path, name: str, sidecar: str, key: str) -> list[Row]:
    try:
        lines = csv.reader(io.StringIO(_text(path, name, sidecar)), delimiter="\t")
        header, *rows = [[cell.strip() for cell in line] for line in lines if "".join(line).strip()]
    except (csv.Error, ValueError):
        raise _unreadable(name, sidecar) from None
    columns = [column.lower() for column in header]
    if key not in columns:
        raise _unreadable(name, sidecar)
    return [
        {key: ""} | {c: cell for c, cell in zip(columns, row, strict=False) if cell.lower() != "n/a"} for row in rows
    ]
