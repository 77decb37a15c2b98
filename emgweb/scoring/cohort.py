"""The recordings that an investigator picks for training, and how many subjects they come to."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import or_
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet

from analysis.quality.codes import FINDING_LABELS, finding_codes
from analysis.results import SHARED_VERSION, Results
from analysis.scoring import Case
from analysis.scoring.cohort.cases import CONTROL, MIN_SUBJECTS, Groups, task_names
from analysis.scoring.recipes import RECIPES, recipe_for
from analysis.tasks import Task
from emgweb.recordings.models import Recording
from emgweb.recordings.usable import usable
from emgweb.scoring.cases import case_of, current_analyses
from emgweb.scoring.suitability import reads_any, what_would_suit, why_unsuited
from emgweb.studies.models import Site, Study, Subject
from emgweb.studies.protocol import examinations_among, examinations_of, protocol_of

_SAMPLED = 20
"""The subjects of each group and task that are read to tell whether a recipe suits, and the recordings of each."""


@dataclass(frozen=True, kw_only=True)
class Tally:
    """The subjects of each group who have, in one session, a usable recording of each of these tasks."""

    tasks: tuple[Task, ...]
    groups: Groups
    positive: int
    control: int
    """Of the comparator, whichever group that is."""

    @property
    def shortfall(self) -> str | None:
        counts = {self.groups.positive: self.positive, self.groups.negative: self.control}
        short = [f"{MIN_SUBJECTS - n} more in '{group}'" for group, n in counts.items() if n < MIN_SUBJECTS]
        if not short:
            return None
        return (
            f"Training needs {MIN_SUBJECTS} subjects in each group with usable recordings of "
            f"{task_names(self.tasks)}; add {' and '.join(short)}."
        )


@dataclass(frozen=True, kw_only=True)
class Cohort:
    study: Study
    recipe: str
    positive: str
    negative: str
    tasks: tuple[Task, ...]
    sites: tuple[Site, ...]
    medication_state: str
    """Of the positive group only: controls are neither OFF nor ON."""
    excluded_subjects: tuple[Subject, ...]
    excluded_findings: tuple[str, ...]

    def recordings(self) -> QuerySet[Recording]:
        """Also those that training will leave out, so that its report accounts for them."""
        patients = Q(session__subject__group=self.positive)
        if self.medication_state:
            patients &= Q(session__medication_state=self.medication_state)
        rows = Recording.objects.filter(session_site__study=self.study, task__in=self.tasks, split_at=None)
        rows = rows.filter(patients | Q(session__subject__group=self.negative))
        if self.sites:
            rows = rows.filter(session_site__in=self.sites)
        return rows.exclude(session__subject__in=self.excluded_subjects)

    def unwanted(self, results: Results) -> list[str]:
        """The findings for which the recording is left out."""
        return [code for code in self.excluded_findings if code in finding_codes(results)]

    def tallies(self) -> list[Tally]:
        """Upper bounds: training may yet find that a recording lacks most features, or is a copy of another."""
        held: dict[tuple[str, UUID, UUID], set[str]] = defaultdict(set)
        for _, group, subject, session, task in self._usable:
            held[group, subject, session].add(task)

        def tally(tasks: tuple[Task, ...]) -> Tally:
            subjects = {(group, subject) for (group, subject, _), has in held.items() if has.issuperset(tasks)}
            counts = Counter(group for group, _ in subjects)
            groups = Groups(self.positive, self.negative)
            return Tally(tasks=tasks, groups=groups, positive=counts[self.positive], control=counts[self.negative])

        joins_tasks = RECIPES[recipe_for(self.recipe, self.tasks, self.negative)].joins_tasks
        return [tally(self.tasks)] if joins_tasks else [tally((task,)) for task in self.tasks]

    def unsuited(self) -> str | None:
        """Why the recipe cannot learn from these recordings, and which could."""
        cases = self._cases(most=_SAMPLED)
        why = why_unsuited(self.recipe, self.tasks, cases, self.negative)
        if why and len(cases) < len(self._usable) and reads_any(self.recipe, self.tasks, cases):
            # The sample may have caught the few that lack a sensor, so only the whole cohort can refuse.
            why = why_unsuited(self.recipe, self.tasks, self._cases(most=len(self._usable)), self.negative)
        return why and f"{why} {what_would_suit(self.tasks, cases, self.negative)}"

    @cached_property
    def with_findings(self) -> set[UUID]:
        """The analyses that would be usable but for `excluded_findings`."""
        if not self.excluded_findings:
            return set()
        # Only results whose text holds a code are read.
        named = reduce(or_, (Q(analysis__results__icontains=f'"{code}"') for code in self.excluded_findings))
        rows = self._measured().filter(named).values_list("analysis", "analysis__results")
        return {pk for pk, results in rows.iterator(200) if results and self.unwanted(Results.from_json(results))}

    def _measured(self) -> QuerySet[Recording]:
        return self.recordings().filter(usable("analysis"), analysis__feature_version=SHARED_VERSION)

    @cached_property
    def _usable(self) -> list[tuple[Any, ...]]:
        """Each one's analysis, group, subject, session and task. In the order of their ids, which is random."""
        rows = self._measured().order_by("pk")
        held = rows.values_list("analysis", "session__subject__group", "session__subject", "session", "task")
        return [row for row in held if row[0] not in self.with_findings]

    def _cases(self, *, most: int) -> list[Case]:
        """Of each group and task, at most so many subjects, with at most so many recordings each."""
        chosen: dict[tuple[str, str], dict[UUID, list[UUID]]] = defaultdict(dict)
        for analysis, group, subject, _, task in self._usable:
            if subject in chosen[group, task] or len(chosen[group, task]) < most:
                chosen[group, task].setdefault(subject, []).append(analysis)
        ids = [pk for subjects in chosen.values() for own in subjects.values() for pk in own[:most]]
        rows = current_analyses(self.study, self.tasks).defer("features", "layout")
        return [case_of(each) for each in rows.in_bulk(ids).values()]


def choose_cohort(
    study: Study,
    *,
    recipe: str = "auto",
    positive: str = "pd",
    negative: str = CONTROL,
    tasks: Sequence[str] = (),
    sites: Iterable[Site] = (),
    medication_state: str = "",
    excluded_subjects: Iterable[Subject] = (),
    excluded_findings: Iterable[str] = (),
) -> Cohort:
    """`tasks` may be left out where the study has recordings of one task or examination. No `sites` means all."""
    sites, excluded_subjects, findings = tuple(sites), tuple(excluded_subjects), set(excluded_findings)
    if recipe not in RECIPES:
        raise ValidationError({"recipe": f"Choose one of {', '.join(RECIPES)}."})
    groups = _checked(Groups(positive.lower(), negative.lower()))
    if not findings.issubset(FINDING_LABELS):
        raise ValidationError({"excluded_findings": f"Choose from {', '.join(FINDING_LABELS)}."})
    own = set(study.sites.values_list("pk", flat=True))
    if not own.issuperset(site.pk for site in sites):
        raise ValidationError({"sites": "One of these sites belongs to another study."})
    if not own.issuperset(subject.site_id for subject in excluded_subjects):
        raise ValidationError({"excluded_subjects": "One of these subjects belongs to another study."})
    cohort = Cohort(
        study=study,
        recipe=recipe,
        positive=groups.positive,
        negative=groups.negative,
        tasks=tuple(task for task in Task if task in tasks) or _implied_tasks(study),
        sites=sites,
        medication_state=medication_state,
        excluded_subjects=excluded_subjects,
        excluded_findings=tuple(code for code in FINDING_LABELS if code in findings),
    )
    if not set(cohort.tasks).issubset(RECIPES[recipe].tasks):
        raise ValidationError({"recipe": str(cohort.unsuited())})
    return cohort


def _checked(groups: Groups) -> Groups:
    if groups.positive == CONTROL:
        raise ValidationError({"positive": "Name the patients' group, such as pd. Controls can be its comparator."})
    if groups.negative == groups.positive:
        raise ValidationError({"negative": f"'{groups.positive}' cannot be told from itself. Choose another group."})
    if groups.negative == "unknown":
        raise ValidationError({"negative": "Subjects whose group is not known cannot be a comparator."})
    return groups


def analysed_tasks(study: Study) -> tuple[Task, ...]:
    held = set(current_analyses(study, Task).order_by().values_list("recording__task", flat=True).distinct())
    return tuple(task for task in Task if task in held)


def _implied_tasks(study: Study) -> tuple[Task, ...]:
    """The only task, or the examination that is all that was analysed or else is the protocol's."""
    tasks = analysed_tasks(study)
    if len(tasks) == 1:
        return tasks
    expected = examinations_of(protocol_of(study))
    match [each for each in examinations_among(tasks) if len(each.tasks) == len(tasks) or each in expected]:
        case [examination]:
            return tuple(task for task in tasks if task in examination.tasks)
    held = f"recordings of {', '.join(tasks)}. Name the tasks to train on" if tasks else "no analysed recording yet"
    raise ValidationError({"tasks": f"The study has {held}."})
