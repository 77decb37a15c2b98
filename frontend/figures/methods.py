"""The figures that suit a task. Each is offered wherever an analysis stored its series."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from math import ceil

import numpy as np

from analysis.features import flp, tremor, wavelet
from analysis.results import Results, Source, SourceKind
from emgweb.recordings.walks import run_means
from frontend.figures.curves import Lane, curve, lanes_figure, stroke
from frontend.figures.style import MUTED, Json, packed

CHANCE = {"coherence": 0.15, "phase_locking": 0.27}
"""The mean for two independent noises. Epochs have one length, so it is the same for every recording."""
_POINTS_IN_ALL, _POINTS_EACH = 16_000, 400
_LOG: Json = {"type": "log", "dtick": 1}


@dataclass(frozen=True)
class MethodFigure:
    title: str
    meaning: str
    kind: SourceKind
    series: str
    plot: Callable[[Sequence[Source], str], Json]

    def draw(self, results: Results) -> Json:
        drawn = self.plot([each for each in results.of_kind(self.kind) if self.series in each.series], self.series)
        if results.simulated:
            drawn["layout"]["xaxis"]["title"]["text"] += " · simulated"
        return drawn


def _curves(sources: Sequence[Source], series: str, axis: str) -> list[Json]:
    return [
        curve(source, source.series[f"{series}_{axis}"], source.series[series], stroke(number))
        for number, source in enumerate(sources)
    ]


def _unit(sources: Sequence[Source], form: str = "{}") -> str:
    units = {source.unit for source in sources}
    return form.format(*units) if len(units) == 1 and None not in units else "units unknown or mixed"


def _activation(sources: Sequence[Source], series: str) -> Json:
    by_muscle: dict[str, list[Source]] = {}
    for source in sources:
        by_muscle.setdefault(source.place.replace("_", " ").capitalize() if source.place else source.name, []).append(
            source
        )
    lanes = []
    for muscle, both in by_muscle.items():
        traces = []
        for source in both:
            x, mean, sd = (source.series[name] for name in ("profile_percent", series, "profile_sd"))
            line = stroke(("left", "right", None).index(source.side))
            leg = {"name": f"{source.side or 'unknown'} side".capitalize(), "legendgroup": source.side or "unknown"}
            band = {"x": packed(np.r_[x, x[::-1]]), "y": packed(np.r_[mean + sd, (mean - sd).clip(0)[::-1]])}
            shade = {"fill": "toself", "fillcolor": line["color"], "opacity": 0.15, "line": {"width": 0}}
            traces += [band | shade | {"hoverinfo": "skip", "legendgroup": leg["legendgroup"]}]
            traces += [curve(source, x, mean, line) | leg]
        lanes.append(Lane(f"{muscle} ({_unit(both)})", traces))
    return lanes_figure(lanes, x_title="Gait cycle (%), from heel strike", y={"rangemode": "tozero"})


def _spectrum(sources: Sequence[Source], series: str, *, peak: str) -> Json:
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


def _energies(sources: Sequence[Source], series: str) -> Json:
    bands = [feature.label.removeprefix("Energy share ") for feature in wavelet.DWE]
    x = np.arange(len(bands), dtype=float)
    traces = [
        curve(source, x, 100 * source.series[series][:, : len(bands)].mean(axis=0), stroke(number))
        | {"mode": "lines+markers", "hovertemplate": "%{y:.3g}%"}
        for number, source in enumerate(sources)
    ]
    ticks = {"tickvals": x.tolist(), "ticktext": [band.removesuffix(" Hz") for band in bands]}
    return lanes_figure([Lane("Share of energy (%)", traces)], x_title="Wavelet band (Hz)", x=ticks)


def _betas(sources: Sequence[Source], series: str, *, label: str) -> Json:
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


def _entropy(sources: Sequence[Source], series: str) -> Json:
    return lanes_figure([Lane("Sample entropy", _curves(sources, series, "ms"))], x_title="Time scale (ms)")


def _fluctuation(sources: Sequence[Source], series: str) -> Json:
    lane = Lane(f"Fluctuation ({_unit(sources)})", _curves(sources, series, "ms"))
    x = {"type": "log", "tickvals": [4, 8, 16, 32, 64, 128, 256, 512]}
    return lanes_figure([lane], x_title="Box size (ms)", x=x, y={"type": "log", "dtick": "D2"})


def _coupling(sources: Sequence[Source], series: str, *, label: str) -> Json:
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


_PEAK = "A diamond marks a peak that stands clear of the noise in the shaded tremor band."
_BY_CHANCE = "Unrelated muscles scatter around the chance line."

FIGURES: Mapping[str, MethodFigure] = {
    "activation": MethodFigure(
        "Activation over the gait cycle",
        "When in the stride each muscle works: the mean of the strides, shaded one SD to each side.",
        "emg",
        "profile",
        _activation,
    ),
    "tremor": MethodFigure(
        "Spectrum of movement",
        f"How strongly the limb shakes at each frequency. {_PEAK}",
        "acc",
        "tremor_spectrum",
        partial(_spectrum, peak="tremor_frequency"),
    ),
    "emg-tremor": MethodFigure(
        "Spectrum of the EMG envelope",
        f"How strongly a muscle’s activity waxes and wanes at each frequency. {_PEAK}",
        "emg",
        "tremor_spectrum",
        partial(_spectrum, peak="emg_tremor_frequency"),
    ),
    "wavelets": MethodFigure(
        "Wavelet energies",
        "How the energy of a muscle’s bursts is shared between slow and fast components.",
        "emg",
        "wavelet_dwe",
        _energies,
    ),
    "beta": MethodFigure(
        "β traces",
        "Three numbers that describe the signal’s shape in each half-second slice.",
        "emg",
        "flp_beta",
        partial(_betas, label="β"),
    ),
    "beta-sd": MethodFigure(
        "Running SD of β",
        "How much that shape changed over the last 5 s; reported lower in Parkinson’s disease.",
        "emg",
        "flp_running_sd",
        partial(_betas, label="SD of β"),
    ),
    "entropy": MethodFigure(
        "Multiscale entropy",
        "How unpredictable the signal is at each time scale. Lower is more regular.",
        "emg",
        "multiscale_entropy",
        _entropy,
    ),
    "dfa": MethodFigure(
        "Detrended fluctuation (DFA)",
        "How fluctuations grow with scale. The slope is α₁ up to 16 ms and α₂ from 32 ms; white noise gives 0.5.",
        "emg",
        "fluctuation",
        _fluctuation,
    ),
    "coherence": MethodFigure(
        "Coherence",
        f"The drive that two muscles share at each frequency. {_BY_CHANCE}",
        "pair",
        "coherence",
        partial(_coupling, label="Coherence"),
    ),
    "phase-locking": MethodFigure(
        "Phase locking",
        f"How steadily two muscles’ rhythms keep in step. {_BY_CHANCE}",
        "pair",
        "phase_locking",
        partial(_coupling, label="Phase-locking factor"),
    ),
}
