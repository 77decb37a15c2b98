"""A recording's sensors, stacked on one time axis, with what was found in them."""

from collections.abc import Iterator, Sequence

import numpy as np

from analysis.results import Source
from analysis.sensors import has_axes
from analysis.signals import Span
from analysis.traces import Trace, Traces, View
from emgweb.recordings.outline import ANALYSED, Outline
from frontend.figures.axes import axis_key, axis_name, lane_label, titled
from frontend.figures.marks import lane_marks
from frontend.figures.style import AXIS, GREEN, INK, PURPLE, Json, figure, packed, plain, sensor_name

# Together these keep a view under 300 kB, however long the recording.
_POINTS_IN_ALL, _POINTS_EACH, _MARKS_IN_ALL = 24_000, 3000, 1000
_LANE_PX, _LABEL_PX, _FEWEST_PX = 96, 24, 260
_MARGIN = {"l": 56, "r": 12, "t": 44, "b": 48}
_AXIS_COLOURS = (INK, GREEN, PURPLE)


def signal_figure(outline: Outline, traces: Traces, *, span: Span, view: View, family: str = "") -> Json:
    """Shaded as analysed is what the features of `family` were computed on; without one, what any were."""
    results = outline.results
    sensors = _in_lanes(results.sensors)
    points = max(2, min(_POINTS_EACH, _POINTS_IN_ALL // sum(len(sensor.indices) for sensor in sensors)))
    height_px = max(_FEWEST_PX, _LANE_PX * len(sensors))
    data: list[Json] = []
    layout: Json = {"annotations": []}
    for lane, sensor in enumerate(sensors):
        signals = [traces.trace(index, span=span, view=view, points=points) for index in sensor.indices]
        limits = _limits(signals)
        marks, crowded = lane_marks(
            outline, sensor, span=span, limits=limits, analysed=family or ANALYSED, most=_MARKS_IN_ALL // len(sensors)
        )
        data += [
            each | {"type": "scatter", "mode": "lines", "yaxis": axis_name(lane)} for each in (*marks, *_lines(signals))
        ]
        bottom, top = (len(sensors) - lane - 1) / len(sensors), 1 - lane / len(sensors) - _LABEL_PX / height_px
        layout[axis_key(lane)] = AXIS | {"domain": [bottom, top], "range": limits, "fixedrange": True, "nticks": 5}
        layout["annotations"].append(_label(sensor, crowded=crowded, y=top))

    _list_once_in_legend(data)
    time = {"range": [span.start_s, span.end_s], "anchor": "free", "position": 0, "showgrid": True, "showline": True}
    title = "Time (s) · simulated recording" if results.simulated else "Time (s)"
    layout |= {
        "xaxis": titled(title) | time,
        "height": height_px + _MARGIN["t"] + _MARGIN["b"],
        "margin": _MARGIN,
        "showlegend": True,
        "legend": {"orientation": "h", "x": 0, "y": 1 + 8 / height_px, "yanchor": "bottom", "uirevision": "kept"},
    }
    return figure(data, layout)


def _in_lanes(sensors: Sequence[Source]) -> list[Source]:
    """The motion sensors of one place lie next to one another."""
    first: dict[object, int] = {}
    lanes = [
        first.setdefault((each.place, each.side) if has_axes(each.kind) and each.place else each, at)
        for at, each in enumerate(sensors)
    ]
    return [sensors[at] for at in np.argsort(lanes, kind="stable")]


def _limits(signals: Sequence[Trace]) -> list[float]:
    values = np.concatenate([signal.values for signal in signals])
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 0.0)
    room = 0.04 * (high - low) or 1.0
    return [low - room, high + room]


def _lines(signals: Sequence[Trace]) -> Iterator[Json]:
    for signal, colour in zip(signals, _AXIS_COLOURS * len(signals), strict=False):
        if len(times := signal.times_s) > 1:
            # Even spacing saves sending the times. It is exact for samples, and within one interval once decimated.
            yield {
                "x0": float(times[0]),
                "dx": float(times[-1] - times[0]) / (len(times) - 1),
                "y": packed(signal.values),
                "line": {"color": colour, "width": 0.8},
                "hovertemplate": "%{y:.4g} at %{x:.3f} s<extra></extra>",
            }


def _label(sensor: Source, *, crowded: bool, y: float) -> Json:
    text = f"{plain(sensor_name(sensor))} ({plain(sensor.unit or 'unit unknown')})"
    if not sensor.usable:
        text += " · failed the quality check"
    if crowded:
        text += " · zoom in to see each mark"
    return lane_label(text, y=y)


def _list_once_in_legend(data: list[Json]) -> None:
    listed = {None}
    for trace in data:
        name = trace.get("name")
        trace |= {"showlegend": name not in listed, "legendgroup": name or ""}
        listed.add(name)
