from emgweb.exports.requesting import request_export
from tests.access.rule import LEADS, SIGNED_IN, Rule

RULES = [
    Rule("exports", "study", get=LEADS, post=LEADS, data=lambda w: {"format": "csv", "deidentified": "yes"}),
    Rule("export-file", "export", get=LEADS),
    Rule("api:export-list", get=SIGNED_IN, post=LEADS, data=lambda w: {"study": w.study.pk, "format": "csv"}),
    Rule("api:export-detail", "export", get=LEADS),
    Rule("api:export-file", "export", get=LEADS),
]


def populate(world):
    world.export = request_export(world.study, format="csv", deidentified=False, by=None)
