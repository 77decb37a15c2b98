"""What is wrong with an answer, given the rule."""

from emgweb.base.record import Record
from tests.access.rule import STUDY


def admits(rule, method, actor):
    allowed = getattr(rule, method)
    if actor != "read_only":
        return actor in allowed
    return method == "get" and "manager" in allowed if rule.name.startswith("api:") else "stranger" in allowed


def wrong_admission(rule, method, answer):
    complains = method != "get" and not rule.data and answer.status in (400, 409)
    if answer.wants_sign_in or (answer.status >= 400 and not complains):
        yield "should be let in"


def wrong_refusal(rule, actor, answer, records):
    if actor == "stranger" or (actor == "read_only" and not rule.name.startswith("api:")):
        if not (answer.wants_sign_in or answer.status == 404):
            yield "should be asked to sign in"
    elif any(_foreign(record, actor) for record in records):
        if answer.status != 404:
            yield "should not learn that the record exists"
    elif answer.status not in (403, 404):
        # A body that names another's record is told that there is none.
        unknown_id = answer.status == 400 and "none with this id" in answer.body
        if not unknown_id:
            yield "should be refused"


def leaks(world, actor, answer):
    """Names and ids that the asker neither sent nor may know."""
    secrets = []
    if _foreign(world.site, actor):
        records = (world.site, world.subject, world.session, world.dose, world.recording, world.analysis, world.montage)
        secrets += [world.site.name, world.subject.code, *(str(each.pk) for each in records)]
    if _foreign(world.study, actor):
        secrets += [world.study.name, *(str(each.pk) for each in (world.study, world.model, world.basis))]
        secrets += [world.own_task.name, str(world.own_task.pk)]
    return [f"is told {each}" for each in secrets if each in answer.body and each not in answer.sent]


def _foreign(record, actor):
    if not isinstance(record, Record) or actor == "read_only":
        return False
    return actor not in STUDY or (actor == "other_site" and record.site_lookup is not None)
