"""The motor index of Rissanen et al.: the first principal component of a cohort's standardised features.

It is fitted once and stored, so that a new visit moves no earlier value.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from analysis.errors import InputError
from analysis.features.catalogue import FEATURES
from analysis.features.motor_inputs import MOTOR_INPUTS
from analysis.results import SHARED_VERSION, Results
from analysis.scoring.cohort.cases import Case, Versions, grouped, refusal
from analysis.scoring.model.storage import UnreadableModelError
from analysis.scoring.motor_index.component import Term, first_component, term_from_json, term_to_json
from analysis.scoring.motor_index.inputs import DIRECTIONS, SHARED, Visit, sensor_label, shared_inputs
from analysis.scoring.motor_index.repeatability import least_change
from analysis.tasks import Task, tasks_measured_by

FORMAT_VERSION = 1
INDEX_TASKS = tasks_measured_by(MOTOR_INPUTS.key)
MIN_VISITS = 4
"""One patient's course in the paper. Two visits would get the same two values whatever was measured."""
FEW_SUBJECTS = 9
"""The paper's cohort."""
FAR_SD = 6


@dataclass(frozen=True)
class Caution:
    code: str
    message: str


@dataclass(frozen=True, kw_only=True)
class Reading:
    """A visit's index, or None with the reason."""

    index: float | None
    withheld: str | None = None
    sensors: tuple[str, ...] = ()
    """What it was read from. Two readings are comparable only if these are the same."""
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class MotorIndex:
    """0 is the mean of the cohort's visits, and higher is more parkinsonian."""

    task: Task
    terms: tuple[Term, ...]
    explained_variance: float
    n_subjects: int
    n_visits: int
    simulated: bool
    warnings: tuple[Caution, ...] = ()
    feature_version: int = SHARED_VERSION
    inputs_version: int = MOTOR_INPUTS.version

    @classmethod
    def fit(cls, cases: Iterable[Case], *, task: Task | None = None) -> "MotorIndex":
        """Fit on one task, by default the one that most visits have. A visit is a subject's session."""
        cases = list(cases)
        task = _chosen_task(cases, task)
        usable = [case for case in cases if not refusal(case.results, [task], Versions.current([MOTOR_INPUTS.key]))]
        sessions = grouped(usable, lambda case: (case.subject, case.session))
        inputs = shared_inputs([_visit(session) for session in sessions])
        if sessions and not inputs:
            raise InputError(
                f"No input of the motor index is shared by {SHARED:.0%} of the visits. List recordings of the same "
                "muscle, or of an accelerometer in the same place."
            )
        complete = [session for session in sessions if all(each.usable(_visit(session)) for each in inputs)]
        if len(complete) < MIN_VISITS:
            raise InputError(
                f"The motor index needs {MIN_VISITS} visits with usable recordings of {task.label}, and there are "
                f"{len(complete)}. Add more visits."
            )
        terms, explained = first_component(inputs, [_visit(session) for session in complete])
        index = cls(
            task=task,
            terms=terms,
            explained_variance=explained,
            n_subjects=len({session[0].subject for session in complete}),
            n_visits=len(complete),
            simulated=any(case.results.simulated for session in complete for case in session),
        )
        return replace(index, warnings=(*_basis_cautions(index), *_cohort_cautions(index, cases, complete)))

    @property
    def least_change(self) -> float:
        """How far two repeats differ at most, 95 times in 100."""
        return least_change(self.terms, explained_variance=self.explained_variance)

    def read(self, recordings: Iterable[Results]) -> Reading:
        """The index of one visit. Recordings of other tasks are passed over, and nothing missing is filled in."""
        own = [results for results in recordings if results.task == self.task]
        if not own:
            return Reading(index=None, withheld=f"The visit has no recording of the index's task, {self.task.label}.")
        versions = Versions(self.feature_version, {MOTOR_INPUTS.key: self.inputs_version})
        refusals = [refusal(results, [self.task], versions) for results in own]
        refused = [each.message for each in refusals if each]
        visit = [results for results, each in zip(own, refusals, strict=True) if not each]
        if not visit:
            return Reading(index=None, withheld=refused[0])

        distances, reasons = {}, []
        for term in self.terms:
            if (value := term.input.value(visit)) is None:
                reasons.append(term.input.why_missing(visit))
            else:
                distances[term] = (value - term.mean) / term.sd
        if reasons:
            return Reading(index=None, withheld=" ".join(dict.fromkeys((*reasons, *refused))))
        used = [source for term in self.terms for source, _ in term.input.usable(visit)]
        notes = (
            *(f"One recording is left out. {message}" for message in refused),
            *self._notes(visit),
            *_far(distances),
        )
        return Reading(
            index=math.fsum(term.loading * distance for term, distance in distances.items()),
            sensors=tuple(sorted({sensor_label(source.kind, source.side, source.place) for source in used})),
            notes=tuple(dict.fromkeys(notes)),
        )

    def _notes(self, visit: Visit) -> Iterator[str]:
        if self.simulated and not all(results.simulated for results in visit):
            yield "The index was fitted on simulated recordings, so it says nothing about this real one."
        for each in (term.input for term in self.terms):
            used = [source for source, _ in each.usable(visit)]
            for source in each.sources(visit):
                if source not in used:
                    yield f"{source.name} lacks a usable value and is left out."
                elif source.verdict == "warn":
                    yield f"{source.name} has a quality warning."
            if len(used) > 1:
                names = " and ".join(sorted({sensor_label(one.kind, one.side, one.place) for one in used}))
                yield f"{len(used)} signals of the {names} are averaged."

    def to_json(self) -> dict[str, Any]:
        """Every key is part of the stored format: a change raises FORMAT_VERSION, and earlier ones stay readable."""
        return {
            "format_version": FORMAT_VERSION,
            "feature_version": self.feature_version,
            "inputs_version": self.inputs_version,
            "task": str(self.task),
            "simulated": self.simulated,
            "n_subjects": self.n_subjects,
            "n_visits": self.n_visits,
            "explained_variance": self.explained_variance,
            "features": [term_to_json(term) for term in self.terms],
            "warnings": [asdict(caution) for caution in self.warnings],
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "MotorIndex":
        try:
            if data["format_version"] > FORMAT_VERSION:
                raise UnreadableModelError("The index was stored by a later release of emgweb; upgrade to use it.")
            return cls(
                task=Task(data["task"]),
                terms=tuple(map(term_from_json, data["features"])),
                explained_variance=data["explained_variance"],
                n_subjects=data["n_subjects"],
                n_visits=data["n_visits"],
                simulated=data["simulated"],
                warnings=tuple(Caution(**each) for each in data["warnings"]),
                feature_version=data["feature_version"],
                inputs_version=data.get("inputs_version", 1),
            )
        except UnreadableModelError:
            raise
        except (KeyError, TypeError, ValueError) as error:
            raise UnreadableModelError("The stored motor index is damaged; restore it or fit it again.") from error


def _far(distances: Mapping[Term, float]) -> Iterator[str]:
    """A note and no refusal, as a large tremor lies as far from a mild cohort as an artefact does."""
    if far := [term.input.label for term, distance in distances.items() if abs(distance) > FAR_SD]:
        yield f"Over {FAR_SD} SD from the fitted visits: {'; '.join(far)}. Look at the signal for artefacts."


def _visit(session: Sequence[Case]) -> Visit:
    return [case.results for case in session]


def _chosen_task(cases: Sequence[Case], task: Task | None) -> Task:
    if task is None:
        visits = Counter(each for each, *_ in {(case.results.task, case.subject, case.session) for case in cases})
        return max(INDEX_TASKS, key=visits.__getitem__)
    if task not in INDEX_TASKS:
        raise InputError(f"There is no motor index for the task '{task}'. Choose {' or '.join(INDEX_TASKS)}.")
    return Task(task)


def _basis_cautions(index: MotorIndex) -> Iterator[Caution]:
    if index.simulated:
        yield Caution("simulated", "The index was fitted on simulated recordings. It is no clinical evidence.")
    if index.n_subjects < FEW_SUBJECTS:
        yield Caution(
            "few_subjects",
            f"The index was fitted on {index.n_subjects} of the {FEW_SUBJECTS} or more subjects that it should have; "
            "its loadings may not hold in others.",
        )
    if contrary := [term.input.label for term in index.terms if term.loading * DIRECTIONS[term.input.feature] < 0]:
        yield Caution(
            "loadings_disagree",
            f"These load against their parkinsonian direction: {'; '.join(contrary)}. A higher index may not mean "
            "more parkinsonian in this cohort.",
        )
    used = {term.input.feature for term in index.terms}
    if absent := [FEATURES[name].label for name in DIRECTIONS if name not in used]:
        yield Caution("features_missing", f"The index lacks what the cohort does not share: {'; '.join(absent)}.")


def _cohort_cautions(index: MotorIndex, cases: Sequence[Case], fitted: Sequence[Sequence[Case]]) -> Iterator[Caution]:
    if others := sum(case.results.task in INDEX_TASKS and case.results.task != index.task for case in cases):
        yield Caution(
            "tasks_mixed",
            f"The index is of {index.task.label} alone. The other posture, with {others} of the recordings, is another "
            "measurement and needs an index of its own.",
        )
    if left_out := len({(c.subject, c.session) for c in cases if c.results.task == index.task}) - len(fitted):
        yield Caution("visits_left_out", f"The fit leaves out {left_out} of the visits, for lack of a usable input.")
    setups = {(session[0].subject, index.read(_visit(session)).sensors) for session in fitted}
    if changed := sorted(subject for subject, count in Counter(subject for subject, _ in setups).items() if count > 1):
        yield Caution(
            "sides_differ",
            f"The measured side changes between the visits of {', '.join(changed)}; those values are not comparable.",
        )
