from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils import timezone

from emgweb.recordings.models import Recording
from emgweb.recordings.upload import correct
from emgweb.studies.models import MedicationDose, Session, Subject
from emgweb.studies.visits import start_visit
from frontend.doses.forms import DoseForm
from frontend.parts.forms import RecordForm, show_objections
from frontend.recordings.forms import RecordingForm
from frontend.sessions.forms import SessionForm
from frontend.subjects.forms import SubjectForm


class LastDoseForm(DoseForm):
    """It offers the drug and amount of the dose on record. Only a time makes a dose of them."""

    def __init__(self, request: HttpRequest, subject: Subject, on_record: MedicationDose | None) -> None:
        usual = {"drug": on_record.drug, "amount_mg": on_record.amount_mg} if on_record else {}
        super().__init__(request, MedicationDose(subject=subject), initial=usual)
        self.fields["taken_at"].label = "Last dose taken at"
        self.fields["taken_at"].required = self.fields["drug"].required = False

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("taken_at") and given.get("drug") == "":
            self.add_error("drug", "Name the drug, or clear the time.")
        typed = any(given.get(name) for name in self.changed_data)
        if typed and "taken_at" in given and not given["taken_at"]:
            self.add_error("taken_at", "Give the time of the dose, or clear the drug and the amount.")

    @property
    def dose(self) -> MedicationDose | None:
        return self.instance if self.cleaned_data["taken_at"] else None


class VisitForms:
    """The forms that are sent as one to start a visit. No two of their fields share a name."""

    def __init__(self, request: HttpRequest, subject: Subject, on_record: MedicationDose | None) -> None:
        self._user, self._subject = request.user, subject
        self.new_subject = SubjectForm(request, subject.site.study, subject) if subject._state.adding else None
        self.dose = LastDoseForm(request, subject, on_record)
        now = timezone.now().replace(second=0, microsecond=0)
        self.session = SessionForm(request, Session(subject=subject), initial={"started_at": now})
        self.session.fields["started_at"].required = True
        self.parts: list[RecordForm] = [form for form in (self.new_subject, self.dose, self.session) if form]

    def submit(self) -> Session | None:
        if not all(form.is_valid() for form in self.parts):
            return None
        subject = self.new_subject.instance if self.new_subject else self._subject
        try:
            return start_visit(subject, self.session.instance, self.dose.dose, by=self._user)
        except ValidationError as error:
            show_objections(error, *self.parts)
            return None

    @property
    def failed(self) -> bool:
        return any(form.errors for form in self.parts)


class AnswerForm(RecordingForm):
    """Changes only what was sent: a recording's task, or its rate and unit."""

    class Meta:
        model = Recording
        fields = ("rate_hz", "unit")

    def __init__(self, request: HttpRequest, recording: Recording) -> None:
        super().__init__(request, recording)
        self.fields: dict[str, forms.Field] = {name: each for name, each in self.fields.items() if name in request.POST}

    def write(self) -> Any:
        return correct(self.instance, by=self.user)
