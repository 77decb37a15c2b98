import io

import numpy as np
import pytest

from analysis import Span
from analysis.traces import VIEWS, Traces, write_traces
from tests.analysis.signals import emg, recording

RATE_HZ = 1000
SAMPLES = 500 + 100 * np.sin(2 * np.pi * 100 * np.arange(600 * RATE_HZ) / RATE_HZ)
SAMPLES[400_123] = 9000
SAMPLES[500_000:510_000] = np.nan


@pytest.fixture(scope="module")
def traces():
    file = io.BytesIO()
    write_traces(recording(emg(SAMPLES, RATE_HZ)), file)
    file.seek(0)
    return Traces(file)


@pytest.mark.parametrize("span", [None, Span(350, 450), Span(399, 401.5)])
def test_one_spike_shows_at_its_time_at_any_zoom(traces, span):
    trace = traces.trace(0, span=span, points=1000)

    assert len(trace.values) <= 1002
    assert np.nanmax(trace.values) == 9000
    assert trace.times_s[np.nanargmax(trace.values)] == pytest.approx(400.123, abs=np.diff(trace.times_s).max())


def test_short_stretch_across_two_chunks_is_the_samples_themselves(traces):
    assert traces.trace(0, span=Span(262, 262.5)).values == pytest.approx(SAMPLES[262_000:262_500], rel=1e-6)


def test_filtered_view_has_no_offset_and_the_envelope_is_the_rms(traces):
    assert traces.trace(0, span=Span(10, 11), view="filtered").values.mean() == pytest.approx(0, abs=0.1)
    assert traces.trace(0, span=Span(5, 390), view="envelope").values == pytest.approx(100 / 2**0.5, rel=0.01)


@pytest.mark.parametrize("view", VIEWS)
def test_gap_stays_a_gap(traces, view):
    trace = traces.trace(0, view=view)

    assert np.isnan(trace.values[(trace.times_s > 502) & (trace.times_s < 508)]).all()


@pytest.mark.parametrize("view", VIEWS)
def test_short_channel_is_drawn_like_the_same_stretch_of_a_long_one(traces, view):
    file = io.BytesIO()
    write_traces(recording(emg(SAMPLES[:200_000], RATE_HZ)), file)
    file.seek(0)
    short, long = (each.trace(0, span=Span(0, 128), view=view, points=200) for each in (Traces(file), traces))

    assert short.times_s == pytest.approx(long.times_s)
    assert short.values == pytest.approx(long.values, rel=1e-4)


def test_stretch_beyond_the_end_is_empty(traces):
    assert len(traces.trace(0, span=Span(700, 800)).values) == 0
