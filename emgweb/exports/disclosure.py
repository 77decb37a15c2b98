"""How much an export tells. Whatever a person typed, a file named or a clock said passes through here."""

import re
import secrets
from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta
from math import floor
from uuid import UUID

from analysis.results import Source
from emgweb.studies.models import OwnTask, Session, Site, Subject

OLDEST_AGE = 89
_SHIFT_DAYS = range(366, 3653)
_GROUPS = frozenset({"pd", "control", "unknown", "als", "et", "msa", "psp", "myopathy", "neuropathy"})
_SUBSTANCES = frozenset(
    {"levodopa", "carbidopa", "benserazide", "entacapone", "opicapone", "tolcapone", "pramipexole", "ropinirole"}
    | {"rotigotine", "apomorphine", "rasagiline", "selegiline", "safinamide", "amantadine", "trihexyphenidyl"}
    | {"biperiden", "propranolol", "primidone", "placebo", "madopar", "sinemet", "stalevo"}
)


class Identified:
    """Everything as it was entered."""

    def ordered(self, subjects: Iterable[UUID]) -> list[UUID]:
        return list(subjects)

    def private(self, value: object) -> object:
        """Free text, an id, or anything else that only this level keeps."""
        return value

    def code(self, subject: Subject, participant_id: str) -> str:
        return subject.code

    def site(self, site: Site) -> str:
        return site.name

    def time_zone(self, site: Site) -> str:
        return site.time_zone

    def group(self, group: str) -> str:
        return group

    def own_task(self, task: OwnTask) -> str:
        return task.name

    def drug(self, drug: str) -> str:
        return drug

    def age(self, session: Session) -> int | None:
        return session.age

    def time(self, moment: datetime | None, subject: Subject) -> datetime | None:
        return moment.astimezone(subject.site.zone) if moment else None

    def day(self, day: date | None, subject: Subject) -> date | None:
        return day

    def source(self, source: Source) -> str:
        return source.name

    def reason(self, reason: str, source: Source) -> str:
        return reason


class Deidentified(Identified):
    """Its order and shifts are drawn anew for each export and stored nowhere, so no key leads back."""

    def __init__(self) -> None:
        self._shifts: dict[UUID, timedelta] = {}
        self._first_ages: dict[UUID, tuple[date, int]] = {}
        self._numbers: dict[str, dict[object, int]] = {}

    def ordered(self, subjects: Iterable[UUID]) -> list[UUID]:
        shuffled = list(subjects)
        secrets.SystemRandom().shuffle(shuffled)
        return shuffled

    def private(self, value: object) -> None:
        return None

    def code(self, subject: Subject, participant_id: str) -> str:
        return participant_id

    def site(self, site: Site) -> str:
        return self._numbered("site", site.pk)

    def time_zone(self, site: Site) -> str:
        return "UTC"

    def group(self, group: str) -> str:
        return group if group in _GROUPS else self._numbered("group", group)

    def own_task(self, task: OwnTask) -> str:
        return self._numbered("task", task.pk)

    def drug(self, drug: str) -> str:
        """Drugs that were told apart stay apart, as a slow-release form must from the plain one."""
        words = re.findall(r"[^\W_]+", drug.casefold())
        known = "/".join(word for word in words if word in _SUBSTANCES)
        if words and _SUBSTANCES.issuperset(words):
            return known
        return f"{self._numbered('drug', tuple(words))} {known}".strip()

    def age(self, session: Session) -> int | None:
        """Counted on from the first visit's. An age that steps each New Year would tell when that was."""
        if (age := session.age) is not None and session.day:
            first_day, first_age = self._first_ages.setdefault(session.subject_id, (session.day, age))
            age = first_age + floor((session.day - first_day).days / 365.25)
        return None if age is None else min(age, OLDEST_AGE)

    def time(self, moment: datetime | None, subject: Subject) -> datetime | None:
        # In UTC: local clocks change on other days in the shifted year, and their offset would give the season away.
        return moment.astimezone(UTC) - self._shift(subject) if moment else None

    def day(self, day: date | None, subject: Subject) -> date | None:
        return day - self._shift(subject) if day else None

    def source(self, source: Source) -> str:
        return f"{source.kind} {'+'.join(str(index + 1) for index in source.indices) or source.side or ''}".strip()

    def reason(self, reason: str, source: Source) -> str:
        """Reasons are emgweb's own sentences, but one may name its channel. A name such as `1` is left alone."""
        return reason.replace(source.name, self.source(source)) if re.search(r"[^\W\d]{3}", source.name) else reason

    def _shift(self, subject: Subject) -> timedelta:
        return self._shifts.setdefault(subject.pk, timedelta(days=secrets.choice(_SHIFT_DAYS)))

    def _numbered(self, kind: str, key: object) -> str:
        numbers = self._numbers.setdefault(kind, {})
        return f"{kind}-{numbers.setdefault(key, len(numbers) + 1)}"
