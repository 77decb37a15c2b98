"""The curves and frame tables of a result, as one NumPy archive beside its JSON."""

from collections.abc import Iterator
from dataclasses import replace
from typing import IO, Any

import numpy as np

from analysis.results import Results, Source


def write_series(results: Results, file: IO[bytes]) -> None:
    arrays: dict[str, Any] = {
        prefix + name: values for prefix, source in _prefixed(results) for name, values in source.series.items()
    }
    np.savez(file, **arrays)


def read_series(results: Results, file: IO[bytes]) -> Results:
    """The results with their series put back."""
    with np.load(file) as archive:
        sources = [
            replace(source, series={key.removeprefix(at): archive[key] for key in archive if key.startswith(at)})
            for at, source in _prefixed(results)
        ]
    return replace(results, sources=tuple(sources))


def _prefixed(results: Results) -> Iterator[tuple[str, Source]]:
    for source in results.sources:
        yield f"{source.kind}/{results.of_kind(source.kind).index(source)}/", source
