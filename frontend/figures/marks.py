"""What is shaded behind a sensor's signal: analysed windows, bursts, heel strikes, artefacts and exclusions."""

from collections.abc import Sequence

import numpy as np

from analysis.results import Source
from analysis.signals import Floats, Span
from emgweb.recordings.outline import ARTEFACTS, BURSTS, EXCLUDED, Outline
from frontend.figures.style import BLUE, MUTED, PURPLE, VERMILION, Json

_MOST_OF_A_KIND = 150
"""In one lane. More would run together into a wash of colour."""
_STRIKES: dict[str, Json] = {
    "left": {"name": "Left heel strike", "line": {"color": BLUE, "dash": "solid", "width": 1.2}},
    "right": {"name": "Right heel strike", "line": {"color": VERMILION, "dash": "dash", "width": 1.2}},
    "unknown": {"name": "Heel strike", "line": {"color": PURPLE, "dash": "dot", "width": 1.2}},
}
_AREA: Json = {"fill": "toself", "line": {"width": 0}}
_ANALYSED = _AREA | {"name": "Analysed", "fillcolor": "rgba(86,180,233,0.18)"}
_BURST = _AREA | {"name": "Burst", "fillcolor": "rgba(255,184,28,0.4)"}
_HATCHED = _AREA | {"fillcolor": "rgba(255,255,255,0.6)"}
_ARTEFACT = _HATCHED | {
    "name": "Artefact or gap",
    "fillpattern": {"shape": "x", "fgcolor": VERMILION, "size": 7, "solidity": 0.25},
    "line": {"width": 1, "color": VERMILION},  # The outline keeps a brief one visible in a long view.
}
_EXCLUDED = _HATCHED | {
    "name": "Excluded",
    "fillpattern": {"shape": "/", "fgcolor": MUTED, "size": 7, "solidity": 0.25},
    "line": {"width": 1, "color": MUTED},
}


def lane_marks(
    outline: Outline, sensor: Source, *, span: Span, limits: Sequence[float], analysed: str, most: int
) -> tuple[list[Json], bool]:
    """At most about `most` shapes, and whether any were joined or left out to keep to that.

    Bursts and steps are left out where they are too many. The rest are joined, so that no artefact goes unseen.
    """
    low, high = (float(f"{limit:.4g}") for limit in limits)
    box = (low, high, high, low)
    marks: list[Json] = []
    crowded, room = False, most
    for name, style in ((analysed, _ANALYSED), (ARTEFACTS, _ARTEFACT), (EXCLUDED, _EXCLUDED)):
        apart = _united(_within(outline.spans_s(sensor, name), span))
        shown = _fewer(apart, min(_MOST_OF_A_KIND, max(1, most // 4)))
        crowded, room = crowded or len(shown) < len(apart), room - len(shown)
        if len(shown):
            marks.append(_shapes(shown.repeat(2, axis=1), box, style))

    events: list[tuple[Floats, Sequence[float], Json]] = [
        (_within(outline.spans_s(sensor, BURSTS), span).repeat(2, axis=1), box, _BURST)
    ]
    for leg in outline.steps:
        if sensor.side in (leg, None):
            lines = outline.heel_strikes_s(leg)[:, None].repeat(2, axis=1)
            events.append((_within(lines, span), (low, high), _STRIKES[leg]))
    for xs, ys, style in events:
        if len(xs) > min(_MOST_OF_A_KIND, room):
            crowded = True
        elif len(xs):
            marks.append(_shapes(xs, ys, style))
            room -= len(xs)
    return marks, crowded


def _within(rows: Floats, span: Span) -> Floats:
    return rows[(rows[:, 1] >= span.start_s) & (rows[:, 0] <= span.end_s)]


def _united(rows: Floats) -> Floats:
    """Spans that overlap or touch, as one."""
    reach = np.column_stack([rows[:, 0], np.maximum.accumulate(rows[:, 1])])
    return _parted_after(reach, np.flatnonzero(reach[1:, 0] > reach[:-1, 1] + 1e-6))


def _fewer(rows: Floats, most: int) -> Floats:
    """Joined across all but the widest gaps."""
    gaps = rows[1:, 0] - rows[:-1, 1]
    return _parted_after(rows, np.sort(np.argsort(-gaps)[: most - 1]))


def _parted_after(rows: Floats, lasts: np.ndarray) -> Floats:
    if not len(rows):
        return rows
    return np.column_stack([rows[np.r_[0, lasts + 1], 0], rows[np.r_[lasts, -1], 1]])


def _shapes(xs: Floats, ys: Sequence[float], style: Json) -> Json:
    """Many shapes as one trace, parted by gaps: Plotly draws that far faster than as many layout shapes."""
    corners = [x for shape in xs.round(3).tolist() for x in (*shape, None)]
    return style | {"x": corners, "y": [*ys, None] * len(xs), "hoverinfo": "skip"}
