"""Bytes to lines, whatever the encoding and the line ends."""

import codecs
import re
from dataclasses import dataclass, field
from pathlib import Path

from analysis.io.text.code_pages import guess_code_page

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_LINE_END = re.compile(r"\r*\n|\r")
_PADDING = "\0\x1a"  # Left at the end by loggers that write whole blocks, and by DOS.
_CONTROLS = bytes((*range(0x09), *range(0x0E, 0x1A)))


@dataclass(frozen=True)
class Text:
    path: Path
    encoding: str
    lines: tuple[str, ...]
    """The whole lines at the start of the file."""
    is_plain: bool
    """Whether digits are single bytes and lines end in LF, so that a parser can take the file as it is."""
    content: str | None = field(default=None, repr=False)
    """The text itself where it is not the file's: one block of it, or a workbook's sheet."""

    @classmethod
    def of(cls, path: Path, content: str, *, head_length: int) -> "Text":
        lines = content[:head_length].split("\n")
        return cls(path, "utf-8", tuple(lines if len(content) <= head_length else lines[:-1]), False, content)

    def whole(self) -> str:
        """All of the text, with LF line ends."""
        if self.content is not None:
            return self.content
        raw = self.path.read_bytes()
        encoding = _encoding(raw) if self.encoding == "utf-8" else self.encoding
        return _LINE_END.sub("\n", raw.decode(encoding, "replace").lstrip("\ufeff").rstrip(_PADDING))


def decode_head(path: Path, head: bytes, *, is_whole: bool) -> Text | None:
    if not _evident_encoding(head) and _is_binary(head.rstrip(_PADDING.encode())):
        return None  # Before the search for a code page, which takes longer than reading a short EDF file.
    encoding = _encoding(head)
    text = head.decode(encoding, "replace").lstrip("\ufeff").rstrip(_PADDING)
    if not text or _is_binary(text.encode("ascii", "replace")):
        return None
    lines = _LINE_END.split(text)
    is_plain = not encoding.startswith(("utf-16", "utf-32")) and not re.search(r"\r(?!\n|\Z)", text)
    return Text(path, encoding, tuple(lines if is_whole else lines[:-1]), is_plain)


def decode_field(raw: bytes) -> str:
    """A label in a binary header: ASCII by the rules, and UTF-8 or Latin-1 in practice."""
    try:
        return raw.decode().strip(" \0")
    except UnicodeDecodeError:
        return raw.decode("latin-1").strip(" \0")


def _is_binary(raw: bytes) -> bool:
    return len(raw) - len(raw.translate(None, _CONTROLS)) > len(raw) / 1000


def _evident_encoding(raw: bytes) -> str | None:
    """From a byte-order mark, or from the zeros of UTF-16."""
    for mark, encoding in _MARKS.items():
        if raw.startswith(mark):
            return encoding
    start = raw[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 3:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _encoding(raw: bytes) -> str:
    if evident := _evident_encoding(raw):
        return evident
    try:
        codecs.getincrementaldecoder("utf-8")().decode(raw)
    except UnicodeDecodeError:
        text = raw.decode("utf-8", "replace")
        broken = text.count("\ufffd")
        sound = len(re.findall(r"[^\x00-\x7f]", text)) - broken
        # A stray byte does not turn UTF-8 into a code page.
        return "utf-8" if sound > 2 * broken else guess_code_page(raw)[0]
    return "utf-8"
