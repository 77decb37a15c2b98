from typing import Any

from django import forms
from django.http import QueryDict

from analysis.quality.codes import FINDING_LABELS
from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.evaluation.permutation import MAX_PERMUTATIONS
from analysis.scoring.recipes import RECIPES
from emgweb.scoring.cohort import Cohort, analysed_tasks, choose_cohort
from emgweb.studies.models import MedicationState, Study, Subject
from emgweb.studies.protocol import StudyTask, examinations_of, protocol_of
from frontend.models.recipe_field import RecipeField
from frontend.parts.forms import PostedForm
from frontend.parts.task_fields import TasksField, ticked_examinations
from frontend.templatetags.display import group_name


class SubjectsField(forms.ModelMultipleChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        return f"{obj.code} · {obj.group} · {obj.site.name}"


class CohortForm(forms.Form):
    recipe = RecipeField(
        help_text="Only models that keep no subject’s features can be downloaded: those of "
        f"{', '.join(name for name, recipe in RECIPES.items() if not recipe.keeps_rows)}.",
    )
    positive = forms.ChoiceField(label="Group whose likelihood it gives", initial="pd")
    negative = forms.ChoiceField(label="Group to tell it from", initial=CONTROL)
    sites: forms.Field = forms.ModelMultipleChoiceField(
        None, widget=forms.CheckboxSelectMultiple, required=False, help_text="With none ticked, all are used."
    )
    medication_state = forms.ChoiceField(
        label="Medication state of the first group",
        choices=[("", "Any"), *MedicationState.choices],
        required=False,
        help_text="All visits of the other group are used.",
    )
    excluded_subjects = SubjectsField(
        None, label="Subjects to leave out", widget=forms.CheckboxSelectMultiple, required=False
    )
    excluded_findings = forms.MultipleChoiceField(
        label="Findings",
        choices=list(FINDING_LABELS.items()),
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text="A recording that has a ticked finding on any sensor is left out. The card lists each.",
    )

    def __init__(self, study: Study, data: QueryDict | None, initial: dict[str, Any] | None = None) -> None:
        self.study, self.recorded = study, analysed_tasks(study)
        super().__init__(data, initial=initial or self._from_protocol())
        subjects = Subject.objects.filter(site__study=study).exclude(group="unknown").select_related("site")
        groups = subjects.exclude(group=CONTROL).order_by("group").values_list("group", flat=True).distinct()
        fields: dict[str, Any] = self.fields
        fields["tasks"] = TasksField(
            map(StudyTask, self.recorded),
            required=not ticked_examinations(self),
            error_messages={"required": "Tick at least one task."},
            help_text="A recording of one of the study’s own tasks counts as its base."
            if study.own_tasks.exists()
            else "",
        )
        fields["positive"].choices = [(group, group_name(group)) for group in groups or ["pd"]]
        fields["negative"].choices = [(group, group_name(group)) for group in (CONTROL, *groups)]
        fields["sites"].queryset, fields["excluded_subjects"].queryset = study.sites.all(), subjects

    def _from_protocol(self) -> dict[str, Any]:
        """Its examination alone, which further tasks would keep from being scored as one; or else all its tasks."""
        protocol = protocol_of(self.study)
        for examination in examinations_of(protocol):
            if set(examination.tasks) <= set(self.recorded):
                return {"tasks": examination.tasks, "recipe": examination.recipe}
        return {"tasks": [task.base for task in protocol if task.base in self.recorded] or self.recorded[:1]}

    def clean_tasks(self) -> list[str]:
        ticked = {*self.cleaned_data["tasks"], *(task for each in ticked_examinations(self) for task in each.tasks)}
        return [task for task in self.recorded if task in ticked]

    def cohort(self) -> Cohort:
        return choose_cohort(self.study, **self.cleaned_data)


class TrainingForm(CohortForm):
    seed = forms.IntegerField(min_value=0, initial=0, help_text="The same data and seed give the same model.")
    permutations = forms.IntegerField(
        label="Rounds of the permutation test",
        min_value=0,
        max_value=MAX_PERMUTATIONS,
        initial=0,
        help_text="0 for none. Each round repeats the validation with the groups shuffled; 99 can show p = 0.01.",
    )


class UploadForm(PostedForm):
    file = forms.FileField(label="Model file")
