"""The variables of a MAT file, v5 to v7.3: structs as dicts, text as str, and arrays without their unit dimensions."""

import math
import re
import struct
import weakref
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from analysis.io.containers.hdf5 import open_hdf5
from analysis.io.containers.native import run_native
from analysis.io.input_file import InputFile
from analysis.io.limits import check_bytes, check_claim
from analysis.signals import Floats

Struct = dict[str, Any]

_HEADER_BYTES = 128
_MI_INT32, _MI_COMPRESSED = 5, 15
_SPARSE_CLASS = 5
_loaded: dict[int, Struct] = {}


def is_mat_file(source: InputFile) -> bool:
    # Other programs write their own name where MATLAB does, so the version and byte order come first.
    is_marked = source.head[124:128] in (b"\0\x01IM", b"\x01\0MI", b"\0\x02IM")
    return is_marked or bool(re.match(rb"MATLAB \d\.\d MAT-file", source.head))


def variables_of(source: InputFile) -> Struct:
    """Empty for any other kind of file. Several formats look inside, so it is kept for as long as the source lives."""
    if not is_mat_file(source):
        return {}
    if id(source) not in _loaded:
        is_hdf5 = source.head[512:516] == b"\x89HDF"
        _loaded[id(source)] = run_native(_load_v73 if is_hdf5 else _load_v5, source, kind="MATLAB")
        weakref.finalize(source, _loaded.pop, id(source))
    return _loaded[id(source)]


def texts(value: Any) -> list[str]:
    """The rows of a character matrix or the cells of a cell array; an empty string for whatever is not text."""
    items = value.ravel() if isinstance(value, np.ndarray) else value if isinstance(value, list) else [value]
    return [item.strip(" \0") if isinstance(item, str) else "" for item in items]


def numbers(value: Any) -> Floats:
    """At least one-dimensional, and empty for whatever is not real numbers."""
    if not isinstance(value, np.ndarray | np.generic | int | float) or np.asarray(value).dtype.kind not in "iuf":
        return np.empty(0)
    with np.errstate(invalid="ignore"):
        return np.atleast_1d(np.asarray(value, dtype=np.float64))


def stated_rate(value: Any) -> float | None:
    rates = numbers(value)
    return rates.item() if rates.size == 1 and 0 < rates.item() < math.inf else None


def _load_v5(source: InputFile) -> Struct:
    from scipy.io import loadmat

    claimed_bytes = claimed_samples = 0
    for n_bytes, n_elements in _claims(source):
        claimed_bytes += n_bytes
        claimed_samples += n_elements
        check_claim(name=source.name, samples=claimed_samples)
        check_bytes(claimed_bytes, name=source.name, unpacked=True)
    variables: Struct = _tidied(loadmat(source.path, appendmat=False, simplify_cells=True))
    # An array inside a struct is bounded by the struct's bytes, but shows its length only now.
    check_claim(name=source.name, samples=_count(variables))
    return variables


def _claims(source: InputFile) -> Iterator[tuple[int, int]]:
    """The bytes and elements that each variable declares, from its first bytes alone."""
    order = ">" if source.head[126:128] == b"MI" else "<"
    position = _HEADER_BYTES
    with source.path.open("rb") as file:
        while position + 8 < source.size:
            file.seek(position)
            start = file.read(4096)
            element_type, stored_bytes = struct.unpack_from(f"{order}II", start)
            position += 8 + stored_bytes
            if element_type == _MI_COMPRESSED:
                start = zlib.decompressobj().decompress(start[8:], 512)
            _, n_bytes, _, _, flags, _, shape_type, shape_bytes = struct.unpack_from(f"{order}8I", start)
            is_dense = shape_type == _MI_INT32 and flags & 0xFF != _SPARSE_CLASS
            shape = struct.unpack_from(f"{order}{shape_bytes // 4}I", start, 32) if is_dense else (0,)
            yield n_bytes, math.prod(shape)


def _tidied(value: Any) -> Any:
    """Without SciPy's own entries, and without the NUL bytes that MegaWin pads names with."""
    if isinstance(value, dict):
        return {key.strip("\0"): _tidied(item) for key, item in value.items() if not key.startswith("__")}
    return [_tidied(item) for item in value] if isinstance(value, list) else value


def _count(value: Any) -> int:
    if isinstance(value, dict):
        return sum(map(_count, value.values()))
    if isinstance(value, np.ndarray):
        return sum(map(_count, value.flat)) if value.dtype == object else value.size
    return sum(map(_count, value)) if isinstance(value, list) else 1


def _load_v73(source: InputFile) -> Struct:
    with open_hdf5(source) as file:
        return {name: _from_hdf5(node) for name, node in file.items() if not name.startswith("#")}


def _from_hdf5(node: Any) -> Any:
    """The value in the shape that SciPy gives it for the older versions."""
    import h5py

    if "MATLAB_sparse" in node.attrs or node.attrs.get("MATLAB_empty") or node.attrs.get("MATLAB_object_decode"):
        return np.empty(0)
    if isinstance(node, h5py.Group):
        fields = {name: _from_hdf5(child) for name, child in node.items()}
        # Each field of a struct array is a list of references that has no class of its own.
        if fields and all(isinstance(n, h5py.Dataset) and _is_field_list(n) for n in node.values()):
            return [dict(zip(fields, values, strict=True)) for values in zip(*fields.values(), strict=True)]
        return fields
    array = np.asarray(node[()]).T
    if node.attrs.get("MATLAB_class") in (b"char", "char"):
        rows = [row.astype("<u2").tobytes().decode("utf-16-le", "replace") for row in np.atleast_2d(array)]
        return rows[0] if len(rows) == 1 else np.array(rows)
    if not h5py.check_ref_dtype(node.dtype):
        return array.squeeze()
    items = [_from_hdf5(node.file[reference]) for reference in array.ravel()]
    if _is_field_list(node) or any(isinstance(item, dict) for item in items):
        return items
    return items[0] if len(items) == 1 else np.fromiter(items, dtype=object)


def _is_field_list(dataset: Any) -> bool:
    return dataset.dtype == object and "MATLAB_class" not in dataset.attrs
