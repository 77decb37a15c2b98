"""How each kind of stored series is drawn. Each function takes the sources that have it, and its name."""

from collections.abc import Sequence
from math import ceil

import numpy as np

from analysis.features.fractional_prediction import definitions as flp
from analysis.features.tremor import definitions as tremor
from analysis.features.wavelet import definitions as wavelet
from analysis.results import Source
from emgweb.recordings.walks import run_means
from frontend.figures.curves import Lane, curve, lanes_figure, stroke
from frontend.figures.style import MUTED, Json, packed, sensor_name

CHANCE = {"coherence": 0.15, "phase_locking": 0.27}
"""The mean for two independent noises. Epochs have one length, so it is the same for every recording."""
_POINTS_IN_ALL, _POINTS_EACH = 16_000, 400
_LOG: Json = {"type": "log", "dtick": 1}


def _curves(sources: Sequence[Source], series: str, axis: str) -> list[Json]:
    return [
        curve(source, source.series[f"{series}_{axis}"], source.series[series], stroke(number))
        for number, source in enumerate(sources)
    ]


def _unit(sources: Sequence[Source], form: str = "{}") -> str:
    units = {source.unit for source in sources}
    return form.format(*units) if len(units) == 1 and None not in units else "units unknown or mixed"


def activation(sources: Sequence[Source], series: str) -> Json:
    by_muscle: dict[str, list[Source]] = {}
    for source in sources:
        muscle = source.place.replace("_", " ").capitalize() if source.place else sensor_name(source)
        by_muscle.setdefault(muscle, []).append(source)
    lanes = [Lane(f"{muscle} ({_unit(both)})", _by_side(both, series)) for muscle, both in by_muscle.items()]
    return lanes_figure(lanes, x_title="Gait cycle (%), from heel strike", y={"rangemode": "tozero"})


def force_curve(sources: Sequence[Source], series: str) -> Json:
    lane = Lane("Force (% of the foot’s mean in stance)", _by_side(sources, series))
    return lanes_figure([lane], x_title="Stance (%), from heel strike to toe-off", y={"rangemode": "tozero"})


def _by_side(sources: Sequence[Source], series: str) -> list[Json]:
    """Each one's mean curve in its side's colour, within a band of one SD."""
    traces = []
    for source in sources:
        x, mean, sd = (source.series[name] for name in (f"{series}_percent", series, f"{series}_sd"))
        line = stroke(("left", "right", None).index(source.side))
        leg = {"name": f"{source.side or 'unknown'} side".capitalize(), "legendgroup": source.side or "unknown"}
        band = {"x": packed(np.r_[x, x[::-1]]), "y": packed(np.r_[mean + sd, (mean - sd).clip(0)[::-1]])}
        shade = {"fill": "toself", "fillcolor": line["color"], "opacity": 0.15, "line": {"width": 0}}
        traces += [band | shade | {"hoverinfo": "skip", "legendgroup": leg["legendgroup"]}]
        traces += [curve(source, x, mean, line) | leg]
    return traces


def spectrum(sources: Sequence[Source], series: str, *, peak: str) -> Json:
    traces = _curves(sources, series, "hz")
    for source, line in zip(sources, list(traces), strict=True):
        if peak_hz := source.features.get(peak):
            height = float(np.interp(peak_hz, source.series[f"{series}_hz"], source.series[series]))
            line["name"] += f", peak {peak_hz:.1f} Hz"
            marker = {"color": line["line"]["color"], "size": 10, "symbol": "diamond"}
            traces.append(
                {"x": [peak_hz], "y": [height], "mode": "markers", "marker": marker, "legendgroup": line["legendgroup"]}
            )
    lane = Lane(f"Power density per Hz ({_unit(sources, '{}, squared')})", traces)
    drawn = lanes_figure([lane], x_title="Frequency (Hz)", y=_LOG)
    band = {"type": "rect", "x0": tremor.BAND_HZ[0], "x1": tremor.BAND_HZ[1], "yref": "y domain", "y0": 0, "y1": 1}
    drawn["layout"]["shapes"] = [band | {"fillcolor": MUTED, "opacity": 0.08, "line": {"width": 0}, "layer": "below"}]
    return drawn


def energies(sources: Sequence[Source], series: str) -> Json:
    bands = [feature.label.removeprefix("Energy share ") for feature in wavelet.DWE]
    x = np.arange(len(bands), dtype=float)
    traces = [
        curve(source, x, 100 * source.series[series][:, : len(bands)].mean(axis=0), stroke(number))
        | {"mode": "lines+markers", "hovertemplate": "%{y:.3g}%"}
        for number, source in enumerate(sources)
    ]
    ticks = {"tickvals": x.tolist(), "ticktext": [band.removesuffix(" Hz") for band in bands]}
    return lanes_figure([Lane("Share of energy (%)", traces)], x_title="Wavelet band (Hz)", x=ticks)


def betas(sources: Sequence[Source], series: str, *, label: str) -> Json:
    points = min(_POINTS_EACH, _POINTS_IN_ALL // (len(flp.ORDERS) * len(sources)))
    step = ceil(max(len(source.series[series]) for source in sources) / points)
    lanes = []
    for order, subscript in enumerate("₁₂₃"):
        traces = [
            curve(
                each,
                run_means(each.series["flp_s"], step),
                run_means(each.series[series][:, order], step),
                stroke(number) | {"width": 1},
            )
            for number, each in enumerate(sources)
        ]
        lanes.append(Lane(label + subscript, traces))
    return lanes_figure(lanes, x_title="Time (s)" + (f" · each point is the mean of {step} slices" if step > 1 else ""))


def entropy(sources: Sequence[Source], series: str) -> Json:
    return lanes_figure([Lane("Sample entropy", _curves(sources, series, "ms"))], x_title="Time scale (ms)")


def fluctuation(sources: Sequence[Source], series: str) -> Json:
    lane = Lane(f"Fluctuation ({_unit(sources)})", _curves(sources, series, "ms"))
    x = {"type": "log", "tickvals": [4, 8, 16, 32, 64, 128, 256, 512]}
    return lanes_figure([lane], x_title="Box size (ms)", x=x, y={"type": "log", "dtick": "D2"})


def coupling(sources: Sequence[Source], series: str, *, label: str) -> Json:
    traces = []
    for number, source in enumerate(sources):
        x, y = source.series[f"{series}_hz"], source.series[series]
        between_bands = np.flatnonzero(np.diff(x) > 1.5 * np.diff(x).min()) + 1
        traces.append(
            curve(source, np.insert(x, between_bands, np.nan), np.insert(y, between_bands, np.nan), stroke(number))
        )
    level = {"x": [float(x[0]), float(x[-1])], "y": [CHANCE[series]] * 2, "name": f"Chance ({CHANCE[series]})"}
    traces.append(level | {"line": {"color": MUTED, "dash": "dot", "width": 2}, "hoverinfo": "skip"})
    return lanes_figure([Lane(label, traces)], x_title="Frequency (Hz)", y={"range": [0, 1]})
