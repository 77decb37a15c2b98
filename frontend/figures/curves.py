"""The frame of the figures that draw a method's stored series: lanes of curves over one axis."""

from collections.abc import Sequence
from dataclasses import dataclass

from analysis.results import Source
from analysis.signals import Floats
from frontend.figures.axes import axis_key, axis_name, lane_label, titled
from frontend.figures.style import (
    AXIS,
    BLUE,
    GREEN,
    INK,
    MUTED,
    ORANGE,
    PURPLE,
    VERMILION,
    Json,
    figure,
    packed,
    plain,
    sensor_name,
    without_toolbar,
)

_COLOURS = (BLUE, VERMILION, GREEN, PURPLE, ORANGE, INK)
_DASHES = ("solid", "dash", "dot", "dashdot", "longdash")
_ALONE_PX, _LANE_PX, _LABEL_PX, _LEGEND_ROW_PX = 230, 110, 26, 20


@dataclass(frozen=True)
class Lane:
    label: str
    """What is drawn, with its unit."""
    traces: Sequence[Json]


def stroke(number: int) -> Json:
    """Neighbours differ in both colour and dash, and no two of the first thirty are alike."""
    return {"color": _COLOURS[number % len(_COLOURS)], "dash": _DASHES[number % len(_DASHES)], "width": 1.6}


def curve(source: Source, x: Floats, y: Floats, line: Json) -> Json:
    return {
        "name": plain(sensor_name(source)),
        "legendgroup": plain(source.name),
        "x": packed(x),
        "y": packed(y),
        "line": line,
    }


def lanes_figure(lanes: Sequence[Lane], *, x_title: str, x: Json | None = None, y: Json | None = None) -> Json:
    height_px = max(_ALONE_PX, _LANE_PX * len(lanes))
    data: list[Json] = []
    layout: Json = {"annotations": []}
    listed = {None}
    for number, lane in enumerate(lanes):
        for trace in lane.traces:
            usual = {"type": "scatter", "mode": "lines", "hovertemplate": "%{y:.3g} at %{x:.5~g}"}
            data.append(usual | trace | {"yaxis": axis_name(number), "showlegend": trace.get("name") not in listed})
            listed.add(trace.get("name"))
        bottom, top = (len(lanes) - number - 1) / len(lanes), 1 - number / len(lanes) - _LABEL_PX / height_px
        # Plotly's own powers of ten carry inline styles, which the security policy forbids.
        frame = {"domain": [bottom, top], "fixedrange": True, "showgrid": True, "nticks": 5, "tickformat": "~g"}
        layout[axis_key(number)] = AXIS | frame | (y or {})
        layout["annotations"].append(lane_label(plain(lane.label), y=top) | {"font": {"color": MUTED}})

    top_px = 8 + _LEGEND_ROW_PX * (len(listed) // 2)
    layout |= {
        "xaxis": titled(x_title) | {"anchor": "free", "position": 0, "showline": True, "fixedrange": True} | (x or {}),
        "height": height_px + top_px + 48,
        "margin": {"l": 48, "r": 12, "t": top_px, "b": 48},
        "showlegend": True,
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "font": {"size": 11}, "tracegroupgap": 0},
        "hoverlabel": {"namelength": -1},
    }
    return without_toolbar(figure(data, layout))
