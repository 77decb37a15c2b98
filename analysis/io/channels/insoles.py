"""Which channels are the force under a foot. Newtons alone may as well be a grip's, a pedal's or a force plate's."""

import re

from analysis.io.channels.names import recognise, words_of
from analysis.sensors.foot_force import FOOT_FORCE

_FORCE = r"forces?|kraft|forza|fuerza|forca|load"
_FOOT = r"foot|feet|shoe|sole|plantar|fuss|pied|piede|pie"
_REAR = r"heel|rearfoot|hindfoot|rear|hind|back|ferse|talon|tallone"
_FRONT = r"toes?|hallux|forefoot|fore|front|ball|met|meta|metatarsals?|mth|vorfuss"
_MIDDLE = r"midfoot|mid|middle|arch"
_TOTAL = r"total|totale|sum|summe|gesamt"
_OF_THE_SOLE = r"heel|(rear|hind|fore|mid)foot|toes?|hallux|metatarsals?|ferse|vorfuss|talon|tallone"
_FILLERS = (
    r"\d+|under|of|the|on|du|del|in|vertical|normal|contact|medial|lateral|med|lat|big|sensor|cell|zone|ch|channel|"
    r"raw|n|v|grf|vgrf"
)
_ANOTHER_DEVICE = re.compile(r"plate|platform|pedal|dynamo|ergomet|grip", re.IGNORECASE)


def names_foot_force(name: str, *, hint: str = "", in_force_unit: bool = False) -> bool:
    """Every word must fit, since one more (shear, pedal, flexion, x) makes it another force."""
    if _ANOTHER_DEVICE.search(hint):
        return False
    return any(_is_foot_force(words_of(text), in_force_unit) for text in (name, f"{hint} {name}"))


def names_total(name: str) -> bool:
    """Whether it stands for the whole foot, as no cell with a number or a region does."""
    words = words_of(name)
    return _has(_TOTAL, words) or not _has(rf"\d+|{_REAR}|{_MIDDLE}|{_FRONT}|medial|lateral|med|lat", words)


def cover_the_sole(names: list[str]) -> bool:
    """Cells under the heel alone, or under the forefoot alone, are switches that show only a part of each stance."""
    cells = [words_of(name) for name in names]
    if not all(_has(f"{_REAR}|{_MIDDLE}|{_FRONT}", words) for words in cells):
        return True
    return all(any(_has(end, words) for words in cells) for end in (_REAR, _FRONT))


def _is_foot_force(words: list[str], in_force_unit: bool) -> bool:
    known = "|".join((FOOT_FORCE.names, _FORCE, _FOOT, _REAR, _FRONT, _MIDDLE, _TOTAL, _FILLERS))
    is_under_foot = _has(f"{_FOOT}|{_OF_THE_SOLE}", words) and (in_force_unit or _has(_FORCE, words))
    return (is_under_foot or _has(FOOT_FORCE.names, words)) and all(
        re.fullmatch(known, word) or _is_side(word) for word in words
    )


def _is_side(word: str) -> bool:
    meaning = recognise(word)
    return bool(meaning.side and not meaning.kind)


def _has(pattern: str, words: list[str]) -> bool:
    return any(re.fullmatch(pattern, word) for word in words)
