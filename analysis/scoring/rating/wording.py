"""A rating report's figures as text, the same in the command, on the page and in the verdict."""

from collections.abc import Mapping
from typing import Any


def figure(figures: Mapping[str, Any], name: str, *, interval_as: str = "") -> str:
    """With its interval, whose ends may be negative. A rounded 0 keeps its sign, which the verdict may turn on."""
    if figures[name] is None:
        return "not determinable"
    digits = "+.2f" if name.endswith("difference") else ".2f"
    value, low, high = (format(each, digits).replace("-", "−") for each in (figures[name], *figures[f"{name}_ci"]))
    return f"{value} ({interval_as}{low} to {high})"
