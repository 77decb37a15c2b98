"""A row of controls for each channel."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.http import HttpRequest
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from analysis.anatomy import MUSCLES, PLACEMENTS
from analysis.io.channels.units import require_unit
from analysis.sensors import ANY_QUANTITY, KNOWN_UNITS, SENSOR_KINDS, has_axes, is_placed
from analysis.tasks import Task
from emgweb.recordings.layout import Traits
from emgweb.recordings.mapping import MappedChannel, Mapping, proposal
from emgweb.recordings.models import Recording
from emgweb.recordings.montages import correct_and_save_montage, find_montage
from emgweb.recordings.upload import correct
from frontend.mapping.preview import preview_path
from frontend.parts.conflicts import VersionedForm
from frontend.parts.forms import posted

UNKNOWN = {"": "Not known"}
UNITS = {unit.symbol: unit.symbol for unit in KNOWN_UNITS}
KINDS = {key: kind.title for key, kind in SENSOR_KINDS.items()} | {"other": "Leave out"}
CHOICES = {
    "kind": KINDS,
    "muscle": UNKNOWN | dict(sorted(MUSCLES.items())),
    "placement": UNKNOWN | PLACEMENTS,
    "axis": {"": "Axis?", "x": "x", "y": "y", "z": "z"},
    "side": UNKNOWN | {"left": "Left", "right": "Right"},
    "unit": UNKNOWN | UNITS,
}
TRAITS = (*CHOICES, "rate_hz")


class PlainSelect(forms.Select):
    """Django's own renders a template for every option, and 256 channels have some 17,000."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        choices: Any = self.choices
        rows = ((key, " selected" if key == value else "", label) for key, label in choices)
        options = format_html_join("", '<option value="{}"{}>{}</option>', rows)
        return format_html('<select name="{}"{}>{}</select>', name, flatatt(self.attrs | (attrs or {})), options)


@dataclass(frozen=True)
class Row:
    channel: MappedChannel
    path: str
    fields: dict[str, forms.BoundField]

    @property
    def errors(self) -> list[str]:
        return [str(error) for field in self.fields.values() for error in field.errors]


class MappingForm(VersionedForm, forms.Form):
    save_montage = forms.BooleanField(required=False, initial=True)
    units = KNOWN_UNITS

    def __init__(self, request: HttpRequest, recording: Recording, mapping: Mapping) -> None:
        super().__init__(posted(request))
        self.user, self.recording, self.mapping = request.user, recording, mapping
        self.track_version(recording)
        self.arrangement = Task(recording.task).declared.arrangement
        self.replaces = find_montage(recording.site, mapping.layout, task=recording.task)
        for index, channel in enumerate(proposal(recording, mapping)):
            for trait in TRAITS:
                self.fields[f"{trait}_{index}"] = _field(trait, index, channel)

    @property
    def rows(self) -> Iterator[Row]:
        for channel in self.mapping.channels:
            fields = {trait: self[f"{trait}_{channel.index}"] for trait in TRAITS}
            yield Row(channel, preview_path(channel.preview), fields)

    def clean(self) -> None:
        if self.errors:
            return
        used = [(index, channel) for index, channel in enumerate(self._wanted()) if channel.kind != "other"]
        if not used:
            self.add_error(None, f"Mark at least one channel as {ANY_QUANTITY}.")
        for index, channel in used:
            if channel.rate_hz is None:
                self.add_error(f"rate_hz_{index}", "Enter the sampling rate, as set in the recording software.")
            if channel.unit and require_unit(channel.unit).kind != channel.kind:
                self.add_error(f"unit_{index}", f"{KINDS[channel.kind]} cannot be in {channel.unit}. Change either.")

    def shows(self, name: str) -> bool:
        return name in ("task", "rate_hz", "unit", "channel_map")

    def write(self) -> Recording:
        layout, wanted = self.mapping.layout, self._wanted()
        rates = {channel.rate_hz for channel in wanted if channel.kind != "other"}
        # One rate for a file that states none is the recording's own, where correcting it later takes effect.
        shared = rates.pop() if len(rates) == 1 and not any(each.rate_hz for each in layout.channels) else None
        if shared:
            wanted = [replace(channel, rate_hz=None) for channel in wanted]
        self.recording.rate_hz, self.recording.unit, self.recording.channel_map = shared, "", layout.map_to(wanted)
        save = correct_and_save_montage if self.cleaned_data["save_montage"] else correct
        return save(self.recording, by=self.user)

    def _wanted(self) -> list[Traits]:
        wanted = []
        for index, stated in enumerate(self.mapping.layout.channels):
            chosen: dict[str, Any] = {trait: self.cleaned_data[f"{trait}_{index}"] or None for trait in TRAITS}
            chosen |= dict.fromkeys(("muscle",) if is_placed(chosen["kind"]) else ())
            chosen |= dict.fromkeys(() if has_axes(chosen["kind"]) else ("placement", "axis"))
            if stated.rate_hz and chosen["rate_hz"] in (None, float(_shown(stated.rate_hz))):
                chosen["rate_hz"] = stated.rate_hz
            wanted.append(Traits(name=stated.name, **chosen))
        return wanted


def _field(trait: str, index: int, channel: Traits) -> forms.Field:
    value = getattr(channel, trait)
    label = f"{trait.removesuffix('_hz').capitalize()} of channel {index + 1}"
    attrs = {"aria-label": label, "data-trait": trait}
    if trait == "rate_hz":
        widget, initial = forms.NumberInput(attrs), value and _shown(value)
        return forms.FloatField(min_value=1, max_value=1_000_000, required=False, initial=initial, widget=widget)
    choices = CHOICES[trait] if value is None or value in CHOICES[trait] else CHOICES[trait] | {value: value}
    return forms.ChoiceField(
        choices=list(choices.items()), required=trait == "kind", initial=value or "", widget=PlainSelect(attrs)
    )


def _shown(rate_hz: float) -> str:
    return f"{rate_hz:.8g}"
