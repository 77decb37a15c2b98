"""The exported tables and their columns, declared once for the writers and the data dictionary."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from analysis.features.catalogue import FAMILIES, FEATURES
from analysis.results import SOURCE_LABELS

Row = dict[str, Any]
VariableType = Literal["text", "integer", "number", "boolean", "time", "date"]


@dataclass(frozen=True)
class Variable:
    type: VariableType
    meaning: str


_IDENTIFIED = "Empty if de-identified."
COLUMNS: Mapping[str, Variable] = {
    "participant_id": Variable("text", "The subject's key in this export. Another export may number them otherwise."),
    "code": Variable("text", "The subject's code, unique within the site. If de-identified, the participant_id."),
    "site": Variable("text", "The site's name, or its number if de-identified."),
    "time_zone": Variable("text", "The site's time zone, or UTC if de-identified."),
    "group": Variable("text", "pd, control, unknown or another group. Unusual names are numbered if de-identified."),
    "sex": Variable("text", "f or m."),
    "birth_year": Variable("integer", f"The year of birth. {_IDENTIFIED}"),
    "session_id": Variable("text", "The visit's key within the subject, in order of time; undated visits come last."),
    "label": Variable("text", f"The visit's label. {_IDENTIFIED}"),
    "visit_at": Variable("time", "When the visit began."),
    "visit_on": Variable("date", "The visit's date, where its time of day is not known and visit_at is empty."),
    "age": Variable("integer", "Years at the visit, to within one. If de-identified, 89 stands for 89 or more."),
    "medication_state": Variable("text", "off, on, none (takes no medication) or unknown."),
    "updrs_iii": Variable("integer", "The UPDRS part III total, from 0 to 132."),
    "hoehn_yahr": Variable("number", "The Hoehn and Yahr stage."),
    "hours_since_dose": Variable("number", "From the last dose of any drug to the recording or visit, if within 24 h."),
    "last_drug": Variable("text", "The drug of that dose."),
    "taken_at": Variable("time", "When the dose was taken."),
    "drug": Variable("text", "As entered. If de-identified, well-known names are kept and the rest is numbered."),
    "amount_mg": Variable("number", "The dose in mg."),
    "recording": Variable("text", "The recording's key in this export, and the stem of its BIDS files."),
    "recording_id": Variable("text", f"The recording's id in emgweb. {_IDENTIFIED}"),
    "task": Variable("text", "What the subject did, as one of emgweb's tasks."),
    "own_task": Variable("text", "The study's own task, of which task is then the base. Numbered if de-identified."),
    "whole_id": Variable("text", f"Of a part: the id of the recording that was split, which has no row. {_IDENTIFIED}"),
    "offset_s": Variable("number", "Of a part of a split recording: where it starts in the uploaded file."),
    "recorded_at": Variable("time", "When the recording began, or else its visit."),
    "status": Variable("text", "Of the latest analysis: queued, running, needs_input, failed or done."),
    "problem": Variable("text", "Why the recording has no features or no signal file."),
    "quality": Variable("text", "The recording's verdict: pass, warn or fail."),
    "findings": Variable("text", "The codes of the quality findings, parted by spaces."),
    "duration_s": Variable("number", "The recording's length in seconds."),
    "exclusions": Variable("integer", "How many stretches or channels a reviewer left out of the analysis."),
    "simulated": Variable("boolean", "The signals are simulated, and no evidence of clinical accuracy."),
    "feature_version": Variable("integer", "Values of different feature versions are not comparable."),
    "family_version": Variable("integer", "Of the feature's family. Values of different versions are not comparable."),
    "code_version": Variable("text", "The version of emgweb that analysed the recording."),
    "source": Variable("text", "The channel, sensor or pair. If de-identified, its kind and channel numbers."),
    "source_kind": Variable("text", ", ".join(f"{key} ({label})" for key, label in SOURCE_LABELS.items()) + "."),
    "channels": Variable("text", "The source's channels in the uploaded file, counted from 1, such as ch1 ch3."),
    "place": Variable("text", "The muscle, the sensor's placement, or a pair's muscles."),
    "side": Variable("text", "left or right."),
    "source_quality": Variable("text", "The source's verdict: pass, warn or fail."),
    "feature": Variable("text", "The feature's name, as in feature_dictionary."),
    "value": Variable("number", "The feature's value. Empty if there is a missing_reason."),
    "unit": Variable("text", "The feature's unit. Empty for a pure number."),
    "missing_reason": Variable("text", "Why the feature has no value."),
    "level": Variable("text", "recording, or visit for a summary of the visit's recordings. Do not pool the two."),
    "model_version": Variable("integer", "The model's number in the study."),
    "recipe": Variable("text", "How the model was built."),
    "positive": Variable("text", "The group that the model tells from the negative one."),
    "negative": Variable("text", "The model's comparator. Unless it is control, a score says nothing about health."),
    "model_origin": Variable("text", "trained in this study, uploaded, or reference for one that ships with emgweb."),
    "cautions": Variable(
        "text",
        "Codes of what weakens the score at the time of the export, separated by spaces. With near_chance, the model "
        "has not been shown to beat chance.",
    ),
    "model_active": Variable("boolean", "The model was in use for this task at the time of the export."),
    "model_simulated": Variable("boolean", "The model was trained on simulated data."),
    "model_code_version": Variable("text", "The version of emgweb that trained the model."),
    "probability": Variable("number", "Of the positive group, at the assumed prevalence. Not a diagnosis."),
    "interval_low": Variable("number", "The lower end of the probability's interval."),
    "interval_high": Variable("number", "The upper end of the probability's interval."),
    "prevalence": Variable("number", "The share of the positive group that the probability assumes."),
    "partial_auc": Variable("number", "If the score lacks tasks or a side: the model's AUC with the same missing."),
    "out_of_fold": Variable(
        "boolean", "The subject is in the training data, and was scored by fits that left them out."
    ),
    "withheld_code": Variable("text", "Why there is no probability, as a code."),
    "withheld": Variable("text", f"The same in words. {_IDENTIFIED}"),
    "table": Variable("text", "A table's name."),
    "column": Variable("text", "A column's name."),
    "type": Variable("text", "text, integer, number, boolean, date or time (ISO 8601; in Parquet, a UTC timestamp)."),
    "meaning": Variable("text", "What it holds."),
    "feature_label": Variable("text", "The feature's name on emgweb's pages."),
    "family": Variable("text", "The feature's family."),
    "amplitude": Variable("boolean", "The feature changes with the signal's scale, so it needs a known unit."),
}

_WHO = "participant_id code site group"
_WHEN = "session_id medication_state hours_since_dose"
TABLES: Mapping[str, list[str]] = {
    table: names.split()
    for table, names in {
        "subjects": f"{_WHO} sex birth_year time_zone",
        "visits": f"{_WHO} {_WHEN} last_drug label visit_at visit_on age updrs_iii hoehn_yahr",
        "doses": f"{_WHO} taken_at drug amount_mg",
        "recordings": f"{_WHO} {_WHEN} last_drug recording recording_id task own_task recorded_at status problem "
        "quality findings duration_s exclusions simulated feature_version code_version whole_id offset_s",
        "features": f"{_WHO} {_WHEN} recording task own_task source source_kind channels place side feature value "
        "unit missing_reason source_quality findings quality simulated feature_version family_version",
        "scores": f"{_WHO} {_WHEN} level recording task own_task probability interval_low interval_high prevalence "
        "out_of_fold withheld_code withheld quality simulated model_version recipe positive model_active "
        "model_simulated model_code_version partial_auc negative model_origin cautions",
        "dictionary": "table column type meaning",
        "feature_dictionary": "feature feature_label family unit amplitude meaning",
    }.items()
}


def dictionary_rows() -> Iterator[tuple[str, Row]]:
    for table, names in TABLES.items():
        for name in names:
            yield "dictionary", {"table": table, "column": name, **vars(COLUMNS[name])}
    for feature in FEATURES.values():
        names_of_feature = {
            "feature": feature.name,
            "feature_label": feature.label,
            "family": FAMILIES[feature.family].title,
        }
        yield "feature_dictionary", vars(feature) | names_of_feature
