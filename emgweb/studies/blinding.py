"""Blinded staff write subjects without setting a group, and without learning one from how the write ends."""

from django.core.exceptions import PermissionDenied

from emgweb.base.person import Person
from emgweb.base.record import Record
from emgweb.studies.access import is_blinded
from emgweb.studies.models import Subject

UNKNOWN = Subject._meta.get_field("group").default
NO_GROUP = "This study is blinded, so site staff cannot give a group. Leave it out: an investigator sets it."


def refuse_group(subject: Subject, group: str, user: Person) -> None:
    """For a group that the user typed. It is never held against the stored one, or guessing would find that out."""
    if is_blinded(user, subject.site.study) and not (subject._state.adding and group == UNKNOWN):
        raise PermissionDenied(NO_GROUP)


def keep_group(record: Record, user: Person) -> None:
    """Whatever way a blinded user's write comes in, the group stays as it is."""
    if not isinstance(record, Subject):
        return
    if record._state.adding:
        refuse_group(record, record.group, user)
    elif is_blinded(user, record.site.study):
        record.group = Subject.objects.values_list("group", flat=True).get(pk=record.pk)
