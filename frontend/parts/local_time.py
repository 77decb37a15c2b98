"""A form field for a time on a site's clocks."""

from datetime import datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from emgweb.studies.models import Site

_YEARS = range(1900, 3000)


class LocalTimeField(forms.Field):
    """The browser's own picker, except in the hour in which the clocks change: that takes an offset, and so text."""

    def __init__(self, site: Site, **options: Any) -> None:
        widget = forms.TextInput({"type": "datetime-local"})
        super().__init__(widget=widget, help_text=f"Local time in {site.time_zone}.", **options)
        self.site = site

    def to_python(self, value: Any) -> datetime | None:
        return self.site.localize(_parse(value)) if value else None

    def prepare_value(self, value: Any) -> Any:
        if not value:
            return value
        if isinstance(value, datetime):
            moment = value.astimezone(self.site.zone)
            shown = moment.replace(tzinfo=None) if self._fits_picker(f"{moment:%Y-%m-%dT%H:%M}") else moment
            value = shown.isoformat(timespec="seconds" if moment.second else "minutes")
        if not self._fits_picker(value):
            self.widget.input_type = "text"
        return value

    def _fits_picker(self, text: str) -> bool:
        try:
            moment = _parse(text)
            self.site.localize(moment)
        except ValidationError:
            return False
        return moment.tzinfo is None and not moment.second


def _parse(text: str) -> datetime:
    text = text.strip()
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        moment = None
    # A date alone would pass as midnight.
    if moment is None or ":" not in text or moment.year not in _YEARS:
        raise ValidationError("Give a date and a time, such as 2025-03-04 14:30.")
    return moment
