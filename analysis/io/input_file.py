"""A file as recognisers and readers see it."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from analysis.errors import InputError
from analysis.io.text.code_pages import guess_code_page
from analysis.io.text.decoding import Text, decode_head
from analysis.io.text.layout import TextLayout, find_layout

HEAD_BYTES = 256 * 1024


@dataclass(frozen=True)
class InputFile:
    path: Path
    name: str
    """What messages call the file. They never quote its path or its header, which may name the patient."""
    head: bytes
    size: int
    content: str | None = field(default=None, repr=False, kw_only=True)
    """Text that stands in for the file's own bytes."""

    @classmethod
    def open(cls, path: Path, name: str | None = None) -> "InputFile":
        name = name or path.name
        try:
            with path.open("rb") as file:
                head = file.read(HEAD_BYTES)
        except OSError as error:
            raise InputError(f"{name} cannot be opened ({error.strerror}). Check the path.") from None
        if not head:
            raise InputError(f"{name} is empty. Export or copy it again.")
        return cls(path, name, head, path.stat().st_size)

    def with_text(self, content: str) -> "InputFile":
        """This file as if it held only `content`, which has LF line ends."""
        return replace(self, head=content[:HEAD_BYTES].encode()[:HEAD_BYTES], size=len(content), content=content)

    def blocks(self, first_line: str) -> list["InputFile"]:
        """The text cut before each line that starts with the pattern, in any case. What stands above is left out."""
        whole = self.text.whole() if self.text else ""
        starts = [match.start() for match in re.finditer(rf"(?im)^(?:{first_line})", whole)]
        return [self.with_text(whole[start:end]) for start, end in pairwise([*starts, len(whole)])]

    @cached_property
    def text(self) -> Text | None:
        """None for a binary file."""
        if self.content is not None:
            return Text.of(self.path, self.content, head_length=HEAD_BYTES)
        return decode_head(self.path, self.head, is_whole=len(self.head) >= self.size)

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.text is None or self.text.encoding.startswith("utf") or not guess_code_page(self.head)[1]:
            return ()
        guess = f"The file does not state its encoding and was read as {self.text.encoding}."
        return (f"{guess} If names look wrong, save it as UTF-8.",)

    @cached_property
    def layout(self) -> TextLayout | None:
        """None unless the file is text with rows of numbers."""
        return find_layout(self.text.lines) if self.text else None
