"""The one way to open an HDF5 file, which can otherwise point at any file on the machine or claim any size."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from analysis.errors import InputError
from analysis.io.input_file import InputFile
from analysis.io.limits import MAX_SAMPLES, check_bytes, check_claim


@contextmanager
def open_hdf5(source: InputFile) -> Iterator[Any]:
    """An `h5py.File` that is self-contained and within the limits. Call it under `run_native`."""
    import h5py

    with h5py.File(source.path, "r", locking=False) as file:
        links: list[tuple[bytes, int]] = []
        file.id.links.visit(lambda path, link: links.append((path, link.type)), info=True)
        if any(kind not in (h5py.h5l.TYPE_HARD, h5py.h5l.TYPE_SOFT) for _, kind in links):
            raise _points_outside(source)
        samples = 0
        for path, kind in links:
            if kind == h5py.h5l.TYPE_HARD and isinstance(dataset := h5py.h5o.open(file.id, path), h5py.h5d.DatasetID):
                samples += _claimed_samples(dataset, source)
                check_claim(name=source.name, samples=samples)
        yield file


def _claimed_samples(dataset: Any, source: InputFile) -> int:
    import h5py

    storage = dataset.get_create_plist()
    # Before the shape: asking a virtual dataset for it may already open its sources.
    if storage.get_layout() == h5py.h5d.VIRTUAL or storage.get_external_count():
        raise _points_outside(source)
    count: int = math.prod(dataset.shape or ())
    if count <= MAX_SAMPLES:
        check_bytes(count * dataset.get_type().get_size(), name=source.name, unpacked=True)
    return count


def _points_outside(source: InputFile) -> InputError:
    return InputError(f"{source.name} keeps its data in other files, which are not opened. Save it as a single file.")
