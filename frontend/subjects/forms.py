from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest

from emgweb.studies.access import is_blinded
from emgweb.studies.models import Site, Study, Subject
from frontend.parts.forms import RecordForm


class SubjectForm(RecordForm):
    class Meta:
        model = Subject
        fields = ("code", "group", "sex", "birth_year")
        widgets = {"code": forms.TextInput({"autofocus": True})}

    def __init__(self, request: HttpRequest, study: Study, subject: Subject, **options: Any) -> None:
        super().__init__(request, subject, **options)
        if is_blinded(request.user, study):
            del self.fields["group"]


class NewSubjectForm(SubjectForm):
    site = forms.ModelChoiceField(Site.objects.none(), help_text="It cannot be changed later.")

    class Meta(SubjectForm.Meta):
        fields = ("site", *SubjectForm.Meta.fields)  # type: ignore[assignment]

    def __init__(self, request: HttpRequest, study: Study, sites: QuerySet[Site]) -> None:
        super().__init__(request, study, Subject(), initial={"site": sites[0].pk} if len(sites) == 1 else {})
        self.fields["site"].queryset = sites  # type: ignore[attr-defined]
