import json
from base64 import b64decode
from functools import cache

import numpy as np
import pytest
from plotly.graph_objects import Figure

from analysis.features.contractions.coupling_measures import coupling_of
from analysis.pipeline import analyze
from analysis.results import Results, Source
from analysis.simulation import simulate
from analysis.tasks import Task
from frontend.figures.methods import FIGURES
from frontend.figures.series_plots import CHANCE
from tests.clinic import add_recording, run_jobs
from tests.frontend.pages import text, url

TASKS = {
    **dict.fromkeys(("activation", "wavelets", "beta", "beta-sd", "force"), "free_walk"),
    **dict.fromkeys(("tremor", "emg-tremor"), "rest"),
    **dict.fromkeys(("entropy", "dfa", "coherence", "phase-locking"), "contraction"),
}


@cache
def results(task):
    made = simulate(group="pd", task=task, seed=3, duration_s=12, severity=0.9, insoles=task == "free_walk")
    return analyze(made.recording, task=task)


def values(packed):
    return np.frombuffer(b64decode(packed["bdata"]), "<f4")


@pytest.mark.parametrize("name", FIGURES)
def test_figure_is_valid_has_values_and_says_that_it_is_simulated(name):
    drawn = json.loads(json.dumps(FIGURES[name].draw(results(TASKS[name])), allow_nan=False))
    assert Figure(drawn["data"], drawn["layout"]).layout.xaxis.title.text.endswith("simulated")
    assert drawn["layout"]["yaxis"]["tickformat"], "Plotly's own exponents breach the security policy."
    assert np.isfinite(values(drawn["data"][0]["y"])).any()


def test_marked_peak_is_the_reported_tremor_frequency():
    reported = [sensor.features["tremor_frequency"] for sensor in results("rest").of_kind("acc")]
    marked = [trace["x"][0] for trace in FIGURES["tremor"].draw(results("rest"))["data"] if "marker" in trace]
    assert marked == list(filter(None, reported)) != []


def test_wavelet_energies_are_the_reported_shares():
    features = results("free_walk").of_kind("emg")[0].features
    drawn = values(FIGURES["wavelets"].draw(results("free_walk"))["data"][0]["y"])
    assert drawn == pytest.approx([100 * features[f"dwe_{band}"] for band in ("a4", "d4", "d3", "d2", "d1")])


def test_chance_levels_are_what_independent_noises_give():
    _, series = coupling_of(np.random.default_rng(0).normal(size=(2, 40, 2048)), rate_hz=1000)
    assert {name: series[name].mean() for name in CHANCE} == pytest.approx(CHANCE, abs=0.02)


def test_four_hours_of_beta_are_small_keep_their_gap_and_their_name_as_text():
    betas = np.ones((28_800, 3))
    betas[10_000:11_000] = np.nan
    source = Source(kind="emg", name="<b>%{y}", series={"flp_beta": betas, "flp_s": np.arange(28_800) / 2})
    drawn = FIGURES["beta"].draw(Results(task=Task.FREE_WALK, duration_s=14_400, sources=(source,) * 16))
    x, y = (values(drawn["data"][0][axis]) for axis in "xy")
    assert len(json.dumps(drawn)) < 300_000
    assert np.isnan(y[(x > 5100) & (x < 5400)]).all()
    assert np.nanmean(y) == 1
    assert drawn["data"][0]["name"] == "&lt;b&gt;&#37;{y}"


def test_page_offers_only_the_figures_of_its_task_and_only_to_its_site(staff, clinic):
    own, other = add_recording(clinic.a.session), add_recording(clinic.b.session)
    run_jobs()
    shown = text(staff.get(url("recording", own)))
    assert FIGURES["coherence"].meaning in shown
    assert FIGURES["activation"].title not in shown
    asked = ((own, "dfa"), (own, "activation"), (own, "x"), (other, "dfa"))
    answers = [staff.get(url("analysis-figure", each.analysis), {"name": name}).status_code for each, name in asked]
    assert answers == [200, 404, 404, 404]
