"""The other files that a recording may consult. A name from a header is looked up here and never becomes a path."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

Folder = Mapping[str, Path]
_BIDS_DEPTH = 3  # sub-01/ses-01/emg


@dataclass(frozen=True)
class Companions:
    own_name: str = ""
    """What the recording's own file is called among them. It may name the patient."""
    folders: Callable[[], Sequence[Folder]] = tuple
    """The recording's folder, then those above it in its data set. Listed only for a format that asks."""

    @classmethod
    def on_disk(cls, path: Path) -> "Companions":
        return cls(path.name, cache(lambda: [_files_in(folder) for folder in _data_set_folders(path)]))

    def beside(self, name: str) -> Path | None:
        """Copying between systems changes letter case, so a name also matches if only that differs."""
        folder = next(iter(self.folders()), {})
        alike = [path for other, path in folder.items() if other.casefold() == name.casefold()]
        return folder.get(name) or (alike[0] if len(alike) == 1 else None)


NO_COMPANIONS = Companions()


def _data_set_folders(path: Path) -> list[Path]:
    folders = list((path.parent.resolve() / path.name).parents)[: _BIDS_DEPTH + 1]
    roots = [depth for depth, folder in enumerate(folders) if (folder / "dataset_description.json").is_file()]
    return folders[: min(roots, default=0) + 1]


def _files_in(folder: Path) -> Folder:
    try:
        with os.scandir(folder) as entries:
            return {entry.name: Path(entry.path) for entry in entries if entry.is_file(follow_symlinks=False)}
    except PermissionError:
        return {}
