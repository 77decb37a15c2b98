"""The same file in two visits, which means that one of them holds another subject's or another hour's signal."""

from collections.abc import Sequence
from uuid import UUID

from django.http import HttpRequest

from emgweb.audit.viewing import note_viewed
from emgweb.recordings.models import Recording
from emgweb.studies.access import visible
from emgweb.studies.models import Session


def twins_of(request: HttpRequest, session: Session, recordings: Sequence[Recording]) -> dict[UUID, Recording]:
    """By the id of each of this visit's recordings, the first upload of its file to another visit of the site."""
    own = {each.sha256 for each in recordings}
    same = visible(Recording, request.user).filter(session_site=session.subject.site_id, sha256__in=own)
    others = same.exclude(session=session).select_related("session__subject__site")
    first = {each.sha256: each for each in others.order_by("-created_at")}
    twins = {each.pk: first[each.sha256] for each in recordings if each.sha256 in first}
    note_viewed(request, twins.values(), listed=True)
    return twins
