"""Holding JSON from elsewhere to a declared shape. What the shape does not name is dropped."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

Shape = Callable[[Any], Any]
"""Returns the value, or raises `ValueError`."""

LARGEST = 1e30
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def require(holds: object, what: str) -> None:
    if not holds:
        raise ValueError(what)


def _kept_if(test: Callable[[Any], object], what: str) -> Shape:
    def held(value: Any) -> Any:
        require(test(value), what)
        return value

    return held


def number(low: float = -LARGEST, high: float = LARGEST) -> Shape:
    return _kept_if(lambda value: type(value) in (int, float) and low <= value <= high, "a number is out of range")


def whole(low: int = 0, high: int = 2**31 - 1) -> Shape:
    return _kept_if(lambda value: type(value) is int and low <= value <= high, "a count is out of range")


def text(longest: int) -> Shape:
    """Without what a database or a terminal could not take as text."""
    return _kept_if(
        lambda value: isinstance(value, str) and len(value) <= longest and not _UNPRINTABLE.search(value),
        "a text is too long or cannot be printed",
    )


def one_of(choices: Collection[object]) -> Shape:
    return _kept_if(
        lambda value: (value is None or isinstance(value, str)) and value in choices,
        "a name is unknown to this release",
    )


FLAG = _kept_if(lambda value: isinstance(value, bool), "a yes or no is expected")


def or_null(shape: Shape) -> Shape:
    return lambda value: None if value is None else shape(value)


def listed(shape: Shape, most: int, least: int = 0) -> Shape:
    def held(value: Any) -> list[Any]:
        require(isinstance(value, list) and least <= len(value) <= most, "a list is too long or too short")
        return [shape(each) for each in value]

    return held


def row(*shapes: Shape) -> Shape:
    length = listed(lambda each: each, len(shapes), len(shapes))
    return lambda value: [shape(each) for shape, each in zip(shapes, length(value), strict=True)]


def keyed(key: Shape, shape: Shape, most: int) -> Shape:
    def held(value: Any) -> dict[str, Any]:
        require(isinstance(value, dict) and len(value) <= most, "a table is too long")
        return {key(name): shape(each) for name, each in value.items()}

    return held


@dataclass(frozen=True)
class IfPresent:
    shape: Shape

    def __call__(self, value: Any) -> Any:
        return self.shape(value)


def fields(**shapes: Shape) -> Shape:
    def held(value: Any) -> dict[str, Any]:
        require(isinstance(value, dict), "an object is expected")
        found = {}
        for name, shape in shapes.items():
            if name in value or not isinstance(shape, IfPresent):
                require(name in value, f"'{name}' is missing")
                try:
                    found[name] = shape(value[name])
                except ValueError as error:
                    raise ValueError(f"{name}: {error}") from None
        return found

    return held
