"""The plots on a model's card. Their size is fixed, so that paper shows what the screen does."""

from collections.abc import Callable, Mapping
from textwrap import wrap

from django.utils.text import Truncator

from frontend.figures.axes import titled
from frontend.figures.style import BLUE, INK, MUTED, VERMILION, Json, figure, plain, without_toolbar

_UNIT: Json = {"range": [-0.03, 1.03], "dtick": 0.25, "tickformat": ".0%", "showgrid": True}
_DIAGONAL: Json = {
    "type": "scatter",
    "mode": "lines",
    "x": [0, 1],
    "y": [0, 1],
    "line": {"color": MUTED, "dash": "dot", "width": 1},
    "hoverinfo": "skip",
}
_XY = "%{x:.0%}, %{y:.0%}<extra></extra>"


def roc(report: Json) -> Json:
    curve = {"x": report["roc"]["false_positive_rate"], "y": report["roc"]["true_positive_rate"], "mode": "lines"}
    threshold = {"x": [1 - report["specificity"]], "y": [report["sensitivity"]], "mode": "markers"}
    data = [
        _DIAGONAL,
        curve | {"type": "scatter", "line": {"color": BLUE, "width": 2}, "hovertemplate": _XY},
        threshold | {"type": "scatter", "marker": {"color": VERMILION, "size": 9}, "hovertemplate": _XY},
    ]
    return _small(report, data, _axis("1 − specificity") | _UNIT, _axis("Sensitivity") | _UNIT)


def calibration(report: Json) -> Json:
    bins = report["calibration"]
    points = {
        "type": "scatter",
        "mode": "markers",
        "x": [each["predicted"] for each in bins],
        "y": [each["observed"] for each in bins],
        "customdata": [each["subjects"] for each in bins],
        "error_y": {
            "array": [each["observed_ci"][1] - each["observed"] for each in bins],
            "arrayminus": [each["observed"] - each["observed_ci"][0] for each in bins],
            "color": BLUE,
            "thickness": 1,
        },
        "marker": {"color": BLUE, "size": 8},
        "hovertemplate": "%{x:.0%} given, %{y:.0%} seen in %{customdata} subjects<extra></extra>",
    }
    seen = _axis(f"Share: {plain(Truncator(report['groups'][0]).chars(24))}")
    return _small(report, [_DIAGONAL, points], _axis("Likelihood given") | _UNIT, seen | _UNIT)


def confusion(report: Json) -> Json:
    cells = report["confusion"]
    counts = [[cells["true_positive"], cells["false_negative"]], [cells["false_positive"], cells["true_negative"]]]
    grid = {
        "type": "heatmap",
        "x": [0, 1],
        "y": [0, 1],
        "z": [[count / max(sum(row), 1) for count in row] for row in counts],
        "text": [list(map(str, row)) for row in counts],
        "texttemplate": "%{text}",
        "textfont": {"size": 20, "color": INK},
        "zmin": 0,
        "zmax": 1,
        "colorscale": [[0, "#f4f6f7"], [1, "#8cc4e4"]],
        "showscale": False,
        "xgap": 3,
        "ygap": 3,
        "hoverinfo": "skip",
    }
    ticks = {"tickvals": [0, 1], "ticktext": list(map(_tick, report["groups"])), "zeroline": False}
    true = _axis("True group") | ticks | {"autorange": "reversed", "tickangle": -90}
    room = {"automargin": True}
    return _small(report, [grid], _axis("Taken for") | ticks | {"tickangle": 0} | room, true | room)


def permutation(report: Json) -> Json:
    bars = {"type": "histogram", "x": report["permutation"]["aucs"], "marker": {"color": BLUE}, "hoverinfo": "skip"}
    bins = {"xbins": {"start": 0, "end": 1.05, "size": 0.05}}
    drawn = _small(report, [bars | bins], _axis("AUC, groups shuffled") | {"range": [0, 1.05]}, _axis("Rounds"))
    line = {"type": "line", "x0": report["auc"], "x1": report["auc"], "yref": "paper", "y0": 0, "y1": 1}
    drawn["layout"]["shapes"] = [line | {"line": {"color": VERMILION, "dash": "dash"}}]
    return drawn


FIGURES: Mapping[str, Callable[[Json], Json]] = {
    draw.__name__: draw for draw in (roc, calibration, confusion, permutation)
}
"""By the report's key that each draws. They also read `groups`, the names of the two."""


def _tick(group: str) -> str:
    return "<br>".join(map(plain, wrap(group, 14, max_lines=2, placeholder="…")))


def _axis(title: str) -> Json:
    return titled(title) | {"fixedrange": True}


def _small(report: Json, data: list[Json], x: Json, y: Json) -> Json:
    if report["simulated"]:
        x["title"]["text"] += " · simulated"
    layout = {"width": 276, "height": 266, "margin": {"l": 60, "r": 14, "t": 8, "b": 46}, "showlegend": False}
    return without_toolbar(figure(data, layout | {"xaxis": x, "yaxis": y}), responsive=False)
