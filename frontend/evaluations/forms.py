from typing import Any

from django import forms
from django.http import HttpRequest

from analysis.scoring.evaluation.permutation import MAX_PERMUTATIONS
from analysis.scoring.rating import SCALES
from analysis.scoring.reference import shipped_names
from emgweb.evaluations.models import Evaluation
from emgweb.evaluations.requesting import request_evaluation
from emgweb.jobs.models import Status
from emgweb.scoring.cautions import data_notices
from emgweb.scoring.cohort import analysed_tasks
from emgweb.scoring.models import Model, Origin
from emgweb.studies.access import visible
from emgweb.studies.blinding import UNKNOWN
from emgweb.studies.models import MedicationState, Study, Subject
from emgweb.studies.protocol import StudyTask
from frontend.parts.forms import PostedForm
from frontend.parts.task_fields import TasksField, ticked_examinations
from frontend.templatetags.display import group_name, task_labels


class _CohortForm(PostedForm):
    sites: forms.Field = forms.ModelMultipleChoiceField(
        None, widget=forms.CheckboxSelectMultiple, required=False, help_text="With none ticked, all are used."
    )
    medication_state = forms.ChoiceField(
        label="Patients’ medication state", choices=[("", "Any"), *MedicationState.choices], required=False
    )
    seed = forms.IntegerField(min_value=0, initial=0, help_text="The same data and seed give the same report.")

    def __init__(self, request: HttpRequest, study: Study, **options: Any) -> None:
        super().__init__(request, **options)
        self.study, self.user, self.recorded = study, request.user, analysed_tasks(study)
        held = Subject.objects.filter(site__study=study).exclude(group=UNKNOWN).order_by("group")
        self.held_groups = [(group, group_name(group)) for group in held.values_list("group", flat=True).distinct()]
        fields: dict[str, Any] = self.fields
        fields["sites"].queryset = study.sites.all()

    def asked(self) -> dict[str, Any]:
        return self.cleaned_data

    def write(self) -> Evaluation:
        return request_evaluation(self.study, by=self.user, **self.asked())


class ValidationForm(_CohortForm):
    model = forms.ChoiceField(
        help_text="It is tested as it is, and no visit gets a score. This study’s members will read the model’s own "
        "figures in the report, but not another study’s name."
    )
    positive = forms.ChoiceField(label="Patients", required=False)
    negative = forms.ChoiceField(label="Comparator", required=False)

    def __init__(self, request: HttpRequest, study: Study) -> None:
        super().__init__(request, study, initial={"model": request.GET.get("model")})
        readable = visible(Model, self.user).filter(status=Status.DONE).select_related("study").defer("report")
        self._models = {
            str(model.pk): model
            for model in readable.order_by("study__name", "-version")
            if model.study_id == study.pk
            or (model.origin != Origin.REFERENCE and set(model.tasks) & set(self.recorded))
        }
        self.notices = [(model, text) for model in self._models.values() for text in data_notices(model)]
        offered: dict[str, list[tuple[str, str]]] = {"This study": []}
        offered["Shipped with emgweb"] = [(name, f"Reference model {name}") for name in shipped_names()]
        for pk, model in self._models.items():
            heading = "This study" if model.study_id == study.pk else "Your other studies"
            name = model if model.study_id == study.pk else f"{model} of {model.study.name}"
            offered.setdefault(heading, []).append((pk, f"{name}: {task_labels(model.tasks)}"))
        fields: dict[str, Any] = self.fields
        self.offered = [(heading, choices) for heading, choices in offered.items() if choices]
        fields["model"].choices = self.offered
        for name in ("positive", "negative"):
            fields[name].choices = [("", "The model’s own group"), *self.held_groups]

    def clean(self) -> dict[str, Any]:
        if bool(self.cleaned_data.get("positive")) != bool(self.cleaned_data.get("negative")):
            raise forms.ValidationError("Choose both groups, or leave both as the model’s own.")
        return self.cleaned_data

    def asked(self) -> dict[str, Any]:
        asked = dict(self.cleaned_data)
        groups = list(filter(None, (asked.pop("positive"), asked.pop("negative"))))
        model = self._models.get(chosen := asked["model"])
        return asked | {"model": model, "reference": "" if model else chosen, "groups": groups}


class RatingForm(_CohortForm):
    target = forms.ChoiceField(label="Rating", choices=[(key, scale.label) for key, scale in SCALES.items()])
    groups = forms.MultipleChoiceField(
        widget=forms.CheckboxSelectMultiple,
        initial=["pd"],
        error_messages={"required": "Tick the patients’ group."},
        help_text="Leave controls out. Their ratings are all near 0, so telling them from patients lowers the error "
        "without grading anyone.",
    )
    permutations = forms.IntegerField(
        label="Rounds of the permutation test",
        min_value=0,
        max_value=MAX_PERMUTATIONS,
        initial=0,
        help_text="0 for none. Each round repeats the validation with the ratings shuffled; 99 can show p = 0.01.",
    )

    def __init__(self, request: HttpRequest, study: Study) -> None:
        super().__init__(request, study)
        fields: dict[str, Any] = self.fields
        fields["groups"].choices = self.held_groups
        fields["tasks"] = TasksField(
            map(StudyTask, self.recorded),
            required=False,
            help_text="With none ticked, those that most of the rated subjects did are used.",
        )

    def asked(self) -> dict[str, Any]:
        asked = dict(self.cleaned_data)
        examined = [task for each in ticked_examinations(self) for task in each.tasks if task in self.recorded]
        return asked | {"tasks": [*asked["tasks"], *examined]}
