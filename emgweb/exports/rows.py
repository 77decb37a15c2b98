"""One subject's records as rows. A row carries its visit's and its subject's columns, and each table takes its own."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from uuid import UUID

from django.db.models import F

from analysis.features.catalogue import FEATURES
from analysis.results import Finding, Results
from emgweb.exports.columns import Row
from emgweb.exports.disclosure import Identified
from emgweb.jobs.models import Status
from emgweb.recordings.models import Recording
from emgweb.recordings.stored import results_of
from emgweb.scoring.models import Score
from emgweb.scoring.presenter import Presenter
from emgweb.studies.dose_times import since_dose
from emgweb.studies.models import MedicationDose, Session, Subject

SignalWriter = Callable[[Recording, Row], str | None]
"""Writes a recording's signals, or says why it cannot."""

_NO_FEATURES: Mapping[str, str] = {
    Status.FAILED: "Its analysis failed.",
    Status.NEEDS_INPUT: "Its analysis waits for a sampling rate or a channel map.",
}


@dataclass(frozen=True)
class SubjectRows:
    subject: Subject
    participant_id: str
    disclosure: Identified
    presenter: Presenter
    write_signals: SignalWriter | None

    def __iter__(self) -> Iterator[tuple[str, Row]]:
        subject, tell = self.subject, self.disclosure
        who: Row = {
            "participant_id": self.participant_id,
            "code": tell.code(subject, self.participant_id),
            "site": tell.site(subject.site),
            "time_zone": tell.time_zone(subject.site),
            "group": tell.group(subject.group),
            "sex": subject.sex,
            "birth_year": tell.private(subject.birth_year),
        }
        yield "subjects", who
        for dose in self._doses:
            taken_at = tell.time(dose.taken_at, subject)
            yield "doses", who | {"taken_at": taken_at, "drug": tell.drug(dose.drug), "amount_mg": dose.amount_mg}
        sessions = subject.sessions.order_by(F("placed_at").asc(nulls_last=True), "created_at")
        for number, session in enumerate(sessions, start=1):
            yield from self._visit(session, who | {"session_id": f"ses-{number:02}"})

    @cached_property
    def _doses(self) -> list[MedicationDose]:
        return list(self.subject.doses.order_by("taken_at", "drug"))

    def _since_dose(self, moment: datetime | None) -> Row:
        since = since_dose(moment, self._doses)
        return {"hours_since_dose": since and since.hours, "last_drug": since and self.disclosure.drug(since.dose.drug)}

    def _visit(self, session: Session, keys: Row) -> Iterator[tuple[str, Row]]:
        visit = {
            **keys,
            **self._since_dose(session.started_at),
            "label": self.disclosure.private(session.label),
            "visit_at": self.disclosure.time(session.started_at, self.subject),
            "visit_on": self.disclosure.day(session.started_on, self.subject),
            "age": self.disclosure.age(session),
            "medication_state": session.medication_state,
            "updrs_iii": session.updrs_iii,
            "hoehn_yahr": session.hoehn_yahr,
        }
        yield "visits", visit
        runs: Counter[str] = Counter()
        analysed: dict[UUID, Row] = {}
        recordings = session.recordings.filter(split_at=None).select_related("analysis", "own_task")
        recordings = recordings.defer("analysis__features", "analysis__layout")
        for recording in recordings.order_by(F("started_at").asc(nulls_first=True), "created_at").iterator(20):
            runs[recording.task] += 1
            task = recording.task.replace("_", "")
            key = f"{self.participant_id}_{visit['session_id']}_task-{task}_run-{runs[recording.task]:02}"
            analysis = recording.analysis
            results = results_of(analysis) if analysis and analysis.status == Status.DONE else None
            row = visit | {"recording": key} | self._recording(recording, results)
            if self.write_signals and (problem := self.write_signals(recording, row)):
                row["problem"] = f"{row['problem'] or ''} No signal file: {problem}".strip()
            yield "recordings", row
            if analysis and results:
                analysed[analysis.pk] = row
                yield from (("features", row | feature) for feature in self._features(results))
        yield from (("scores", row) for row in self._scores(session, visit, analysed))

    def _recording(self, recording: Recording, results: Results | None) -> Row:
        analysis, moment = recording.analysis, recording.started_at or recording.session.started_at
        status = analysis.status if analysis else Status.QUEUED.value
        # The message may quote the file.
        message = self.disclosure.private(analysis and analysis.message)
        return self._since_dose(moment) | {
            "recording_id": self.disclosure.private(str(recording.pk)),
            "task": recording.task,
            "own_task": recording.own_task and self.disclosure.own_task(recording.own_task),
            "whole_id": self.disclosure.private(recording.whole_id and str(recording.whole_id)),
            "offset_s": recording.start_s,
            "recorded_at": self.disclosure.time(moment, self.subject),
            "status": status,
            "problem": None if results else message or _NO_FEATURES.get(status, "Its analysis has not ended yet."),
            "quality": results and results.verdict,
            "findings": results and _codes(results.findings, *(source.findings for source in results.sources)),
            "duration_s": results and results.duration_s,
            "exclusions": len(recording.exclusions),
            "simulated": self.subject.site.study.simulated or bool(analysis and analysis.simulated),
            "feature_version": results and results.feature_version,
            "code_version": analysis and analysis.code_version,
        }

    def _features(self, results: Results) -> Iterator[Row]:
        for source in results.sources:
            about = {
                "source": self.disclosure.source(source),
                "source_kind": source.kind,
                "channels": " ".join(f"ch{index + 1}" for index in source.indices),
                "place": source.place,
                "side": source.side,
                "source_quality": source.verdict,
                "findings": _codes(source.findings),
            }
            for name, value in source.features.items():
                reason = self.disclosure.reason(source.missing[name], source) if name in source.missing else None
                declared = FEATURES.get(name)  # An older version's may be gone.
                yield about | {
                    "feature": name,
                    "value": value,
                    "unit": declared and declared.unit,
                    "missing_reason": reason,
                    "family_version": declared and results.version_of(declared.family),
                }

    def _scores(self, session: Session, visit: Row, analysed: Mapping[UUID, Row]) -> Iterator[Row]:
        """Every model's, but none that rests on an analysis which has since been replaced."""
        summarised = set()
        for score in session.scores.order_by("model__version", "-created_at"):
            model = self.presenter.model(score.model_id)
            if score.analysis_id and score.analysis_id in analysed:
                row = analysed[score.analysis_id]
                yield row | {"level": "recording"} | self._score(score, session, [row])
            elif score.analysis_id is None and model not in summarised:
                summarised.add(model)
                inputs = {pk: row for pk, row in analysed.items() if row["task"] in model.tasks}
                if inputs and set(score.inputs.values_list("pk", flat=True)) == set(inputs):
                    blank = dict.fromkeys(("recording", "task", "own_task", "quality"))
                    yield visit | blank | {"level": "visit"} | self._score(score, session, list(inputs.values()))

    def _score(self, stored: Score, session: Session, recordings: list[Row]) -> Row:
        score = self.presenter.show(stored, session, tasks={str(row["task"]) for row in recordings})
        model, (low, high) = self.presenter.model(stored.model_id), score.interval or (None, None)
        return {
            "probability": score.probability,
            "interval_low": low,
            "interval_high": high,
            "prevalence": score.prevalence,
            "out_of_fold": score.out_of_fold,
            "partial_auc": score.accuracy and score.accuracy.auc,
            "withheld_code": score.withheld_code,
            "withheld": self.disclosure.private(stored.withheld),
            "cautions": " ".join(caution.code for caution in score.cautions),
            "simulated": any(row["simulated"] for row in recordings),
            "model_version": model.version,
            "recipe": model.recipe,
            "positive": self.disclosure.group(model.positive),
            "negative": self.disclosure.group(model.negative),
            "model_active": score.current,
            "model_origin": model.origin,
            "model_simulated": model.simulated,
            "model_code_version": model.code_version,
        }


def _codes(*findings: tuple[Finding, ...]) -> str:
    return " ".join(sorted({finding.code for some in findings for finding in some}))
