"""The recordings that an investigator picks for training, and how many subjects they come to."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet

from analysis.results import SHARED_VERSION
from analysis.scoring.cohort.cases import CONTROL, MIN_SUBJECTS, task_names
from analysis.scoring.recipes import RECIPES, recipe_for
from analysis.tasks import Task
from emgweb.recordings.models import Analysis
from emgweb.recordings.usable import usable
from emgweb.scoring.cases import current_analyses
from emgweb.studies.models import Site, Study, Subject
from emgweb.studies.protocol import examinations_among, examinations_of, protocol_of

_SUBJECT = "recording__session__subject"


@dataclass(frozen=True, kw_only=True)
class Tally:
    """The subjects of each group who have, in one session, a usable recording of each of these tasks."""

    tasks: tuple[Task, ...]
    group: str
    positive: int
    control: int

    @property
    def shortfall(self) -> str | None:
        counts = {self.group: self.positive, CONTROL: self.control}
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
    tasks: tuple[Task, ...]
    sites: tuple[Site, ...]
    medication_state: str
    """Of the patients only: controls are neither OFF nor ON."""
    excluded_subjects: tuple[Subject, ...]

    def analyses(self) -> QuerySet[Analysis]:
        """Also those that training will leave out for their quality, so that its report accounts for them."""
        patients = Q(**{f"{_SUBJECT}__group": self.positive})
        if self.medication_state:
            patients &= Q(recording__session__medication_state=self.medication_state)
        rows = current_analyses(self.study, self.tasks).filter(patients | Q(**{f"{_SUBJECT}__group": CONTROL}))
        if self.sites:
            rows = rows.filter(**{f"{_SUBJECT}__site__in": self.sites})
        return rows.exclude(**{f"{_SUBJECT}__in": self.excluded_subjects})

    def tallies(self) -> list[Tally]:
        """Upper bounds: training may yet find that a recording lacks most features, or is a copy of another."""
        rows = self.analyses().filter(usable()).filter(feature_version=SHARED_VERSION)
        held: dict[tuple[str, UUID, UUID], set[str]] = defaultdict(set)
        for group, subject, session, task in rows.values_list(
            f"{_SUBJECT}__group", _SUBJECT, "recording__session", "recording__task"
        ):
            held[group, subject, session].add(task)

        def tally(tasks: tuple[Task, ...]) -> Tally:
            subjects = {(group, subject) for (group, subject, _), has in held.items() if has.issuperset(tasks)}
            counts = Counter(group for group, _ in subjects)
            return Tally(tasks=tasks, group=self.positive, positive=counts[self.positive], control=counts[CONTROL])

        joins_tasks = RECIPES[recipe_for(self.recipe, self.tasks)].joins_tasks
        return [tally(self.tasks)] if joins_tasks else [tally((task,)) for task in self.tasks]


def choose_cohort(
    study: Study,
    *,
    recipe: str = "auto",
    positive: str = "pd",
    tasks: Sequence[str] = (),
    sites: Iterable[Site] = (),
    medication_state: str = "",
    excluded_subjects: Iterable[Subject] = (),
) -> Cohort:
    """`tasks` may be left out where the study has recordings of one task or examination. No `sites` means all."""
    sites, excluded_subjects = tuple(sites), tuple(excluded_subjects)
    if recipe not in RECIPES:
        raise ValidationError({"recipe": f"Choose one of {', '.join(RECIPES)}."})
    if positive.lower() == CONTROL:
        raise ValidationError({"positive": "Name the patients' group, such as pd. It is told from the controls."})
    own = set(study.sites.values_list("pk", flat=True))
    if not own.issuperset(site.pk for site in sites):
        raise ValidationError({"sites": "One of these sites belongs to another study."})
    if not own.issuperset(subject.site_id for subject in excluded_subjects):
        raise ValidationError({"excluded_subjects": "One of these subjects belongs to another study."})
    chosen = tuple(task for task in Task if task in tasks) or _implied_tasks(study)
    if not set(chosen).issubset(suited := RECIPES[recipe].tasks):
        raise ValidationError(
            {"recipe": f"{recipe} works only on {task_names(suited)}. Choose another recipe or task."}
        )
    return Cohort(
        study=study,
        recipe=recipe,
        positive=positive.lower(),
        tasks=chosen,
        sites=sites,
        medication_state=medication_state,
        excluded_subjects=excluded_subjects,
    )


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
