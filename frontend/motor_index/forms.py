from django import forms
from django.http import QueryDict

from analysis.scoring.motor_index.index import INDEX_TASKS
from emgweb.scoring.cohort import analysed_tasks
from emgweb.studies.models import Study


class FitForm(forms.Form):
    task = forms.ChoiceField(
        choices=[(str(task), task.label) for task in INDEX_TASKS],
        help_text="Every analysed recording of it is used. The new version is not active until you activate it.",
    )

    def __init__(self, study: Study, data: QueryDict | None) -> None:
        recorded = (task for task in analysed_tasks(study) if task in INDEX_TASKS)
        super().__init__(data, initial={"task": next(recorded, None)})
