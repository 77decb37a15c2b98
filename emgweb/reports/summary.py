"""Enrolment and quality at each site that a user may see."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from hashlib import sha256
from uuid import UUID

from django.core.cache import cache
from django.db.models import Count
from django.utils import timezone

from emgweb.base.person import Person
from emgweb.jobs.models import Status
from emgweb.recordings.models import Recording
from emgweb.studies.access import is_blinded, visible
from emgweb.studies.models import Session, Site, Study, Subject

KEPT_S = 60
KEPT_FROM_ROWS = 5000
"""A smaller study is quick to count, so its figures are never old."""
_OUTCOMES = {"pass": "passed", "warn": "warned", "fail": "unusable", "failed": "failed", "needs_input": "needs_input"}


@dataclass(frozen=True, kw_only=True)
class Quality:
    """Recordings by the outcome of their latest analysis."""

    passed: int = 0
    warned: int = 0
    unusable: int = 0
    failed: int = 0
    needs_input: int = 0
    pending: int = 0

    @property
    def usable_share(self) -> float | None:
        judged = self.passed + self.warned + self.unusable + self.failed
        return (self.passed + self.warned) / judged if judged else None


@dataclass(frozen=True, kw_only=True)
class Counts:
    subjects: int
    groups: dict[str, int]
    """Empty for blinded staff."""
    sessions: int
    quality: Quality

    @property
    def by_group(self) -> list[tuple[str, int]]:
        """For templates, to which a group named `items` would hide the dictionary's own."""
        return list(self.groups.items())

    @property
    def recordings(self) -> int:
        return sum(vars(self.quality).values())


@dataclass(frozen=True, kw_only=True)
class SiteCounts(Counts):
    id: UUID
    name: str


@dataclass(frozen=True, kw_only=True)
class Summary:
    counted_at: datetime
    sites: tuple[SiteCounts, ...]
    total: Counts


def summarize(study: Study, user: Person) -> Summary:
    sites = list(visible(Site, user).filter(study=study))
    # The sites are looked up on every call and are the key, so figures never pass from one scope to another.
    key = "summary:" + sha256(repr([(site.pk, site.name) for site in sites]).encode()).hexdigest()
    summary: Summary | None = cache.get(key)
    if summary is None:
        summary = _count(sites)
        if summary.total.subjects + summary.total.recordings >= KEPT_FROM_ROWS:
            cache.set(key, summary, KEPT_S)
    return _without_groups(summary) if is_blinded(user, study) else summary


def _without_groups(summary: Summary) -> Summary:
    sites = tuple(replace(site, groups={}) for site in summary.sites)
    return replace(summary, sites=sites, total=replace(summary.total, groups={}))


def _count(sites: Sequence[Site]) -> Summary:
    counted_at = timezone.now()
    groups: dict[UUID, Counter[str]] = defaultdict(Counter)
    for site, group, n in Subject.objects.filter(site__in=sites).values_list("site", "group").annotate(Count("pk")):
        groups[site][group] = n
    visits = Session.objects.filter(subject__site__in=sites)
    sessions = dict(visits.values_list("subject__site").annotate(Count("pk")))
    outcomes: dict[UUID, Counter[str]] = defaultdict(Counter)
    recordings = Recording.objects.filter(session_site__in=sites, split_at=None)
    by_outcome = recordings.values_list("session_site", "analysis__status", "analysis__verdict")
    for site, status, verdict, n in by_outcome.annotate(Count("pk")):
        outcomes[site][_OUTCOMES.get(verdict if status == Status.DONE else status, "pending")] += n

    everyone = sum(groups.values(), Counter[str]())
    names = sorted(everyone, key=group_order)
    return Summary(
        counted_at=counted_at,
        sites=tuple(
            SiteCounts(
                id=site.pk,
                name=site.name,
                subjects=groups[site.pk].total(),
                groups={name: groups[site.pk][name] for name in names},
                sessions=sessions.get(site.pk, 0),
                quality=Quality(**outcomes[site.pk]),
            )
            for site in sites
        ),
        total=Counts(
            subjects=everyone.total(),
            groups={name: everyone[name] for name in names},
            sessions=sum(sessions.values()),
            quality=Quality(**sum(outcomes.values(), Counter[str]())),
        ),
    )


def group_order(group: str) -> tuple[int, str]:
    return {"pd": 0, "control": 1, "unknown": 3}.get(group, 2), group
