from typing import Any

from django import forms
from django.http import HttpRequest

from emgweb.reports.contrast import STATES, Contrast, comparable_tasks, levels
from emgweb.studies.models import Study
from emgweb.studies.protocol import tasks_of
from frontend.parts.task_fields import TaskField, grouped
from frontend.templatetags.display import group_name

_POOLS = {
    "": ("Nothing", False, False),
    "sides": ("Left and right", True, False),
    "muscles": ("Muscles", False, True),
    "both": ("Sides and muscles", True, True),
}


class ContrastForm(forms.Form):
    """Always bound: what the address leaves out is the first choice, so the tab opens on a comparison."""

    task = forms.ChoiceField()
    first = forms.ChoiceField(label="Compare")
    second = forms.ChoiceField(label="With")
    within = forms.ChoiceField(required=False)
    medication_state = forms.ChoiceField(label="Patients’ visits", required=False, choices=[("", "All"), *STATES])
    pool = forms.ChoiceField(required=False, choices=[(key, label) for key, (label, *_) in _POOLS.items()])

    def __init__(self, request: HttpRequest, study: Study) -> None:
        self.study, self.user = study, request.user
        self.by, other = ("site", "group") if request.GET.get("by") == "site" else ("group", "site")
        known, held = levels(study, request.user), comparable_tasks(study, request.user)
        known["group"] = {group: group_name(group) for group in known["group"]}
        self.names = known[self.by]
        self.tasks = grouped(task for key, task in tasks_of(study).items() if key in held)
        first_task = self.tasks[0].tasks[0].key if self.tasks else ""
        defaults = dict(zip(("first", "second"), self.names, strict=False)) | {"task": first_task}
        super().__init__(defaults | request.GET.dict())
        self.fields["task"] = TaskField(self.tasks, no_task={})
        within = {"": f"All {other}s"} | known[other]
        for name, choices in {"first": self.names, "second": self.names, "within": within}.items():
            self.fields[name].choices = list(choices.items())  # type: ignore[attr-defined]
        self.fields["within"].label = other.capitalize()

    @property
    def contrast(self) -> Contrast:
        task = self.cleaned_data["task"]
        chosen: dict[str, Any] = self.cleaned_data | {"task": str(task.base), "own_task": task.own}
        _, chosen["pool_sides"], chosen["pool_muscles"] = _POOLS[chosen.pop("pool")]
        return Contrast(study=self.study, user=self.user, by=self.by, **chosen)

    @property
    def compared(self) -> dict[str, str]:
        """The two sides' names, by their keys."""
        return {key: self.names[key] for key in (self.contrast.first, self.contrast.second)}
