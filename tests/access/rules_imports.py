from django.core.files.uploadedfile import SimpleUploadedFile

from emgweb.imports.staging import start
from tests.access.rule import ENTERING, OTHER_SITE, SIGNED_IN, Rule

SENDER = frozenset({"manager"})
ANY_SITE = ENTERING | OTHER_SITE


def subjects(world):
    return {"subjects": SimpleUploadedFile("subjects.csv", f"subject,site\nlisted,{world.site.name}".encode())}


RULES = [
    Rule("imports", "study", get=ANY_SITE, post=ANY_SITE, data=subjects),
    Rule("import", "sent", get=SENDER, post=SENDER, data=subjects),
    *(Rule(f"import-{action}", "sent", post=SENDER) for action in ("confirm", "discard")),
    Rule(
        "api:import-list",
        get=SIGNED_IN,
        post=ANY_SITE,
        data=lambda w: {"study": w.study.pk, **subjects(w)},
        multipart=True,
    ),
    Rule("api:import-detail", "sent", get=SENDER),
    *(Rule(f"api:import-{action}", "sent", post=SENDER) for action in ("check", "confirm", "discard")),
]


def populate(world):
    world.sent = start(world.study, by=world.users["manager"], **subjects(world))
