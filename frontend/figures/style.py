"""What every figure shares. Figures are plain JSON in Plotly's schema, which the tests validate them against."""

from base64 import b64encode
from html import escape
from typing import Any

import numpy as np

from analysis.io.channels.units import find_unit, split_unit
from analysis.results import Source
from analysis.signals import Floats

Json = dict[str, Any]

INK, MUTED, RULE = "#1c2b33", "#55666f", "#dbe2e5"
# Okabe and Ito's colours, which stay apart under every common colour blindness.
BLUE, VERMILION, GREEN, PURPLE, ORANGE = "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"

AXIS: Json = {"zeroline": False, "showgrid": False, "linecolor": RULE, "tickfont": {"size": 11, "color": MUTED}}
_LAYOUT: Json = {
    "font": {"family": "system-ui, sans-serif", "size": 12, "color": INK},
    "paper_bgcolor": "white",
    "plot_bgcolor": "white",
}
_CONFIG: Json = {
    "showSendToCloud": False,  # That button would send a patient's signal to Plotly's servers.
    "displaylogo": False,
    "responsive": True,
    "showTips": False,
    "modeBarButtonsToRemove": ["select2d", "lasso2d", "resetScale2d"],
    "doubleClick": "autosize",
}


def figure(data: list[Json], layout: Json) -> Json:
    return {"data": data, "layout": _LAYOUT | layout, "config": _CONFIG}


def without_toolbar(drawn: Json, **config: object) -> Json:
    """For a figure in which there is nothing to zoom."""
    return drawn | {"config": drawn["config"] | {"displayModeBar": False} | config}


def plain(text: str) -> str:
    """Users' text for a label, in which Plotly would read tags, links and `%{templates}`."""
    return escape(text, quote=False).replace("%", "&#37;")


def sensor_name(source: Source) -> str:
    """Without the unit that the file puts in it, from which the values have been converted."""
    name, stated = split_unit(source.name)
    unit = find_unit(stated)
    return name if name and unit and unit.kind == source.kind else source.name


def packed(values: Floats) -> Json:
    """As a typed array, which is smaller than digits and can hold NaN."""
    return {"dtype": "f4", "bdata": b64encode(values.astype(np.dtype("<f4")).tobytes()).decode()}
