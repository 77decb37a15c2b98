from emgweb.audit.models import Event
from emgweb.audit.trail import record_on
from tests.access.rule import ALL_SITES, ENTERING, LEADS, MANAGERS, SIGNED_IN, Rule


def populate(world):
    record_on(world.subject, "changed", by=None, changes={"group": ["unknown", world.subject.group]})
    world.event = Event.objects.filter(record_id=world.subject.pk).first()
    world.empty_session = world.subject.sessions.create(label="Started by mistake")


def confirmation(world):
    return {"confirmation": world.subject.code}


def reason(_):
    return {"reason": "A typing error"}


RULES = [
    Rule("audit", "study", get=ALL_SITES),
    Rule("audit-export", "study", get=ALL_SITES),
    Rule("session-lock", "session", post=LEADS),
    Rule("session-unlock", "session", get=LEADS, post=LEADS, data=reason),
    Rule("subject-withdraw", "subject", get=MANAGERS, post=MANAGERS, data=confirmation),
    Rule("recording-remove", "recording", get=LEADS, post=LEADS, data=reason),
    Rule("session-remove", "empty_session", get=ENTERING, post=ENTERING),
    Rule("dose-remove", "dose", get=ENTERING, post=ENTERING),
    Rule("api:recording-remove", "recording", post=LEADS, data=reason),
    Rule("api:audit-event-list", get=SIGNED_IN),
    Rule("api:audit-event-export", get=SIGNED_IN),
    Rule("api:audit-event-detail", "event", get=ALL_SITES),
    Rule("api:session-lock", "session", post=LEADS),
    Rule("api:session-unlock", "session", post=LEADS, data=reason),
    Rule("api:subject-withdraw", "subject", post=MANAGERS, data=confirmation),
]
