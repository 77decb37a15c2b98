"""Units as files spell them, and their factors to µV and m/s²."""

import re
import unicodedata
from dataclasses import dataclass

from analysis.errors import InputError
from analysis.signals import ACC_UNIT, EMG_UNIT, Kind

STANDARD_GRAVITY = 9.80665


@dataclass(frozen=True)
class Unit:
    symbol: str
    kind: Kind
    factor: float


_SPELLINGS = {
    Unit(EMG_UNIT, "emg", 1.0): r"(u|μ|micro|mikro) ?v(olts?)?|мкв",
    Unit("mV", "emg", 1e3): r"(m|milli) ?v(olts?)?|мв",
    Unit("V", "emg", 1e6): r"v(olts?)?",
    Unit("nV", "emg", 1e-3): r"nv",
    Unit(ACC_UNIT, "acc", 1.0): r"m ?/ ?s(ec)?(\^?2|\*\*2|/s)|m[ .*·]?s\^?[-−]2|mps2",
    Unit("mm/s²", "acc", 1e-3): r"mm/s(\^?2|/s)",
    Unit("g", "acc", STANDARD_GRAVITY): r"g",
    Unit("mg", "acc", STANDARD_GRAVITY / 1e3): r"mg|milli-?g",
}
_OF_OTHER_QUANTITIES = re.compile(
    r"(deg(rees?)?|°|rad)(/s(ec)?)?|dps|n|n[ .*]?mm?|kg|[cm]?m(/s)?|°c|degc|bpm|k?pa|mmhg|cmh2o|μt|k?ohms?|l/(s|min)"
)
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


def find_unit(text: str) -> Unit | None:
    folded = _fold(text)
    return next((unit for unit, spelling in _SPELLINGS.items() if re.fullmatch(spelling, folded)), None)


def require_unit(text: str) -> Unit:
    """A unit that the user gave."""
    if unit := find_unit(text):
        return unit
    raise InputError(f"The unit {text!r} is not known. Use uV, mV or V for EMG, and g or m/s^2 for acceleration.")


def seconds_per(text: str) -> float | None:
    folded = _fold(text)
    return next((factor for factor, spelling in _SECONDS.items() if re.fullmatch(spelling, folded)), None)


def is_of_other_quantity(text: str) -> bool:
    """Whether the unit rules out both EMG and acceleration, as degrees and newtons do."""
    return bool(_OF_OTHER_QUANTITIES.fullmatch(_fold(text)))


def is_unit(text: str) -> bool:
    return bool(
        find_unit(text) or seconds_per(text) or is_of_other_quantity(text) or _WITHOUT_SCALE.fullmatch(_fold(text))
    )


def split_unit(label: str) -> tuple[str, str]:
    """Part `TA (mV)`, `TA [mV] left` or `TA_mV` into a name and a unit, which is empty if there is none."""
    for bracket in re.finditer(r"[(\[\uff08]([^()\[\]\uff08\uff09]+)[)\]\uff09]", label):
        # In capitals, MG is the medial gastrocnemius.
        if is_unit(bracket[1]) and bracket[1] != "MG":
            return (label[: bracket.start()] + label[bracket.end() :]).strip(), bracket[1]
    if match := re.fullmatch(r"(.+?)[ _/,]+([^ _,]+)", label):
        unit = find_unit(match[2])
        # A bare V or G may as well mean vertical or gauche.
        is_letter_unit = re.search("emg" if unit and unit.kind == "emg" else "acc", match[1], re.IGNORECASE)
        if seconds_per(match[2]) or (unit and (is_letter_unit or unit.symbol not in ("V", "g", "mg"))):
            return match[1], match[2]
    return label, ""
