import io
import json
from base64 import b64decode

import numpy as np
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from plotly.graph_objects import Figure

from analysis.results import Finding, Results, Source
from analysis.signals import Channel, Recording, Span
from analysis.tasks import Task
from analysis.traces import Traces, write_traces
from emgweb.recordings.outline import Outline, write_outline
from frontend.figures.signal import signal_figure
from tests.clinic import add_recording, run_jobs
from tests.emgweb.recordings.tables import table
from tests.frontend.pages import url


def draw(samples, *, span=None, strikes=None, family="", lanes=1, name="TA", **source):
    file = io.BytesIO()
    channel = Channel(name="", samples=samples, rate_hz=1000, kind="emg")
    write_traces(Recording(format="edf", channels=(channel,) * lanes), file)
    file.seek(0)
    results = Results(
        task=Task.WALK_10M,
        duration_s=len(samples) / 1000,
        sources=tuple(Source(kind="emg", name=name, indices=(index,), **source) for index in range(lanes)),
        heel_strikes_s=strikes or {"left": (), "right": ()},
    )
    outline = io.BytesIO()
    write_outline(results, outline)
    outline.seek(0)
    span = span or Span(0, results.duration_s)
    return signal_figure(Outline(outline), Traces(file), span=span, view="raw", family=family)


def marks_of(figure):
    return {trace.name: trace.x for trace in Figure(figure["data"], figure["layout"]).data if trace.name}


def line(figure):
    trace = figure["data"][-1]
    values = np.frombuffer(b64decode(trace["y"]["bdata"]), "<f4")
    return trace["x0"] + trace["dx"] * np.arange(len(values)), values


def test_lane_has_its_bursts_and_its_own_legs_heel_strikes():
    figure = draw(np.ones(5000), side="left", bursts=(Span(1, 2),), strikes={"left": (0.5,), "right": (1.5,)})
    assert marks_of(figure) == {"Burst": (1, 1, 2, 2, None), "Left heel strike": (0.5, 0.5, None)}


def test_long_recording_is_small_keeps_its_spike_and_zooms_to_the_sample():
    samples = np.zeros(600_000)
    samples[123_456] = 7
    bursts = tuple(Span(second, second + 0.4) for second in range(600))
    whole = draw(samples, bursts=bursts)
    times, values = line(whole)
    assert len(json.dumps(whole)) < 30_000
    assert times[values == 7] == pytest.approx([123.456], abs=0.6)
    assert "zoom in" in whole["layout"]["annotations"][0]["text"]

    close = draw(samples, bursts=bursts, span=Span(123, 124))
    times, values = line(close)
    assert times[values == 7] == pytest.approx([123.456])
    assert close["data"][0]["name"] == "Burst"


def test_artefacts_exclusions_and_the_analysed_windows_are_shaded():
    findings = (Finding("clipped", "warn", "", (Span(1, 1.1),)), Finding("excluded", "pass", "", (Span(4, 5),)))
    source = {"findings": findings, "windows": {"gait": (Span(0, 3),), "general": (Span(1, 2), Span(2.5, 3.5))}}
    assert marks_of(draw(np.ones(5000), **source)) == {
        "Analysed": (0, 0, 3.5, 3.5, None),
        "Artefact or gap": (1, 1, 1.1, 1.1, None),
        "Excluded": (4, 4, 5, 5, None),
    }
    assert marks_of(draw(np.ones(5000), family="gait", **source))["Analysed"] == (0, 0, 3, 3, None)


@pytest.mark.parametrize("lanes", [1, 8, 32])
def test_crowded_view_stays_under_300_kb_and_hides_no_artefact(lanes):
    def spans(count):
        return tuple(Span(start, start + 0.011) for start in np.linspace(0.123, 99, count))

    findings = (Finding("clipped", "warn", "", spans(900)), Finding("excluded", "pass", "", spans(200)))
    source = {"findings": findings, "windows": {"gait": spans(500)}, "bursts": spans(30)}
    figure = draw(np.random.default_rng(0).normal(size=100_000), lanes=lanes, **source)
    assert len(json.dumps(figure, separators=(",", ":"))) < 300_000
    x = next(trace["x"] for trace in figure["data"] if trace.get("name") == "Artefact or gap")
    shaded = list(zip(x[0::5], x[2::5], strict=True))
    assert all(any(start < each.start_s + 0.005 < end for start, end in shaded) for each in spans(900))


def test_page_and_figures_never_load_the_whole_results(staff, clinic):
    recording = add_recording(clinic.a.session)
    run_jobs()
    figure = url("analysis-figure", recording.analysis) + "?name=entropy"
    pages = (url("recording", recording), url("analysis", recording.analysis))
    with CaptureQueriesContext(connection) as queries:
        for address in (*pages, url("analysis-signal", recording.analysis), figure):
            assert staff.get(address).status_code == 200
    assert [query["sql"] for query in queries if '"results"' in query["sql"]] == []


def test_channel_without_any_value_is_still_valid_json():
    figure = json.loads(json.dumps(draw(np.full(1000, np.nan)), allow_nan=False))
    assert np.isnan(line(figure)[1]).all()


def test_window_is_cut_to_the_recording_and_nonsense_is_refused(staff, clinic):
    address = url("analysis-signal", add_recording(clinic.a.session).analysis)
    assert staff.get(address).status_code == 404
    run_jobs()
    for window, shown in (({"start": -3, "end": 1}, [0, 1]), ({"start": 9, "end": 1e300}, [0, 4])):
        assert staff.get(address, window).json()["layout"]["xaxis"]["range"] == shown
    assert [staff.get(address, bad).status_code for bad in ({"start": "nan"}, {"view": "x"})] == [400, 400]


@pytest.mark.parametrize(
    ("name", "label"),
    [("TA (mV)", "TA (µV)"), ("EMG_1_V", "EMG_1 (µV)"), ("Soleo (S)", "Soleo (S) (µV)"), ("[mV]", "[mV] (µV)")],
)
def test_lane_is_labelled_with_the_unit_that_is_drawn_and_no_other(name, label):
    assert draw(np.ones(100), name=name, unit="µV")["layout"]["annotations"][0]["text"] == label


def test_views_of_emg_are_offered_only_where_there_is_emg(staff, clinic):
    shaken = add_recording(clinic.a.session, table("Wrist ACC (g)", rate_hz=100), task="rest")
    muscle = add_recording(clinic.a.session)
    run_jobs()
    pages = [staff.get(url("recording", each)).text for each in (shaken, muscle)]
    assert [('id="signal"' in each, "Show EMG as" in each) for each in pages] == [(True, False), (True, True)]
