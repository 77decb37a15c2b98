"""An edit form remembers the version that it showed, and says what someone else changed meanwhile."""

from copy import copy
from zoneinfo import ZoneInfo

from django import forms

from emgweb.base.record import Record
from emgweb.studies.conflicts import ConflictError, based_on, version_of
from frontend.audit.wording import changes_of


class VersionedForm(forms.BaseForm):
    def track_version(self, record: Record) -> None:
        if not record._state.adding:
            self._edited = record
            self.fields["version"] = forms.CharField(
                widget=forms.HiddenInput, required=False, initial=version_of(record)
            )

    def clean_version(self) -> str:
        if version := self.cleaned_data["version"]:
            based_on(self._edited, version)
        return version

    def shows(self, name: str) -> bool:
        """A conflict tells only of what the form shows anyway, and so never of a group that blinding hides."""
        return name in self.fields

    def show_conflict(self, conflict: ConflictError) -> None:
        """What was typed stays. Saving again, having seen this, goes through."""
        site = getattr(conflict.current, "site", None)
        for event in conflict.events:
            for change in changes_of(event, site.zone if site else ZoneInfo("UTC")):
                if self.shows(change.name):
                    told = f"{change.label}: {event.who} changed it from {change.before} to {change.after}."
                    self.add_error(change.name if change.name in self.fields else None, told)
        typed = copy(self.data)
        typed[self.add_prefix("version")] = version_of(conflict.current)  # type: ignore[index]
        self.data = typed
