from typing import Any

from django import forms
from django.http import QueryDict

from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.evaluation.permutation import MAX_PERMUTATIONS
from analysis.scoring.recipes import RECIPES
from emgweb.scoring.cohort import Tally, analysed_tasks, choose_cohort
from emgweb.studies.models import MedicationState, Study, Subject
from frontend.templatetags.display import group_name


class SubjectsField(forms.ModelMultipleChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        return f"{obj.code} · {obj.group} · {obj.site.name}"


class CohortForm(forms.Form):
    tasks = forms.MultipleChoiceField(
        widget=forms.CheckboxSelectMultiple, error_messages={"required": "Tick at least one task."}
    )
    recipe = forms.ChoiceField(choices=[(name, f"{name}: {recipe.label}") for name, recipe in RECIPES.items()])
    positive = forms.ChoiceField(label="Group to tell from controls", initial="pd")
    sites: forms.Field = forms.ModelMultipleChoiceField(
        None, widget=forms.CheckboxSelectMultiple, required=False, help_text="With none ticked, all are used."
    )
    medication_state = forms.ChoiceField(
        label="Patients’ medication state",
        choices=[("", "Any"), *MedicationState.choices],
        required=False,
        help_text="All sessions of controls are used.",
    )
    excluded_subjects = SubjectsField(
        None, label="Subjects to leave out", widget=forms.CheckboxSelectMultiple, required=False
    )

    def __init__(self, study: Study, data: QueryDict | None) -> None:
        self.study, self.recorded = study, analysed_tasks(study)
        super().__init__(data, initial={"tasks": self.recorded[:1]})
        subjects = Subject.objects.filter(site__study=study).exclude(group="unknown").select_related("site")
        groups = subjects.exclude(group=CONTROL).order_by("group").values_list("group", flat=True).distinct()
        fields: dict[str, Any] = self.fields
        fields["tasks"].choices = [(str(task), task.label) for task in self.recorded]
        fields["positive"].choices = [(group, group_name(group)) for group in groups or ["pd"]]
        fields["sites"].queryset, fields["excluded_subjects"].queryset = study.sites.all(), subjects

    def tallies(self) -> list[Tally]:
        return choose_cohort(self.study, **self.cleaned_data).tallies()


class TrainingForm(CohortForm):
    seed = forms.IntegerField(min_value=0, initial=0, help_text="The same data and seed give the same model.")
    permutations = forms.IntegerField(
        label="Rounds of the permutation test",
        min_value=0,
        max_value=MAX_PERMUTATIONS,
        initial=0,
        help_text="0 for none. Each round repeats the validation with the groups shuffled; 99 can show p = 0.01.",
    )
