"""Whose data a model was fitted on, and on what terms it may be used."""

from dataclasses import asdict, dataclass
from typing import Any


@dataclass(frozen=True, kw_only=True)
class Credit:
    title: str
    source: str
    terms: str
    limits: tuple[str, ...] = ()
    """What it has not been shown to do, the weightiest first."""

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {"limits": list(self.limits)}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Credit":
        return cls(title=data["title"], source=data["source"], terms=data["terms"], limits=tuple(data["limits"]))
