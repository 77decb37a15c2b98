"""One feature in two groups or sites: a point for each subject, over the median and the quartiles."""

from collections.abc import Mapping, Sequence

import numpy as np

from analysis.features.declaration import Feature
from emgweb.reports.comparison import SubjectValue
from frontend.figures.style import AXIS, BLUE, INK, MUTED, RULE, VERMILION, Json, figure, plain, without_toolbar

_MARKERS = ({"color": VERMILION, "symbol": "diamond"}, {"color": BLUE, "symbol": "circle"})
_GOLDEN = 0.618034
"""Steps of this size spread any number of points evenly, and the same way each time."""


def subjects_figure(
    feature: Feature, values: Sequence[SubjectValue], *, names: Mapping[str, str], simulated: bool
) -> Json:
    sides = [sorted((each for each in values if each.level == key), key=lambda each: each.value) for key in names]
    data = [trace for x, side in enumerate(sides) if side for trace in (*_quartiles(x, side), _points(x, side))]
    logarithmic = feature.logarithmic and all(each.value > 0 for each in values)
    title = (feature.unit or "Value") + (", log scale" if logarithmic else "") + (", simulated" if simulated else "")
    ticks = [f"{plain(name)}<br>n = {len(side)}" for name, side in zip(names.values(), sides, strict=True)]
    x_axis = {"range": [-0.6, 1.6], "tickvals": [0, 1], "ticktext": ticks, "tickfont": {"size": 13, "color": INK}}
    y_axis = {"type": "log" if logarithmic else "linear", "showgrid": True, "gridcolor": RULE, "automargin": True}
    layout = {
        "height": 340,
        "margin": {"l": 64, "r": 8, "t": 8, "b": 48},
        "showlegend": False,
        "xaxis": AXIS | x_axis | {"fixedrange": True},
        "yaxis": AXIS | y_axis | {"fixedrange": True, "title": {"text": plain(title), "font": {"color": MUTED}}},
    }
    return without_toolbar(figure(data, layout))


def _points(x: int, side: Sequence[SubjectValue]) -> Json:
    return {
        "type": "scatter",
        "mode": "markers",
        "x": [round(x + 0.4 * ((0.5 + rank * _GOLDEN) % 1 - 0.5), 3) for rank in range(len(side))],
        "y": [each.value for each in side],
        "text": [plain(each.code) for each in side],
        "marker": _MARKERS[x] | {"size": 9 if len(side) < 200 else 4, "opacity": 0.8},
        "hovertemplate": "%{text}: %{y:.4g}<extra></extra>",
    }


def _quartiles(x: int, side: Sequence[SubjectValue]) -> tuple[Json, Json]:
    low, median, high = np.percentile([each.value for each in side], (25, 50, 75)).tolist()
    left, right, line = x - 0.28, x + 0.28, {"type": "scatter", "mode": "lines", "hoverinfo": "skip"}
    box = {"x": [left, left, right, right], "y": [low, high, high, low], "fill": "toself", "line": {"width": 0}}
    return (
        line | box | {"fillcolor": "rgba(85,102,111,0.13)"},
        line | {"x": [left, right], "y": [median, median], "line": {"color": INK, "width": 2}},
    )
