"""A training report's figures as a table's cells."""

from collections.abc import Mapping
from typing import Any


def subjects(report: Mapping[str, Any]) -> str:
    return "{positive} + {control}".format(**report["subjects"])


def figure(report: Mapping[str, Any], name: str) -> str:
    return "{:.2f} ({:.2f}–{:.2f})".format(report[name], *report[f"{name}_ci"])
