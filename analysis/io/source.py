"""A file as recognisers and readers see it."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from analysis.errors import InputError
from analysis.io.layout import Layout, find_layout
from analysis.io.text import Text, decode_head

HEAD_BYTES = 256 * 1024


@dataclass(frozen=True)
class Source:
    path: Path
    name: str
    """What messages call the file. They never quote its path or its header, which may name the patient."""
    head: bytes
    size: int

    @classmethod
    def open(cls, path: Path, name: str | None = None) -> "Source":
        name = name or path.name
        try:
            with path.open("rb") as file:
                head = file.read(HEAD_BYTES)
        except OSError as error:
            raise InputError(f"{name} cannot be opened ({error.strerror}). Check the path.") from None
        if not head:
            raise InputError(f"{name} is empty. Export or copy it again.")
        return cls(path, name, head, path.stat().st_size)

    @cached_property
    def text(self) -> Text | None:
        """None for a binary file."""
        return decode_head(self.path, self.head, is_whole=len(self.head) >= self.size)

    @cached_property
    def layout(self) -> Layout | None:
        """None unless the file is text with rows of numbers."""
        return find_layout(self.text.lines) if self.text else None
