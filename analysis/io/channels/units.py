"""Units as files spell them, and which quantity each measures."""

import re
import unicodedata
from functools import lru_cache

from analysis.errors import InputError
from analysis.sensors import KNOWN_UNITS, SENSOR_KINDS, one_of
from analysis.sensors.declaration import Unit

UNIT_ADVICE = "Use {}.".format(
    "; ".join(
        f"{one_of([kind.ascii_unit, *(unit.symbol for unit in kind.units[1:3])])} for {kind.quantity}"
        for kind in SENSOR_KINDS.values()
    )
)
_OF_OTHER_QUANTITIES = re.compile(
    r"deg(rees?)?|°|rad|n[ .*]?mm?|[cm]?m(/s)?|°c|degc|bpm|k?pa|mmhg|cmh2o|μt|k?ohms?|l/(s|min)"
)
_MUSCLES_IN_CAPITALS = ("LB", "LBF")  # The left biceps and biceps femoris.
_WITHOUT_SCALE = re.compile(r"a\.?u\.?|counts?|adc|raw|bits?|lsb|no_units|%|-|\*")
_SECONDS = {
    1.0: r"s|secs?|seconds?|sek(unden)?|seg(undos)?",
    1e-3: r"ms|msecs?|millis(econds?)?",
    1e-6: r"[uμ]s(ec)?|micros(econds?)?",
    1e-9: r"ns",
    60.0: r"min(utes?)?",
}


def _fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().strip(" \0()[]")


@lru_cache(maxsize=256)
def find_unit(text: str) -> Unit | None:
    if text.strip(" ()[]") in _MUSCLES_IN_CAPITALS:
        return None
    folded = _fold(text)
    return next((unit for unit in KNOWN_UNITS if re.fullmatch(unit.spellings, folded)), None)


def require_unit(text: str) -> Unit:
    """A unit that the user gave."""
    if unit := find_unit(text):
        return unit
    raise InputError(f"The unit {text!r} is not known. {UNIT_ADVICE}")


def seconds_per(text: str) -> float | None:
    folded = _fold(text)
    return next((factor for factor, spelling in _SECONDS.items() if re.fullmatch(spelling, folded)), None)


@lru_cache(maxsize=256)
def is_of_other_quantity(text: str) -> bool:
    """Whether the unit rules out every kind of sensor, as degrees and pascals do."""
    return bool(_OF_OTHER_QUANTITIES.fullmatch(_fold(text)))


def is_unit(text: str) -> bool:
    return bool(
        find_unit(text) or seconds_per(text) or is_of_other_quantity(text) or _WITHOUT_SCALE.fullmatch(_fold(text))
    )


@lru_cache(maxsize=256)
def split_unit(label: str) -> tuple[str, str]:
    """Part `TA (mV)`, `TA [mV] left` or `TA_mV` into a name and a unit, which is empty if there is none."""
    for bracket in re.finditer(r"[(\[\uff08]([^()\[\]\uff08\uff09]+)[)\]\uff09]", label):
        # In capitals, MG is the medial gastrocnemius.
        if is_unit(bracket[1]) and bracket[1] != "MG":
            return (label[: bracket.start()] + label[bracket.end() :]).strip(), bracket[1]
    if match := re.fullmatch(r"(.+?)[ _/,]+([^ _,]+)", label):
        unit = find_unit(match[2])
        if seconds_per(match[2]) or (unit and (not unit.is_ambiguous or unit.kind in match[1].lower())):
            return match[1], match[2]
    return label, ""
