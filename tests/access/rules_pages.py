"""The pages of studies, visits, recordings and models."""

from tests.access.rule import ALL_SITES, ANYONE, BLINDED, ENTERING, LEADS, OTHER_SITE, SIGNED_IN, SITE, STUDY, Rule

SUBJECT_QUERIES = ("", "subjects-sort=group", "subjects-sort=-group", "subjects-q=Parkinson", "subjects-q=control")
COMPARISONS = ("task=rest&feature={feature}", "task=rest&by=site&within=pd", "first=als&second=pd")
ENTERING_ANYWHERE = ENTERING | OTHER_SITE


def populate(world):
    world.feature = next(key for key in sorted(world.analysis.features) if key.startswith("emg:"))


def form(name, of, who, **more):
    return Rule(name, of, get=who, post=who, **more)


RULES = [
    Rule("healthz", get=ANYONE),
    Rule("home", get=SIGNED_IN),
    *(Rule(name, "study", get=STUDY) for name in ("study", "sessions", "doses", "recordings", "montages")),
    *(Rule(f"study-{name}", "study", get=STUDY) for name in ("counts", "attention", "attention-newest")),
    Rule("subjects", "study", get=STUDY, queries=SUBJECT_QUERIES),
    form("subject-add", "study", ENTERING_ANYWHERE),
    Rule("subject", "subject", get=SITE),
    Rule("subject-figure", "subject", get=SITE, queries=("name=timeline", "name=response", "name=walk")),
    form("subject-edit", "subject", ENTERING, data=lambda _: {"code": "renamed", "group": "pd"}),
    form(
        "visit-start", "study", ENTERING_ANYWHERE, queries=(*SUBJECT_QUERIES, "site={site.pk}", "subject={subject.pk}")
    ),
    *(form(name, "subject", ENTERING) for name in ("session-add", "dose-add")),
    *(Rule(name, "session", get=SITE) for name in ("session", "session-report", "visit-news")),
    *(form(name, "session", ENTERING) for name in ("session-edit", "session-dose-add", "recording-add")),
    Rule("visit-upload", "session", post=ENTERING),
    form("dose-edit", "dose", ENTERING),
    *(Rule(name, "recording", get=SITE) for name in ("recording", "recording-original")),
    *(form(f"recording-{name}", "recording", ENTERING) for name in ("edit", "channels", "exclude")),
    *(Rule(name, "recording", post=ENTERING) for name in ("recording-run", "recording-exclude-undo", "visit-answer")),
    *(Rule(name, "analysis", get=SITE) for name in ("analysis", "analysis-signal")),
    Rule("analysis-figure", "analysis", get=SITE, queries=("name=tremor",)),
    Rule("montage-delete", "montage", post=ENTERING),
    *(Rule(name, "study", get=STUDY - BLINDED, queries=COMPARISONS) for name in ("comparison", "comparison-figure")),
    Rule("models", "study", get=STUDY - BLINDED),
    Rule("models-compare", "study", get=ALL_SITES),
    *(form(name, "study", LEADS) for name in ("model-add", "indexbasis-add")),
    Rule("model-counts", "study", post=LEADS),
    Rule("model", "model", get=STUDY - BLINDED),
    Rule("model-figure", "model", get=ALL_SITES),
    *(Rule(f"model-{name}", "model", post=LEADS) for name in ("activate", "retire")),
    Rule("indexbasis", "basis", get=STUDY - BLINDED),
    *(Rule(f"indexbasis-{name}", "basis", post=LEADS) for name in ("activate", "retire")),
]
