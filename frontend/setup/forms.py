from datetime import UTC, date, datetime, time, timedelta
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.http import HttpRequest

from analysis.tasks import Task
from emgweb.accounts.models import Invitation
from emgweb.scoring.reference import create_study, on_offer
from emgweb.studies.models import OwnTask, Role, Site, Study
from emgweb.studies.protocol import StudyTask, revised, tasks_of
from frontend.parts.forms import PostedForm, RecordForm
from frontend.parts.task_fields import TasksField, as_choices, grouped, ticked_examinations

_ROLES = (
    "Site staff enter data. Monitors only read. Investigators also train models and export, at all sites. "
    "Managers also change these settings."
)


def _either(label: str, no: str, yes: str) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(label=label, choices=[(False, no), (True, yes)], coerce=lambda text: text == "True")


class LastDayField(forms.DateField):
    """Cleans to the moment at which that day is over."""

    def __init__(self) -> None:
        super().__init__(
            label="Last day",
            required=False,
            widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
            help_text="Access ends when this day does, in UTC. Leave it empty for no end.",
        )

    def clean(self, value: Any) -> datetime | None:
        day = super().clean(value)
        if day == date.max:
            raise forms.ValidationError("Leave it empty for no end.")
        return day and datetime.combine(day + timedelta(days=1), time(), UTC)

    def prepare_value(self, value: Any) -> Any:
        return (value - timedelta.resolution).astimezone(UTC).date() if isinstance(value, datetime) else value


class StudyForm(RecordForm):
    blinded = _either("Blinding", "Site staff see groups and scores", "Site staff see neither groups nor scores")
    requires_second_factor = _either("Sign-in", "A password is enough", "A password and a code from an app")

    class Meta:
        model = Study
        fields = ("name", "description", "protocol", "blinded", "requires_second_factor")
        widgets = {"description": forms.Textarea({"rows": 3})}

    def __init__(self, request: HttpRequest, study: Study) -> None:
        super().__init__(request, study)
        self.fields["protocol"] = TasksField(
            tasks_of(study).values(),
            label="Protocol",
            required=False,
            help_text="The tasks expected at each visit. Tick an examination to take all of its tasks.",
        )

    def clean_protocol(self) -> list[str]:
        tasks = self.cleaned_data["protocol"]
        return revised(self.instance.protocol, tasks=tasks, examinations=ticked_examinations(self))


class NewStudyForm(StudyForm):
    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request, Study())
        # Also for a form that was opened before the file was removed, so that its tick is refused and not ignored.
        if (offer := on_offer()) or self.data.get("reference_model"):
            self.fields["reference_model"] = forms.BooleanField(
                label="Use the reference model",
                required=False,
                template_name="setup/reference_tick.html",
            )
            self.order_fields(["name", "description", "protocol", "reference_model"])
        self.offer = offer

    def write(self) -> Study:
        ticked = self.cleaned_data.get("reference_model", False)
        return create_study(self.instance, reference_model=ticked, by=self.user)


class OwnTaskForm(RecordForm):
    class Meta:
        model = OwnTask
        fields = ("name", "base", "instructions")
        widgets = {"instructions": forms.Textarea({"rows": 3})}

    def __init__(self, request: HttpRequest, task: OwnTask) -> None:
        super().__init__(request, task)
        base: Any = self.fields["base"]
        base.choices = [("", "Choose…"), *as_choices(grouped(map(StudyTask, Task)))]
        base.disabled = not task._state.adding


def _time_zones() -> list[tuple[str, str]]:
    return [("", "Choose…"), *((name, name.replace("_", " ")) for name in sorted(available_timezones()))]


class SiteForm(RecordForm):
    time_zone = forms.ChoiceField(choices=_time_zones, help_text="The site’s times are typed and shown in it.")

    class Meta:
        model = Site
        fields = ("name", "time_zone")


class InvitationForm(PostedForm):
    invitee = forms.CharField(label="For whom", max_length=120, help_text="To tell it from other invitations.")
    role = forms.ChoiceField(choices=Role.choices, initial=Role.STAFF, help_text=_ROLES)
    site = forms.ChoiceField()  # Its choices are the study's.
    ends_at = LastDayField()

    def __init__(self, request: HttpRequest, study: Study) -> None:
        super().__init__(request)
        self.study, self.sites = study, {str(site.pk): site for site in study.sites.all()}
        # All sites is a choice to be made, never what an untouched form grants.
        choices = [("", "Choose…"), *((key, site.name) for key, site in self.sites.items()), ("all", "All sites")]
        self.fields["site"] = forms.ChoiceField(choices=choices)

    def invitation(self) -> Invitation:
        return Invitation(study=self.study, **self.cleaned_data | {"site": self.sites.get(self.cleaned_data["site"])})


class EndForm(PostedForm):
    ends_at = LastDayField()
