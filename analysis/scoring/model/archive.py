"""A model's file: a ZIP archive of one JSON text and the bytes of plain arrays. Nothing in it is ever executed."""

import json
import math
from collections.abc import Mapping, Sequence
from io import BytesIO
from typing import Any, NoReturn
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np

from analysis.errors import InputError
from analysis.signals import Floats

FORMAT_VERSION = 3
SUFFIX = ".emgmodel"
TEXT = "model.json"

_TYPES = ("float64", "float32", "int64", "int32")


class UnreadableModelError(InputError):
    """The bytes are not a model that this release can score with."""


def pack(content: Mapping[str, Any], arrays: Sequence[Floats]) -> bytes:
    """The same model gives the same bytes."""
    shapes = [[array.dtype.name, *array.shape] for array in arrays]
    text = json.dumps({"format_version": FORMAT_VERSION, **content, "shapes": shapes}, allow_nan=False)
    members = {TEXT: text.encode()}
    for name in sorted({array.dtype.name for array in arrays}):
        alike = (array.astype(_stored_type(name)).tobytes() for array in arrays if array.dtype.name == name)
        members[f"{name}.bin"] = b"".join(alike)
    file = BytesIO()
    with ZipFile(file, "w") as archive:
        for name, data in members.items():
            archive.writestr(ZipInfo(name), data, ZIP_DEFLATED, 1)
    return file.getvalue()


def unpack(data: bytes, *, most_bytes: int | None = None) -> tuple[dict[str, Any], Sequence[Floats]]:
    """`most_bytes` is for a file from elsewhere. It bounds the content, and rules out the formats that skops wrote."""
    with ZipFile(BytesIO(data)) as archive:
        if TEXT not in archive.namelist() and most_bytes is None:
            return _unpack_skops(data)
        if most_bytes and sum(member.file_size for member in archive.infolist()) > most_bytes:
            raise UnreadableModelError(f"The file unpacks to more than {most_bytes // 10**6} MB, which no model does.")

        def read(name: str) -> bytes:
            with archive.open(name) as member:  # Asking for the stated size keeps a false one from costing memory.
                return member.read(archive.getinfo(name).file_size)

        content = json.loads(read(TEXT), parse_constant=_refuse, parse_float=_finite)
        _require_known(content["format_version"])
        names = {name for name, *_ in content["shapes"]}
        packed = {name: np.frombuffer(read(f"{name}.bin"), _stored_type(name)).astype(name) for name in names}
    return content, _shaped(packed, content["shapes"])


def _unpack_skops(data: bytes) -> tuple[dict[str, Any], Sequence[Floats]]:
    """The first two formats."""
    import skops.io  # It imports all of scikit-learn.

    archive = skops.io.loads(data, trusted=[])  # No type beyond those that skops itself trusts.
    _require_known(archive["format_version"])
    content = json.loads(archive["model"])
    return content, _shaped(archive["arrays"], content["shapes"]) if "shapes" in content else archive["arrays"]


def _require_known(version: int) -> None:
    if version > FORMAT_VERSION:
        raise UnreadableModelError("The model was stored by a later release of emgweb; upgrade to use it.")


def _stored_type(name: str) -> np.dtype[Any]:
    return np.dtype(_TYPES[_TYPES.index(name)]).newbyteorder("<")


def _shaped(packed: Mapping[str, Floats], shapes: Sequence[Sequence[Any]]) -> list[Floats]:
    arrays, ends = [], dict.fromkeys(packed, 0)
    for name, *shape in shapes:
        if len(shape) > 3 or not all(type(size) is int and size >= 0 for size in shape):
            _refuse("A shape")
        start, ends[name] = ends[name], ends[name] + math.prod(shape)
        arrays.append(packed[name][start : ends[name]].reshape(shape))
    return arrays


def _finite(text: str) -> float:
    return number if math.isfinite(number := float(text)) else _refuse(text)


def _refuse(what: str) -> NoReturn:
    raise ValueError(f"{what} is not allowed.")
