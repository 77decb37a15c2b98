"""Held contractions: where one muscle is active, where two are at once, and windows inside them.

Every list of spans is in order, and none overlaps another.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from analysis.errors import UndefinedError
from analysis.masks import runs, spans_where
from analysis.signals import Floats, Span

SHORTEST_S = 0.5
LONGEST_PAUSE_S = 0.25
"""Tremor at 4 Hz or more cuts a held contraction into bursts, with pauses shorter than this."""
_ROUNDING_S = 1e-9


def live_stretches(samples: Floats, *, rate_hz: float) -> list[Span]:
    """The stretches between gaps. A value held for `SHORTEST_S` is a gap too: some devices fill dropouts so."""
    live = np.isfinite(samples)
    repeats = runs(samples[1:] == samples[:-1])
    for first, last in repeats[repeats[:, 1] - repeats[:, 0] >= SHORTEST_S * rate_hz]:
        live[first : last + 1] = False
    return _long_enough(spans_where(live, rate_hz=rate_hz))


def held(bursts: Iterable[Span]) -> list[Span]:
    """Bursts joined over brief pauses, without the twitches."""
    joined: list[Span] = []
    for burst in bursts:
        if joined and burst.start_s - joined[-1].end_s < LONGEST_PAUSE_S:
            joined[-1] = Span(joined[-1].start_s, burst.end_s)
        else:
            joined.append(burst)
    return _long_enough(joined)


def common(first: Sequence[Span], second: Sequence[Span]) -> list[Span]:
    """Where both hold for long enough to be a contraction."""
    overlaps, i, j = [], 0, 0
    while i < len(first) and j < len(second):
        overlaps.append(Span(max(first[i].start_s, second[j].start_s), min(first[i].end_s, second[j].end_s)))
        i, j = (i + 1, j) if first[i].end_s < second[j].end_s else (i, j + 1)
    return _long_enough(overlaps)


def epochs(contractions: Sequence[Span], *, duration_s: float) -> list[Span]:
    """As many successive epochs as fit into each contraction, centred in it."""
    found = []
    for contraction in _lasting(contractions, duration_s):
        count = int((contraction.duration_s + _ROUNDING_S) / duration_s)
        first_s = contraction.start_s + max(0.0, contraction.duration_s - count * duration_s) / 2
        found += [Span(first_s + index * duration_s, first_s + (index + 1) * duration_s) for index in range(count)]
    return found


def central_part(contractions: Sequence[Span], *, duration_s: float) -> Span:
    """The middle of the contraction nearest the middle of them all. The recording's own middle may be a rest."""
    centres_s = [(each.start_s + each.end_s) / 2 for each in _lasting(contractions, duration_s)]
    middle_s = (contractions[0].start_s + contractions[-1].end_s) / 2
    centre_s = min(centres_s, key=lambda centre_s: abs(centre_s - middle_s))
    return Span(centre_s - duration_s / 2, centre_s + duration_s / 2)


def _lasting(contractions: Sequence[Span], duration_s: float) -> list[Span]:
    if lasting := _long_enough(contractions, duration_s):
        return lasting
    longest_s = max((each.duration_s for each in contractions), default=0)
    raise UndefinedError(f"It takes an unbroken contraction of {duration_s:g} s, and the longest is {longest_s:.4g} s.")


def _long_enough(spans: Iterable[Span], duration_s: float = SHORTEST_S) -> list[Span]:
    return [span for span in spans if span.duration_s + _ROUNDING_S >= duration_s]
