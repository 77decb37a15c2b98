import io
import json
from base64 import b64decode

import numpy as np
import pytest
from plotly.graph_objects import Figure

from analysis.results import Results, Source
from analysis.signals import Channel, Recording, Span
from analysis.tasks import Task
from analysis.traces import Traces, write_traces
from frontend.figures.signal import signal_figure
from tests.clinic import add_recording, run_jobs
from tests.frontend.pages import url


def draw(samples, *, span=None, strikes=None, **source):
    file = io.BytesIO()
    write_traces(Recording(format="edf", channels=(Channel(name="", samples=samples, rate_hz=1000, kind="emg"),)), file)
    file.seek(0)
    results = Results(
        task=Task.WALK_10M,
        duration_s=len(samples) / 1000,
        sources=(Source(**{"kind": "emg", "name": "TA", "indices": (0,)} | source),),
        heel_strikes_s=strikes or {"left": (), "right": ()},
    )
    return signal_figure(results, Traces(file), span=span or Span(0, results.duration_s), view="raw")


def line(figure):
    trace = figure["data"][-1]
    values = np.frombuffer(b64decode(trace["y"]["bdata"]), "<f4")
    return trace["x0"] + trace["dx"] * np.arange(len(values)), values


def test_lane_has_its_bursts_and_its_own_legs_heel_strikes():
    figure = draw(np.ones(5000), side="left", bursts=(Span(1, 2),), strikes={"left": (0.5,), "right": (1.5,)})
    marks = {trace.name: trace.x for trace in Figure(figure["data"], figure["layout"]).data if trace.name}
    assert marks == {"Burst": (1, 1, 2, 2, None), "Left heel strike": (0.5, 0.5, None)}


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
