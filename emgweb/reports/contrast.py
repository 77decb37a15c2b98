"""The question that a comparison answers, and the recordings that bear on it."""

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet

from analysis.scoring.cohort.cases import CONTROL
from analysis.sensors import SENSOR_KINDS
from emgweb.base.person import Person
from emgweb.jobs.models import Status
from emgweb.recordings.flat_features import FeatureKey
from emgweb.recordings.models import Analysis, Recording
from emgweb.reports.summary import group_order
from emgweb.studies.access import require_unblinded, visible
from emgweb.studies.models import MedicationState, OwnTask, Site, Study, Subject

FACTORS = ("group", "site")
STATES = [(state.value, state.label) for state in (MedicationState.OFF, MedicationState.ON, MedicationState.NONE)]
SUBJECT = "recording__session__subject"
POOLED = "*"
"""In a feature's key, in the place of a side or a muscle."""


class Entry(NamedTuple):
    """One analysed recording. Its fields are all that a comparison depends on."""

    analysis: UUID
    subject: UUID
    group: str
    site: UUID
    session: UUID
    medication_state: str
    verdict: str
    simulated: bool
    sha256: str
    own_task: UUID | None
    sex: str
    birth_year: int | None
    placed_at: datetime | None

    def level(self, factor: str) -> str:
        return self.group if factor == "group" else str(self.site)


@dataclass(frozen=True, kw_only=True)
class Contrast:
    study: Study
    user: Person
    task: str
    own_task: OwnTask | None = None
    """Keeps to this one of the study's own tasks. Without it, all that are based on `task` count as `task`."""
    by: str
    first: str
    """A group's name or a site's id, like `second`."""
    second: str
    within: str = ""
    """The one site in which groups are compared, or the one group in which sites are."""
    medication_state: str = ""
    pool_sides: bool = False
    pool_muscles: bool = False

    @property
    def other_factor(self) -> str:
        return "site" if self.by == "group" else "group"

    def pooled_key(self, text: str) -> str:
        """The key under which a recording's feature is compared."""
        key = FeatureKey.parse(text)
        # Without a side, a pair or the body spans both sides, which is another measure than that of either.
        if self.pool_sides and (key.side or key.kind in SENSOR_KINDS):
            key = key._replace(side=POOLED)
        if self.pool_muscles and key.kind == "emg":
            key = key._replace(place=POOLED)
        return str(key)

    def check(self) -> None:
        known = levels(self.study, self.user)
        for field, factor in (("first", self.by), ("second", self.by), ("within", self.other_factor)):
            if (value := getattr(self, field)) and value not in known[factor]:
                raise ValidationError({field: f"You have no such {factor} in this study."})
        if self.own_task and (self.own_task.study_id, self.own_task.base) != (self.study.pk, self.task):
            raise ValidationError({"own_task": f"Choose one of this study’s tasks that is based on {self.task}."})
        if self.first == self.second:
            raise ValidationError({"second": f"Choose two different {self.by}s."})

    def analyses(self) -> QuerySet[Analysis]:
        rows = visible(Analysis, self.user).filter(
            status=Status.DONE,
            current_for__task=self.task,
            **{f"{SUBJECT}__site__study": self.study, f"{SUBJECT}__{self.by}__in": (self.first, self.second)},
        )
        if self.own_task:
            rows = rows.filter(recording__own_task=self.own_task)
        if self.within:
            rows = rows.filter(**{f"{SUBJECT}__{self.other_factor}": self.within})
        if self.medication_state:
            # As in training: controls are neither OFF nor ON.
            in_state = Q(recording__session__medication_state=self.medication_state)
            rows = rows.filter(in_state | Q(**{f"{SUBJECT}__group": CONTROL}))
        return rows

    def entries(self) -> list[Entry]:
        rows = self.analyses().order_by("pk")
        whose = (SUBJECT, f"{SUBJECT}__group", f"{SUBJECT}__site")
        visit = ("recording__session", "recording__session__medication_state")
        what = ("verdict", "simulated", "recording__sha256", "recording__own_task")
        traits = (f"{SUBJECT}__sex", f"{SUBJECT}__birth_year", "recording__session__placed_at")
        return [Entry(*row) for row in rows.values_list("pk", *whose, *visit, *what, *traits)]


def levels(study: Study, user: Person) -> dict[str, dict[str, str]]:
    """For each factor, the names of what the user can compare, by their keys. Blinded staff compare nothing."""
    require_unblinded(user, study)
    groups = visible(Subject, user).filter(site__study=study).order_by().values_list("group", flat=True).distinct()
    return {
        "group": {group: group for group in sorted(groups, key=group_order)},
        "site": {str(site.pk): site.name for site in visible(Site, user).filter(study=study)},
    }


def comparable_tasks(study: Study, user: Person) -> set[str]:
    """By their keys. A recording of a study's own task counts for that task and for its base."""
    done = visible(Recording, user).filter(session_site__study=study, analysis__status=Status.DONE)
    return {str(key) for keys in done.order_by().values_list("task", "own_task").distinct() for key in keys if key}
