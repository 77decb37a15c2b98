"""The figures that suit a task. Each is offered wherever an analysis stored its series."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from analysis.results import Results, Source, SourceKind
from frontend.figures import series_plots
from frontend.figures.style import Json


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


_PEAK = "A diamond marks a peak that stands clear of the noise in the shaded tremor band."
_BY_CHANCE = "Unrelated muscles scatter around the chance line."

FIGURES: Mapping[str, MethodFigure] = {
    "activation": MethodFigure(
        "Activation over the gait cycle",
        "When in the stride each muscle works: the mean of the strides, shaded one SD to each side.",
        "emg",
        "profile",
        series_plots.activation,
    ),
    "force": MethodFigure(
        "Force over the stance",
        "How each foot takes the weight and pushes off: the mean of the stances, shaded one SD to each side.",
        "force",
        "force_curve",
        series_plots.force_curve,
    ),
    "tremor": MethodFigure(
        "Spectrum of movement",
        f"How strongly the limb shakes at each frequency. {_PEAK}",
        "acc",
        "tremor_spectrum",
        partial(series_plots.spectrum, peak="tremor_frequency"),
    ),
    "emg-tremor": MethodFigure(
        "Spectrum of the EMG envelope",
        f"How strongly a muscle’s activity waxes and wanes at each frequency. {_PEAK}",
        "emg",
        "tremor_spectrum",
        partial(series_plots.spectrum, peak="emg_tremor_frequency"),
    ),
    "wavelets": MethodFigure(
        "Wavelet energies",
        "How the energy of a muscle’s bursts is shared between slow and fast components.",
        "emg",
        "wavelet_dwe",
        series_plots.energies,
    ),
    "beta": MethodFigure(
        "β traces",
        "Three numbers that describe the signal’s shape in each half-second slice.",
        "emg",
        "flp_beta",
        partial(series_plots.betas, label="β"),
    ),
    "beta-sd": MethodFigure(
        "Running SD of β",
        "How much that shape changed over the last 5 s; reported lower in Parkinson’s disease.",
        "emg",
        "flp_running_sd",
        partial(series_plots.betas, label="SD of β"),
    ),
    "entropy": MethodFigure(
        "Multiscale entropy",
        "How unpredictable the signal is at each time scale. Lower is more regular.",
        "emg",
        "multiscale_entropy",
        series_plots.entropy,
    ),
    "dfa": MethodFigure(
        "Detrended fluctuation (DFA)",
        "How fluctuations grow with scale. The slope is α₁ up to 16 ms and α₂ from 32 ms; white noise gives 0.5.",
        "emg",
        "fluctuation",
        series_plots.fluctuation,
    ),
    "coherence": MethodFigure(
        "Coherence",
        f"The drive that two muscles share at each frequency. {_BY_CHANCE}",
        "pair",
        "coherence",
        partial(series_plots.coupling, label="Coherence"),
    ),
    "phase-locking": MethodFigure(
        "Phase locking",
        f"How steadily two muscles’ rhythms keep in step. {_BY_CHANCE}",
        "pair",
        "phase_locking",
        partial(series_plots.coupling, label="Phase-locking factor"),
    ),
}
