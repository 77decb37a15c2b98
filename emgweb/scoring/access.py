"""A model's report spans all sites and names some of their subjects, so it is not for one site's members."""

from django.core.exceptions import PermissionDenied

from emgweb.studies.access import Person
from emgweb.studies.models import Study


def sees_all_sites(user: Person, study: Study) -> bool:
    return user.is_active and (user.is_superuser or study.memberships.filter(user=user.pk, site=None).exists())


def require_all_sites(user: Person, study: Study) -> None:
    if not sees_all_sites(user, study):
        raise PermissionDenied("This spans all of the study's sites, and you see only some.")
