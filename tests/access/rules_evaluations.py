from emgweb.evaluations.requesting import request_evaluation
from emgweb.studies.models import Session
from tests.access.rule import ALL_SITES, BLINDED, LEADS, SIGNED_IN, STUDY, Rule
from tests.clinic import run_jobs

RATING = {"target": "updrs_iii", "groups": ["pd", "control"]}
RULES = [
    Rule("evaluations", "study", get=STUDY - BLINDED),
    Rule("validation-add", "study", get=LEADS, post=LEADS),
    Rule(
        "rating-evaluation-add", "study", get=LEADS, post=LEADS, data=lambda w: RATING | {"seed": 0, "permutations": 0}
    ),
    Rule("evaluation", "evaluation", get=STUDY - BLINDED),
    Rule("evaluation-figure", "evaluation", get=ALL_SITES),
    Rule("api:evaluation-list", get=SIGNED_IN, post=LEADS, data=lambda w: RATING | {"study": w.study.pk}),
    Rule("api:evaluation-detail", "evaluation", get=STUDY - BLINDED),
    Rule("api:evaluation-entries", "evaluation", get=ALL_SITES),
]


def populate(world):
    for number, pk in enumerate(
        Session.objects.filter(subject__code__startswith="cohort").values_list("pk", flat=True)
    ):
        Session.objects.filter(pk=pk).update(updrs_iii=number)
    world.evaluation = request_evaluation(world.study, by=None, **RATING)
    run_jobs()
    assert world.evaluation.entries.filter(subject=world.subject, outcome="left_out").exists()
