"""A subject list: who takes part, where, and in which group."""

import unicodedata
from dataclasses import dataclass
from typing import Literal

from analysis.io.input_file import InputFile
from analysis.io.lists.rows import Checked, Parsers, as_code, as_key, check_rows, number_in, read_records

CODE_SPELLINGS = ("subject_id", "subject_code", "participant", "participant_id")
SITE_SPELLINGS = ("centre", "center")
TRAIT_COLUMNS = {
    "site": SITE_SPELLINGS,
    "time_zone": (),
    "group": (),
    "sex": ("gender",),
    "birth_year": ("year_of_birth", "yob", "born"),
}
_SEXES: dict[str, Literal["f", "m"] | None] = {
    **dict.fromkeys(("f", "female", "w", "woman"), "f"),
    **dict.fromkeys(("m", "male", "man"), "m"),
    **dict.fromkeys(("o", "other", "unknown")),
}


@dataclass(frozen=True, kw_only=True)
class SubjectRow:
    line: int
    subject: str
    site: str | None = None
    time_zone: str | None = None
    """The site's."""
    group: str | None = None
    sex: Literal["f", "m"] | None = None
    birth_year: int | None = None


def group_of(text: str) -> str:
    return unicodedata.normalize("NFKC", as_code(text)).lower().rstrip(".")


def sex_of(text: str) -> Literal["f", "m"] | None:
    """Raises KeyError."""
    return _SEXES[as_key(text)]


def _year(text: str) -> int:
    if (year := number_in(text, 1900, 2200)) % 1:
        raise ValueError(text)
    return int(year)


TRAITS: Parsers = {
    "site": lambda r: r.optional("site", as_code),
    "time_zone": lambda r: r.optional("time_zone", as_code),
    "group": lambda r: r.optional("group", group_of),
    "sex": lambda r: r.optional("sex", sex_of, "Write f or m."),
    "birth_year": lambda r: r.optional("birth_year", _year, "Write the year alone, such as 1956."),
}


def check_subjects(source: InputFile) -> Checked[SubjectRow]:
    records = read_records(
        source, columns={"subject": (*CODE_SPELLINGS, "code"), **TRAIT_COLUMNS}, required=["subject"]
    )
    return check_rows(records, SubjectRow, {"subject": lambda r: r.required("subject", as_code), **TRAITS})
