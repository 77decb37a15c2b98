"""Who may see and change what. Pages and API read only through `visible`; whatever no rule grants is denied."""

from enum import Enum
from typing import TypeVar
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.db.models.functions import Coalesce
from django.utils import timezone

from emgweb.base.person import Person
from emgweb.base.record import Record
from emgweb.studies.models import Membership, Role, Site, Study

R = TypeVar("R", bound=Record)
BLINDED = "This study is blinded: site staff see neither groups nor scores."


class Right(Enum):
    """Something a member may do, and the roles that may."""

    READ = frozenset(Role)
    ENTER_DATA = frozenset({Role.MANAGER, Role.INVESTIGATOR, Role.STAFF})
    AUDIT = frozenset({Role.MANAGER, Role.INVESTIGATOR, Role.MONITOR})
    TRAIN = frozenset({Role.MANAGER, Role.INVESTIGATOR})
    EXPORT = TRAIN
    MANAGE = frozenset({Role.MANAGER})


def current_memberships(user: Person) -> QuerySet[Membership]:
    return Membership.objects.filter(Q(ends_at=None) | Q(ends_at__gt=timezone.now()), user=user.pk)


def visible(model: type[R], user: Person, right: Right = Right.READ) -> QuerySet[R]:
    """The rows on which the user has the right."""
    rows = model._default_manager.all()
    if not user.is_active:
        return rows.none()
    if user.is_superuser:
        return rows
    memberships = current_memberships(user).filter(role__in=right.value)
    if model.unblinds or Role.STAFF not in right.value:
        memberships = memberships.exclude(study__in=blinded_studies(user))
    if model.site_lookup:
        # A membership's one site, or else each of its study's. Fetched first: behind a subquery, PostgreSQL cannot
        # tell a large study's share of the rows from a small site's, and plans the large one badly.
        sites = set(memberships.values_list(Coalesce("site", "study__sites"), flat=True))
        return rows.filter(**{f"{model.site_lookup}__in": sites})
    if model.study_lookup:
        return rows.filter(**{f"{model.study_lookup}__in": memberships.values("study")})
    return rows.none()


def of_study(rows: QuerySet[R], study: Study | UUID) -> QuerySet[R]:
    """Narrows a site's kind of rows. By the sites' ids, since a join to them doubles the time of counting many."""
    sites = set(Site.objects.filter(study=study).order_by().values_list("pk", flat=True))
    return rows.filter(**{f"{rows.model.site_lookup}__in": sites})


def may(user: Person, right: Right, record: Record) -> bool:
    return visible(type(record), user, right).filter(pk=record.pk).exists()


def require(user: Person, right: Right, record: Record) -> None:
    if not may(user, right, record):
        raise PermissionDenied("Your role in this study does not allow this.")


def rights_in(user: Person, study: Study) -> set[Right]:
    """Those that the user has at one site or more."""
    roles = set(
        Role if user.is_superuser else current_memberships(user).filter(study=study).values_list("role", flat=True)
    )
    if is_blinded(user, study):
        roles = {Role.STAFF}
    return {right for right in Right if user.is_active and roles & right.value}


def sees_all_sites(user: Person, study: Study) -> bool:
    """It takes this to read what spans all sites and names their subjects, such as a model's report."""
    return user.is_active and (user.is_superuser or current_memberships(user).filter(study=study, site=None).exists())


def require_all_sites(user: Person, study: Study) -> None:
    if not sees_all_sites(user, study):
        raise PermissionDenied("This spans all of the study's sites, and you see only some.")


def blinded_studies(user: Person) -> QuerySet[Study]:
    """Those whose groups and scores are hidden from the user.

    Staff who also monitor another site stay blinded throughout. Only another role that spans the study lifts it.
    """
    if user.is_superuser:
        return Study.objects.none()
    own = current_memberships(user)
    as_staff, lifted = own.filter(role=Role.STAFF), own.filter(site=None).exclude(role=Role.STAFF)
    return Study.objects.filter(blinded=True, pk__in=as_staff.values("study")).exclude(pk__in=lifted.values("study"))


def is_blinded(user: Person, study: Study) -> bool:
    return study.blinded and blinded_studies(user).filter(pk=study.pk).exists()


def require_unblinded(user: Person, study: Study) -> None:
    if is_blinded(user, study):
        raise PermissionDenied(BLINDED)
