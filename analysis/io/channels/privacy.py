"""Some software repeats the patient's name or number from the header in an event's label."""

import re

_WORD = re.compile(r"[^\W_]{3,}")


def without_names(label: str, personal: str) -> str:
    """The label with `…` for each word that also stands in `personal`."""
    names = set(_WORD.findall(personal.casefold()))
    return _WORD.sub(lambda word: "…" if word[0].casefold() in names else word[0], label)
