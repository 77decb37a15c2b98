"""Which muscles are compared for coupling, and whose contractions each shares."""

from collections.abc import Sequence
from itertools import combinations

from analysis.grouping import Sensor
from analysis.signals import SIDES

Pair = tuple[Sensor, Sensor]

PUBLISHED_PAIR = ("extensor_digitorum", "first_dorsal_interosseus")
MOST_MUSCLES = 4
"""Of one side, for every pair to be measured. Pairs grow with the square of the channels."""


def pairs_of(muscles: Sequence[Sensor]) -> tuple[list[Pair], list[str]]:
    """The same-side pairs in which neither muscle failed, and notes on those that were assumed or left out."""
    pairs: list[Pair] = []
    notes = []
    for side in (*SIDES, None):
        # In the order of their muscles, so that a pair has one name whatever the order in the file.
        group = sorted((each for each in muscles if each.source.side == side), key=lambda each: each.source.place or "")
        published = [each for each in group if each.source.place in PUBLISHED_PAIR]
        if side and len(group) <= MOST_MUSCLES:
            pairs += combinations(group, 2)
            continue
        if found := _is_published(published):
            pairs.append((published[0], published[1]))
        if side:
            notes.append(
                f"With more than {MOST_MUSCLES} muscles on a side, coupling is measured only between one "
                "first dorsal interosseus and one finger extensor."
            )
        elif found:
            notes.append("The first dorsal interosseus and finger extensor state no side, and are taken as one arm's.")
        elif group and len(muscles) > 1:
            notes.append("Coupling is left out for muscles whose side is unknown. Enter the sides to get it.")
    return [pair for pair in pairs if all(each.source.usable for each in pair)], notes


def partner_of(muscle: Sensor, pairs: Sequence[Pair]) -> Sensor | None:
    """The other muscle of its only pair, or among several, of the published one."""
    own = [pair for pair in pairs if muscle in pair]
    if len(own) > 1:
        own = [pair for pair in own if _is_published(pair)]
    return next(each for each in own[0] if each is not muscle) if len(own) == 1 else None


def _is_published(muscles: Sequence[Sensor]) -> bool:
    return tuple(muscle.source.place for muscle in muscles) == PUBLISHED_PAIR
