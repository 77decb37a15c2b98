"""The motor index against the hours since a dose, with UPDRS-III below it."""

from collections.abc import Sequence

from emgweb.scoring.responses import Response, Visit
from emgweb.studies.dose_times import hours_between
from frontend.figures.axes import axis_name, titled
from frontend.figures.lanes import dose_marks, stacked
from frontend.figures.style import BLUE, INK, MUTED, VERMILION, Json, without_toolbar

_BAND = "rgba(85,102,111,0.12)"


def response_figure(response: Response) -> Json:
    visits = response.visits
    series: list[tuple[str, str, str, Sequence[float | None]]] = [
        ("Motor index", BLUE, ".1f", [visit.index for visit in visits]),
        ("UPDRS-III", VERMILION, ".0f", [visit.session.updrs_iii for visit in visits]),
    ]
    series = [each for each in series if any(value is not None for value in each[3])] or series[:1]
    data = [
        _points(visits, values, colour, digits) | {"name": name, "yaxis": axis_name(lane)}
        for lane, (name, colour, digits, values) in enumerate(series)
    ]
    x, marks = _time(response)
    if response.basis and response.basis.simulated:
        x["title"]["text"] += " · index fitted on simulated data"
    if effect := response.effect:
        off, least, across = effect.change.off, effect.least_change, {"xref": "paper", "x0": 0, "x1": 1}
        band = {"type": "rect", "y0": off - least, "y1": off + least, "fillcolor": _BAND, "line": {"width": 0}}
        line = {"type": "line", "y0": off, "y1": off, "line": {"color": MUTED, "width": 1}}
        marks["shapes"] += [across | each | {"layer": "below"} for each in (band, line)]
        label = {"xref": "paper", "x": 1, "xanchor": "right", "y": off + least, "yanchor": "top", "showarrow": False}
        marks["annotations"].append(label | {"text": "OFF ± variation between repeats", "font": {"color": MUTED}})
    lanes = [titled(name) | {"range": _range(values, response, name)} for name, _, _, values in series]
    drawn = stacked(data, lanes, x | {"fixedrange": True}, height_px=160 + 150 * len(lanes), **marks)
    return without_toolbar(drawn)


def _range(values: Sequence[float | None], response: Response, name: str) -> list[float]:
    """With room for the labels. UPDRS-III starts at zero, so that a small change looks small."""
    known = [value for value in values if value is not None] or [0]
    if name == "UPDRS-III":
        return [0, 1.25 * max(*known, 4)]
    if effect := response.effect:
        known += [effect.change.off + side * effect.least_change for side in (-1, 1)]
    room = 0.15 * (max(known) - min(known)) or 1
    return [min(known) - room, max(known) + room]


def _time(response: Response) -> tuple[Json, Json]:
    day = response.day
    if day.dose is None:
        states = {"tickvals": [0, 1], "ticktext": ["OFF", "ON"], "range": [-0.5, 1.5]}
        return titled("Medication state") | states, dose_marks([])
    first, last = min(0, *map(_place, response.visits)), max(map(_place, response.visits))
    doses = [(hours_between(day.dose.taken_at, each.taken_at), str(each)) for each in (day.dose, *day.other_doses)]
    marks = dose_marks([dose for dose in doses if dose[0] >= first])
    return titled("Hours since the dose") | {"range": [first - 0.3, last + 0.5]}, marks


def _place(visit: Visit) -> float:
    return float(not visit.baseline) if visit.hours is None else visit.hours


def _points(visits: Sequence[Visit], values: Sequence[float | None], colour: str, digits: str) -> Json:
    return {
        "type": "scatter",
        "mode": "lines+markers+text",
        "x": [_place(visit) for visit in visits],
        "y": values,
        "texttemplate": f"%{{y:{digits}}}",
        "textposition": "top center",
        "textfont": {"color": INK},
        # Dotted, because nothing was measured between the visits.
        "line": {"color": colour, "width": 1.5, "dash": "dot"},
        "marker": {
            "size": 11,
            "color": ["white" if visit.baseline else colour for visit in visits],
            "line": {"color": colour, "width": 2},
        },
        "hoverinfo": "skip",
    }
