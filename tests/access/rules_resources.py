"""The API's studies, visits, recordings and models."""

from django.core.files.base import ContentFile

from tests.access.rule import (
    ADMINISTRATOR,
    ANYONE,
    BLINDED,
    ENTERING,
    LEADS,
    MANAGERS,
    NOBODY,
    SIGNED_IN,
    SITE,
    STUDY,
    Rule,
)
from tests.access.rules_pages import COMPARISONS


def resource(name, *, creating, editing, data, deleting=NOBODY, **listing):
    changing = {"put": editing, "patch": editing, "delete": deleting}
    return (
        Rule(f"api:{name}-list", get=SIGNED_IN, post=creating, data=data, **listing),
        Rule(f"api:{name}-detail", name, get=STUDY if name == "study" else SITE, data=data, **changing),
    )


def visit(world):
    return {"subject": world.subject.pk}


def training(world):
    return {"study": world.study.pk, "tasks": ["rest"]}


RULES = [
    *(Rule(name, get=ANYONE) for name in ("api:schema", "api:docs")),
    *resource("study", creating=ADMINISTRATOR, editing=MANAGERS, data=lambda _: {"name": "New", "blinded": False}),
    Rule("api:study-overview-summary", "study", get=STUDY),
    Rule("api:study-overview-comparison", "study", get=STUDY - BLINDED, queries=COMPARISONS),
    *resource(
        "site",
        creating=MANAGERS,
        editing=MANAGERS,
        data=lambda world: {"study": world.study.pk, "name": "New", "time_zone": "UTC"},
    ),
    *resource(
        "subject",
        creating=ENTERING,
        editing=ENTERING,
        data=lambda world: {"site": world.site.pk, "code": "new"},
        queries=("", "group=pd", "group=control", "group=unknown"),
    ),
    *(Rule(f"api:subject-{name}", "subject", get=SITE) for name in ("timeline", "medication-response", "running-sd")),
    Rule("api:session-list", get=SIGNED_IN, post=ENTERING, data=visit),
    Rule("api:session-detail", "empty_session", get=SITE, put=ENTERING, patch=ENTERING, delete=ENTERING, data=visit),
    *(Rule(f"api:session-{name}", "session", get=SITE) for name in ("score", "scores", "motor-index")),
    *resource(
        "dose",
        creating=ENTERING,
        deleting=ENTERING,
        editing=ENTERING,
        data=lambda world: {"subject": world.subject.pk, "taken_at": "2025-01-01T08:00", "drug": "Levodopa"},
    ),
    Rule(
        "api:recording-list",
        get=SIGNED_IN,
        post=ENTERING,
        data=lambda world: {"session": world.session.pk, "task": "rest", "file": ContentFile(b"1", "new.csv")},
        multipart=True,
    ),
    Rule(
        "api:recording-detail",
        "recording",
        get=SITE,
        put=ENTERING,
        patch=ENTERING,
        data=lambda world: {"session": world.session.pk, "task": "other"},
    ),
    *(
        Rule(f"api:recording-{name}", "recording", get=SITE)
        for name in ("results", "channels", "analyses", "scores", "file")
    ),
    Rule("api:recording-analysis-results", "recording analysis", get=SITE),
    Rule("api:recording-control-ranges", "recording", get=SITE - BLINDED),
    Rule("api:montage-list", get=SIGNED_IN),
    Rule("api:montage-detail", "montage", get=SITE, delete=ENTERING),
    Rule("api:model-list", get=SIGNED_IN, post=LEADS, data=training, queries=("", "active=true")),
    Rule("api:model-cohort", post=LEADS, data=training),
    Rule("api:model-detail", "model", get=STUDY - BLINDED),
    *(Rule(f"api:model-{name}", "model", post=LEADS) for name in ("activate", "retire")),
    Rule(
        "api:motor-index-list",
        get=SIGNED_IN,
        post=LEADS,
        data=lambda world: {"study": world.study.pk, "task": "rest"},
        queries=("", "active=true"),
    ),
    Rule("api:motor-index-detail", "basis", get=STUDY - BLINDED),
    *(Rule(f"api:motor-index-{name}", "basis", post=LEADS) for name in ("activate", "retire")),
]
