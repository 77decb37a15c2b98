from django import forms
from django.http import HttpRequest

from emgweb.recordings.models import TASK_CHOICES
from emgweb.reports.contrast import STATES, Contrast, comparable_tasks, levels
from emgweb.studies.models import Study
from frontend.templatetags.display import group_name


class ContrastForm(forms.Form):
    """Always bound: what the address leaves out is the first choice, so the tab opens on a comparison."""

    task = forms.ChoiceField()
    first = forms.ChoiceField(label="Compare")
    second = forms.ChoiceField(label="With")
    within = forms.ChoiceField(required=False)
    medication_state = forms.ChoiceField(label="Patients’ visits", required=False, choices=[("", "All"), *STATES])

    def __init__(self, request: HttpRequest, study: Study) -> None:
        self.study, self.user = study, request.user
        self.by, other = ("site", "group") if request.GET.get("by") == "site" else ("group", "site")
        known, held = levels(study, request.user), comparable_tasks(study, request.user)
        known["group"] = {group: group_name(group) for group in known["group"]}
        self.names = known[self.by]
        self.tasks = {task: label for task, label in TASK_CHOICES if task in held}
        defaults = dict(zip(("first", "second"), self.names, strict=False)) | {"task": next(iter(self.tasks), "")}
        super().__init__(defaults | request.GET.dict())
        within = {"": f"All {other}s"} | known[other]
        for name, choices in {"task": self.tasks, "first": self.names, "second": self.names, "within": within}.items():
            self.fields[name].choices = list(choices.items())  # type: ignore[attr-defined]
        self.fields["within"].label = other.capitalize()

    @property
    def contrast(self) -> Contrast:
        return Contrast(study=self.study, user=self.user, by=self.by, **self.cleaned_data)

    @property
    def compared(self) -> dict[str, str]:
        """The two sides' names, by their keys."""
        return {key: self.names[key] for key in (self.contrast.first, self.contrast.second)}
