from django import template

from emgweb.audit.removal import may_remove
from emgweb.studies.access import Person, Right, may
from emgweb.studies.locking import LOCK
from emgweb.studies.models import Record

register = template.Library()
register.filter(may_remove)


@register.filter
def may_lock(user: Person, record: Record) -> bool:
    return may(user, LOCK, record)


@register.filter
def may_audit(user: Person, record: Record) -> bool:
    return may(user, Right.AUDIT, record)


@register.filter
def may_manage(user: Person, record: Record) -> bool:
    return may(user, Right.MANAGE, record)
