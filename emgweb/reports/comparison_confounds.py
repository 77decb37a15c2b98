"""What else tells a comparison's two sides apart. The library finds it, by the rules that it applies to a model."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from uuid import UUID

from analysis.comparison import FEWEST_SUBJECTS
from analysis.scoring import Case
from analysis.scoring.cohort.twins import DUPLICATE, twins
from analysis.scoring.evaluation.confounds import confounds, predicts_group, recordings_per_subject
from analysis.scoring.evaluation.demographics import demographics
from analysis.scoring.model.score import Caution
from emgweb.reports.contrast import SUBJECT, Contrast, Entry
from emgweb.scoring.cases import case_of

MOST_RECORDINGS = 400
"""Of each side. Their whole results are read. Ids are random, so the first subjects by id are a fair sample."""
_SEED = 0


def confound_cautions(
    contrast: Contrast, first: Sequence[Entry], second: Sequence[Entry], *, given: Collection[str]
) -> Iterator[Caution]:
    """Under the codes that a model's card has. `given` are the codes of the comparison's other cautions."""
    cases = _cases(contrast, [*_sample(first), *_sample(second)])
    subjects = [{case.subject for case in cases if case.group == side} for side in (contrast.first, contrast.second)]
    if min(map(len, subjects)) < FEWEST_SUBJECTS:
        return
    sides, second_side = f"The two {contrast.by}s", contrast.second
    doubt = f"so a difference may come from that and not from the {contrast.by}."

    factors = defaultdict(list)
    for row in confounds(cases, _SEED, second_side):
        factors[row["code"]].append(f"{row['label']} (AUC {row['auc']:.2f})")
    if contrast.by == "site" or "entangled" in given:
        factors.pop("site_confounded", None)
    for code, found in factors.items():
        yield Caution(code, f"{sides} can be told apart from {' and from '.join(found)} alone, {doubt}")
    people = demographics(cases, _SEED, second_side)
    if predicts_group(age := people["age"]):
        medians = f"{age['median_positive']:.0f} against {age['median_control']:.0f} years"
        yield Caution("age_mismatch", f"{sides} differ in age (a median of {medians}), {doubt}")
    if predicts_group(sex := people["sex"]):
        yield Caution("sex_mismatch", f"{sides} differ in sex (AUC {sex['auc']:.2f}), {doubt}")
    if predicts_group(counts := recordings_per_subject(cases, second_side)):
        yield Caution(
            "unequal_recordings",
            f"{sides} differ in the number of recordings (a median of {counts['median_positive']:g} against "
            f"{counts['median_control']:g} for each subject). Check that both were measured in the same way.",
        )
    if "shared_file" not in given and twins(cases):
        yield Caution(
            DUPLICATE.code, "The same signal stands under more than one subject, so it counts twice. Check the uploads."
        )


def _sample(entries: Sequence[Entry]) -> list[Entry]:
    """Whole subjects, so that the number of each one's recordings stays true."""
    own: dict[UUID, list[Entry]] = defaultdict(list)
    for entry in entries:
        own[entry.subject].append(entry)
    chosen: list[Entry] = []
    for taken, subject in enumerate(sorted(own)):
        if len(chosen) >= MOST_RECORDINGS and taken >= FEWEST_SUBJECTS:
            break
        chosen += own[subject]
    return chosen


def _cases(contrast: Contrast, entries: Sequence[Entry]) -> list[Case]:
    """Each with its side as its group, and in an order that depends on the data alone, as shuffling follows it."""
    sides = {entry.analysis: entry.level(contrast.by) for entry in entries}
    rows = contrast.analyses().filter(pk__in=list(sides)).select_related(f"{SUBJECT}__site")
    rows = rows.defer("features", "layout").order_by(f"{SUBJECT}__code", "recording__sha256", "pk")
    return [replace(case_of(analysis), group=sides[analysis.pk]) for analysis in rows.iterator(50)]
