"""The running SD of each β along a walk, left and right, with the doses."""

from emgweb.recordings.walks import Walk
from frontend.figures.axes import axis_name, titled
from frontend.figures.lanes import dose_marks, stacked
from frontend.figures.style import BLUE, PURPLE, VERMILION, Json, packed, plain, sensor_name

_BETAS = ("β₁", "β₂", "β₃")
_LINES = {"left": {"color": BLUE}, "right": {"color": VERMILION, "dash": "3px,2px"}, None: {"color": PURPLE}}


def running_sd_figure(walk: Walk, *, muscle: str | None) -> Json:
    origin = walk.counted_from
    zero_s = origin.time_s if origin else 0
    curves = [curve for curve in walk.curves if curve.source.place == muscle]
    data = [
        {
            "type": "scatter",
            "mode": "lines",
            "x": packed((curve.times_s - zero_s) / 60),
            "y": packed(curve.running_sd[:, lane]),
            "yaxis": axis_name(lane),
            "name": plain(sensor_name(curve.source)) + (f" ({curve.source.side})" if curve.source.side else ""),
            "legendgroup": str(number),
            "showlegend": lane == 0,
            "line": _LINES[curve.source.side] | {"width": 1.3},
            "hovertemplate": "%{y:.3g} at %{x:.1f} min<extra></extra>",
        }
        for lane in range(len(_BETAS))
        for number, curve in enumerate(curves)
    ]
    title = f"Minutes since {plain(str(origin.dose))}" if origin else "Minutes into the walk"
    x = titled(title + (" · simulated recording" if walk.simulated else ""))
    return stacked(
        data,
        [titled(f"SD of {beta}") | {"rangemode": "tozero", "nticks": 4} for beta in _BETAS],
        x | {"range": [-zero_s / 60, (walk.duration_s - zero_s) / 60]},
        height_px=480,
        margin={"l": 84, "r": 16, "t": 56, "b": 48},
        showlegend=True,
        legend={"orientation": "h", "x": 0, "y": 1.06, "yanchor": "bottom"},
        **dose_marks([((mark.time_s - zero_s) / 60, str(mark.dose)) for mark in walk.doses]),
    )
