"""All that an analysis depends on, beside the file and the site's montage."""

from dataclasses import dataclass, field
from typing import Any

from django.db import models

from analysis.quality.exclusions import Exclusion
from analysis.signals import Span
from analysis.tasks import Task
from emgweb.recordings.layout import ChannelMap


@dataclass(frozen=True, kw_only=True)
class Parameters:
    task: Task
    rate_hz: float | None = None
    unit: str | None = None
    channel_map: ChannelMap = field(default_factory=list)
    exclusions: tuple[Exclusion, ...] = ()
    span: Span | None = None
    """Of a part: its stretch of the file. The exclusions count from its start."""

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Parameters":
        return cls(
            task=Task(stored["task"]),
            rate_hz=stored["rate_hz"],
            unit=stored["unit"],
            channel_map=stored["channel_map"],
            exclusions=tuple(map(Exclusion.from_json, stored["exclusions"])),
            span=Span(*stored["span_s"]) if "span_s" in stored else None,
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "task": str(self.task),
            "rate_hz": self.rate_hz,
            "unit": self.unit,
            "channel_map": self.channel_map,
            "exclusions": [each.to_json() for each in self.exclusions],
            **({"span_s": [self.span.start_s, self.span.end_s]} if self.span else {}),
        }


class ParametersField(models.JSONField):
    """`Parameters` in Python, and plain JSON to the database, to migrations and to backups."""

    def from_db_value(self, value: Any, expression: Any, connection: Any) -> Any:
        stored = super().from_db_value(value, expression, connection)
        return stored and Parameters.from_json(stored)

    def get_prep_value(self, value: Any) -> Any:
        return super().get_prep_value(value.to_json() if isinstance(value, Parameters) else value)

    def deconstruct(self) -> Any:
        name, _, arguments, options = super().deconstruct()
        return name, "django.db.models.JSONField", arguments, options
