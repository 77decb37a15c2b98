"""What the name of a channel or an event tells."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

from analysis.io.muscle_names import ABBREVIATIONS, find_muscle
from analysis.signals import Axis, Event, Kind, Side

_Key = TypeVar("_Key")

_KINDS: dict[Kind, str] = {
    "emg": r"s?emg|electromyo\w*|эмг",
    "acc": r"acc[xyz]?|acce?l[xyz]?|ac?celer\w*|beschleunigung\w*",
    "other": r"e[ckeo]g|eda|gsr|ppg|gyro?[xyz]?|gyros\w*|mag[xyz]?|magnet\w*|quat\w*|fsr|force|[fm][xyz]|torque|"
    r"moment|angle|gonio\w*|velocity|position|pressure|temp|temperature|resp|respiration|hr|battery|trig|trigger|"
    r"sync|markers?|events?|status|label|class|activity|(foot)?switch|analog|aux|stim\w*|subject|trial",
}
_SIDES: dict[Side, str] = {
    "left": r"l|lt|left|li|links|linke[rs]?|gauche|sx|sin|sinistr[oa]|sinister|izq|izquierd[oa]|esquerd[oa]|左侧?",
    "right": r"r|rt|right|re|rechts|rechte[rs]?|droite?|dx|destr[oa]|dexter|derech[oa]|direit[oa]|右侧?",
}
_PLACEMENTS = {
    "finger": r"finger|thumb|doigt|dito|dedo",
    "wrist": r"wrist|handgelenk|poignet|polso|muneca",
    "ankle": r"ankle|malleolus|knochel|cheville|caviglia|tobillo",
    "foot": r"foot|heel|instep|shoe|fuss|ferse|pied|talon|piede|tallone|pie",
    "shank": r"shank|shin|calf|tibia|lower ?leg|unterschenkel",
    "thigh": r"thigh|oberschenkel|cuisse|coscia|muslo",
    "forearm": r"forearm|unterarm|avambraccio|antebrazo",
    "upper_arm": r"upper ?arm|oberarm",
    "hand": r"hand|mano",
    "trunk": r"trunk|lumbar|sacrum|pelvis|waist|chest|sternum|lower ?back|rumpf",
    "head": r"forehead|head|kopf",
}
_AXES: dict[Axis, str] = {"x": r"(acc|acce?l|a)?x", "y": r"(acc|acce?l|a)?y", "z": r"(acc|acce?l|a)?z"}


@dataclass(frozen=True)
class Meaning:
    kind: Kind | None
    side: Side | None
    muscle: str | None
    placement: str | None
    axis: Axis | None


def words_of(name: str) -> list[str]:
    """Lower-case words without accents, parted also at `camelCase` and at digits."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[左右])(?!侧)|(?<=侧)(?!肌)", " ", plain)
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def recognise(name: str) -> Meaning:
    words = [part for word in words_of(name) for part in _part_side(word)]
    # The last mark wins, since a sensor's name stands before its signal's: `EMG sensor 3: GYRO.X`.
    kinds = [kind for word in words for kind in _found(_KINDS, [word])]
    muscle = find_muscle(words)
    if not kinds and re.fullmatch(r"a[xyz]", words[-1] if words else ""):
        kinds = ["acc"]
    # In French, the rectus muscles are called `droit`.
    side_words = re.sub(r"droit (?=femoral|anterieur)", "", " ".join(words)).split()
    placement = next(iter(_found(_PLACEMENTS, words)), None)
    if not kinds and (muscle or placement) and _found(_AXES, words):
        kinds = ["other"]  # A direction without a quantity: a marker's position as likely as an acceleration.
    return Meaning(
        kind=kinds[-1] if kinds else "emg" if muscle else None,
        side=_only(_found(_SIDES, side_words)),
        muscle=muscle,
        placement=placement,
        axis=_only(_found(_AXES, words)),
    )


def without_axis(name: str) -> str:
    return " ".join(word for word in words_of(name) if not _found(_AXES, [word]))


def named_event(label: str, *, time_s: float) -> Event:
    text = re.sub(r"\b([lr])(hs|to|ic|fs|fo)\b", r"\1 \2", " ".join(words_of(label)))
    side = _only(_found(_SIDES, text.split()))
    alone = " ".join(word for word in text.split() if not _found(_SIDES, [word]))
    if re.search(r"(heel|foot) ?(strike|contact)|initial ?contact|touch ?down", text) or alone in ("hs", "ic"):
        return Event(time_s=time_s, label=label, kind="heel_strike", side=side)
    if re.search(r"(toe|foot|lift) ?off", text) or (side and alone in ("to", "fo")):
        return Event(time_s=time_s, label=label, kind="toe_off", side=side)
    return Event(time_s=time_s, label=label, kind="heel_strike" if side and alone == "fs" else "other", side=side)


def _part_side(word: str) -> list[str]:
    """`LTA` is `L TA`."""
    joined = word not in ABBREVIATIONS and word[0] in "lr" and word[1:] in ABBREVIATIONS
    return [word[0], word[1:]] if joined else [word]


def _found(patterns: Mapping[_Key, str], words: list[str]) -> list[_Key]:
    text = " ".join(words)
    return [key for key, pattern in patterns.items() if re.search(rf"\b({pattern})\b", text)]


def _only(found: list[_Key]) -> _Key | None:
    return found[0] if len(found) == 1 else None
