from django import forms

from emgweb.exports.models import ExportFormat


class ExportForm(forms.Form):
    format = forms.ChoiceField(
        choices=ExportFormat.choices,
        help_text="Tables hold subjects, visits, doses, recordings, features and scores, with a data dictionary.",
    )
    deidentified = forms.TypedChoiceField(
        label="Level",
        choices=[("yes", "De-identified"), ("no", "Identified: codes, dates and text as entered")],
        coerce=lambda answer: answer == "yes",
        help_text="De-identified gives new subject codes, shifts each subject's dates and drops free text.",
    )
