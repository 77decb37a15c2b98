"""An analysis's stored output, as the library's types."""

from collections.abc import Iterator
from contextlib import contextmanager

from analysis.results import Results
from analysis.series import read_series
from analysis.traces import Traces
from emgweb.recordings.models import Analysis
from emgweb.recordings.outline import Outline


def results_of(analysis: Analysis, *, with_series: bool = False) -> Results:
    results = Results.from_json(analysis.results)
    return with_series_of(analysis, results) if with_series else results


def with_series_of(analysis: Analysis, results: Results) -> Results:
    with analysis.series.open("rb") as file:
        return read_series(results, file)


@contextmanager
def outline_of(analysis: Analysis) -> Iterator[Outline]:
    with analysis.outline.open("rb") as file:
        yield Outline(file)


@contextmanager
def traces_of(analysis: Analysis) -> Iterator[Traces]:
    with analysis.traces.open("rb") as file:
        yield Traces(file)
