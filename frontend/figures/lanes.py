"""Plots stacked on one horizontal axis, with doses marked across them."""

from collections.abc import Sequence

from frontend.figures.axes import axis_key
from frontend.figures.style import AXIS, MUTED, RULE, Json, figure, plain

_GAP = 0.07


def stacked(data: list[Json], lanes: Sequence[Json], x: Json, *, height_px: int, **layout: object) -> Json:
    """`lanes` are the vertical axes from the top, which traces name as `y`, `y2` and so on."""
    share = (1 + _GAP) / len(lanes)
    for at, lane in enumerate(lanes):
        domain = [max(0, 1 + _GAP - (at + 1) * share), 1 - at * share]
        grid = {"showgrid": True, "gridcolor": RULE, "fixedrange": True, "nticks": 6, "automargin": True}
        layout[axis_key(at)] = AXIS | grid | lane | {"domain": domain}
    frame = {
        "xaxis": x | {"anchor": "free", "position": 0, "showline": True, "automargin": True},
        "height": height_px,
        "margin": {"l": 60, "r": 16, "t": 32, "b": 48},
        "showlegend": False,
    }
    return figure(data, frame | layout)


def dose_marks(doses: Sequence[tuple[float, str]]) -> Json:
    """The layout's shapes and annotations for doses, each a place and a name. Those taken together share a mark."""
    names = {x: " + ".join(plain(name) for at, name in doses if at == x) for x, _ in doses}
    line = {"type": "line", "yref": "paper", "y0": 0, "y1": 1, "line": {"color": MUTED, "width": 1, "dash": "dash"}}
    label = {"yref": "paper", "y": 1, "yanchor": "bottom", "xanchor": "left", "xshift": -7, "showarrow": False}
    return {
        "shapes": [line | {"x0": x, "x1": x} for x in names],
        "annotations": [label | {"x": x, "text": f"▼ {name}"} for x, name in names.items()],
    }
