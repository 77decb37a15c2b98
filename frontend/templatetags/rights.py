from django import template

from emgweb.base.person import Person
from emgweb.base.record import Record
from emgweb.studies.access import Right, may
from emgweb.studies.locking import LOCK
from emgweb.workflows.removal import may_remove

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
