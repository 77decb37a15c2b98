"""Results laid out for pages, so that a long recording's open as quickly as a short one's.

Nearly all of a long recording's JSON is times: bursts, steps, windows. Here they are arrays in a NumPy archive, read
only when drawn, beside the JSON of all the rest.
"""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import IO, Any

import numpy as np

from analysis.results import Finding, Results, Source
from analysis.signals import SIDES, Floats, Span

BURSTS, ARTEFACTS, EXCLUDED, ANALYSED = "bursts", "artefacts", "excluded", "analysed"


def write_outline(results: Results, file: IO[bytes]) -> None:
    brief = replace(
        results,
        sources=tuple(map(_without_times, results.sources)),
        findings=_without_spans(results.findings),
        heel_strikes_s=dict.fromkeys(SIDES, ()),
        heel_strikes_unknown_side_s=(),
    )
    strikes = results.heel_strikes_by_leg()
    head = {
        "results": brief.to_json(),
        "steps": {leg: len(times_s) for leg, times_s in strikes.items()},
        "series": sorted({(source.kind, name) for source in results.sources for name in source.series}),
    }
    arrays: dict[str, Any] = {f"strikes/{leg}": np.array(times_s) for leg, times_s in strikes.items()}
    for sensor in results.sensors:
        arrays |= {_key(sensor, name): _rows(spans) for name, spans in _spans_of(sensor, results)}
    np.savez(file, head=np.frombuffer(json.dumps(head).encode(), np.uint8), **arrays)


class Outline:
    def __init__(self, file: IO[bytes]) -> None:
        self._archive = np.load(file)
        head = json.loads(self._archive["head"].tobytes())
        self.results = Results.from_json(head["results"])
        """Without bursts, heel strikes or any span."""
        self.steps: dict[str, int] = head["steps"]
        """The number of heel strikes under `left`, `right` and `unknown`, where there are any."""
        self.series: set[tuple[str, str]] = set(map(tuple, head["series"]))
        """The kind of source and the name of each stored series."""

    def heel_strikes_s(self, leg: str) -> Floats:
        return self._archive[f"strikes/{leg}"]

    def spans_s(self, sensor: Source, name: str) -> Floats:
        """Rows of start and end, by start; they may overlap. `name` is one of the four above, or a feature family."""
        return self._archive.get(_key(sensor, name), np.empty((0, 2)))


def _spans_of(sensor: Source, results: Results) -> Iterator[tuple[str, Iterable[Span]]]:
    findings = (*results.findings, *sensor.findings)
    yield BURSTS, sensor.bursts
    yield EXCLUDED, [span for each in findings if each.code == "excluded" for span in each.spans]
    yield ARTEFACTS, [span for each in findings if each.code != "excluded" for span in each.spans]
    # A pair's windows were analysed in both of its sensors.
    users = [source for source in results.sources if set(sensor.indices) <= set(source.indices)]
    for family in {family for source in users for family in source.windows}:
        yield family, [span for source in users for span in source.windows.get(family, ())]
    yield ANALYSED, [span for source in users for spans in source.windows.values() for span in spans]


def _key(sensor: Source, name: str) -> str:
    return f"{sensor.indices[0]}/{name}"


def _rows(spans: Iterable[Span]) -> Floats:
    return np.array(sorted({(span.start_s, span.end_s) for span in spans}), dtype=float).reshape(-1, 2)


def _without_times(source: Source) -> Source:
    return replace(
        source, bursts=(), windows=dict.fromkeys(source.windows, ()), findings=_without_spans(source.findings)
    )


def _without_spans(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(replace(finding, spans=()) for finding in findings)
