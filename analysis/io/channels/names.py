"""What the name of a channel or an event tells."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import TypeVar, get_args

from analysis.io.channels.muscle_names import find_muscle, names_some_muscle
from analysis.sensors import SENSOR_KINDS, has_axes
from analysis.signals import Axis, Event, Kind, Side

_Key = TypeVar("_Key")

_KINDS: dict[Kind, str] = {
    **{key: kind.names for key, kind in SENSOR_KINDS.items() if not kind.placement},  # No one word tells foot force.
    "other": r"e[ckeo]g|eda|gsr|ppg|mag[xyz]?|magnet\w*|quat\w*|fsr|force|[fm][xyz]|torque|"
    r"moment|angle|gonio\w*|velocity|position|pressure|temp|temperature|resp|respiration|hr|battery|trig|trigger|"
    r"sync|markers?|events?|status|label|class|activity|(foot)?switch|analog|aux|stim\w*|subject|trial|"
    r"digitals?|dio|ttl|counter|grf|cop[xyz]?|flow|volume|pulse|spo|impedance|orientation",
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
_AXIS_PREFIX = "|".join(kind.axis_prefixes for kind in SENSOR_KINDS.values() if kind.axes)
_AXES: dict[Axis, str] = {axis: rf"({_AXIS_PREFIX})?{axis}|{axis}acc(el)?" for axis in get_args(Axis)}
# A force plate's `F1X`, and phrases whose last word alone would mislead.
_NEITHER = re.compile(r"^(f|m|fp) \d+ [xyz]( \d+)?$|\b(angular|ang) acc|\bfoot (sw|contact)\b")
# Without an axis it is a joint's, from a goniometer or a dynamometer.
_ANGULAR_VELOCITY = re.compile(r"\b(ang(ular)? (vel|rate)|rotation rate)")
_ROTATIONS: dict[Axis, str] = {"x": "roll", "y": "pitch", "z": "yaw"}
_L_AFTER = dict.fromkeys(("per", "peroneus", "add", "adductor"), "longus") | dict.fromkeys(
    ("ham", "gas", "gast", "gastroc", "gastrocnemius", "vas", "vast", "vastus"), "lateralis"
)
_R_AFTER = dict.fromkeys(("carp", "carpi"), "radialis")
# Parts of the body that only say which muscle is meant, and not where the sensor sat.
_OF_A_MUSCLE = re.compile(
    r"\b((long|short|lat|lateral|med|medial|clavicular|sternal) head|(wrist|finger|thumb|ankle) (flex|extens)ors?)\b"
)
_SPINE = re.compile(r"\b(erec\w*|es|longissimus|ilio\w*|multifid\w*|paraspin\w*|lumbar|spine|trunk|back|l 5)\b")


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


@lru_cache(maxsize=256)
def recognise(name: str) -> Meaning:
    words = _spelled_out([part for word in words_of(name) for part in _part_side(word)])
    # The last mark wins, since a sensor's name stands before its signal's: `EMG sensor 3: GYRO.X`.
    kinds = [kind for word in words for kind in _found(_KINDS, [word])]
    if _ANGULAR_VELOCITY.search(" ".join(words)) and _found(_AXES, words):
        kinds = ["gyro"]
    muscle = _muscle(words)
    if not kinds and re.fullmatch(r"a[xyz]", words[-1] if words else ""):
        kinds = ["acc"]
    # A sensor's axes may be named after the rotations about them.
    is_rotation = not any(map(has_axes, kinds)) and _found(_ROTATIONS, words)
    if is_rotation or _NEITHER.search(" ".join(words)):
        kinds = ["other"]
    placement = next(iter(_found(_PLACEMENTS, _OF_A_MUSCLE.sub("", " ".join(words)).split())), None)
    if not kinds and (muscle or placement) and _found(_AXES, words):
        kinds = ["other"]  # A direction without a quantity: a marker's position as likely as an acceleration.
    return Meaning(
        kind=kinds[-1] if kinds else "emg" if names_some_muscle(words) else None,
        side=_side(words),
        muscle=muscle,
        placement=placement,
        axis=_only(_found(_AXES, words) or _found(_ROTATIONS if "gyro" in kinds else {}, words)),
    )


def is_a_correction(name: str) -> bool:
    """A gyroscope's estimated bias has its name, axes and unit, and is no movement."""
    return bool(re.search(r"(?i)gyr.*(bias|offset|drift)|(bias|offset|drift).*gyr", name))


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
    """`LTA` is `L TA`. But the L of `LGAS` means lateral as often as left."""
    if word in ("lgas", "lgast", "lgastroc"):
        return [word[1:]]
    joined = word[0] in "lr" and not find_muscle([word]) and names_some_muscle([word[1:]])
    return [word[0], word[1:]] if joined else [word]


def _muscle(words: list[str]) -> str | None:
    """The side may stand inside the muscle's name, as in `Tibialis left posterior`."""
    # In French, the rectus muscles are called `droit`.
    return find_muscle([word for word in words if word == "droit" or not _found(_SIDES, [word])])


def _spelled_out(words: list[str]) -> list[str]:
    """Where another word gives the side, as in `PerL_r` and `LT FLEX.CARP.R`, the letter belongs to the muscle."""
    for at, (muscle, letter) in enumerate(pairwise(words), start=1):
        meaning = {"l": _L_AFTER, "r": _R_AFTER}.get(letter, {}).get(muscle)
        if meaning and _found(_SIDES, words[:at] + words[at + 1 :]):
            return [*words[:at], meaning, *words[at + 1 :]]
    return words


def _side(words: list[str]) -> Side | None:
    # In French, the rectus muscles are called `droit`.
    text = re.sub(r"droit (?=femoral|anterieur|de l|abdom)|(?<=grand )droit|(?<=de )l\b", "", " ".join(words))
    if _SPINE.search(text):
        text = re.sub(r"\bl [1-5]\b", "", text)  # A lumbar vertebra.
    return _only(_found(_SIDES, text.split()))


def _found(patterns: Mapping[_Key, str], words: list[str]) -> list[_Key]:
    text = " ".join(words)
    return [key for key, pattern in patterns.items() if re.search(rf"\b({pattern})\b", text)]


def _only(found: list[_Key]) -> _Key | None:
    return found[0] if len(found) == 1 else None
