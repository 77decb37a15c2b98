"""All that a shared model's file may say. No shape here has room for a subject's code, or a recording's."""

from analysis.features.catalogue import FAMILIES, FEATURES
from analysis.results import SOURCE_LABELS
from analysis.scoring.cohort.cases import MIN_SUBJECTS
from analysis.scoring.model import equipment
from analysis.scoring.model.shapes import (
    FLAG,
    IfPresent,
    Shape,
    fields,
    keyed,
    listed,
    number,
    one_of,
    or_null,
    row,
    text,
    whole,
)
from analysis.signals import SIDES
from analysis.tasks import Task

MOST_TASKS = 10
"""Figures are kept for each set of a model's tasks, and the sets double with every task."""
MOST_COLUMNS = 50_000

_NAME, _LABEL, _MESSAGE = text(200), text(500), text(4000)
_GROUP = text(32)
_SHARE, _NUMBER, _SIZE, _COUNT = number(0, 1), number(), number(0), whole()
_MAYBE_SHARE = or_null(_SHARE)
_INTERVAL = row(_SHARE, _SHARE)
_TASK, _KIND, _SIDE = one_of(list(Task)), one_of(SOURCE_LABELS), one_of([*SIDES, None])
_TASKS = listed(_TASK, MOST_TASKS, 1)
_PLACES = listed(_NAME, 200)
_NONE = listed(_NAME, 0)
_RATES = ("auc", "sensitivity", "specificity", "balanced_accuracy")
_COUNTS = {"positive": _COUNT, "control": _COUNT}
_ENOUGH = fields(positive=whole(MIN_SUBJECTS), control=whole(MIN_SUBJECTS))

_PERFORMANCE: dict[str, Shape] = {
    **dict.fromkeys(_RATES, _SHARE),
    **dict.fromkeys((f"{name}_ci" for name in _RATES), _INTERVAL),
    "confusion": fields(true_positive=_COUNT, false_negative=_COUNT, true_negative=_COUNT, false_positive=_COUNT),
}
_MEDIANS = {"median_positive": _NUMBER, "median_control": _NUMBER}
_TESTED = {"auc": _SHARE, "p_value": _SHARE}
_LEVELS = listed(fields(name=_MESSAGE, **_COUNTS), 1000)
_FEATURE = fields(
    feature=_NAME,
    label=_LABEL,
    unit=IfPresent(_NAME),
    task=_TASK,
    kind=_KIND,
    places=_PLACES,
    **{"side": _SIDE, "chosen": _SHARE, "p_value": _SHARE, "p_bonferroni": _SHARE, **_MEDIANS},
)
_PART = {"label": _LABEL, "best_feature": or_null(_FEATURE), **_PERFORMANCE}
_SEARCHED: dict[str, Shape] = {"choice": _MESSAGE, **dict.fromkeys(_RATES, _SHARE)}
_SITE = {"site": _NAME, **_COUNTS}
_UNSEEN_SITE = fields(**_SITE, **dict.fromkeys(_RATES[:3], _MAYBE_SHARE), skipped=or_null(_MESSAGE))

REPORT = fields(
    recipe=_NAME,
    positive=_GROUP,
    negative=IfPresent(_GROUP),
    tasks=_TASKS,
    seed=whole(0, 2**63),
    simulated=FLAG,
    subjects=_ENOUGH,
    recordings=_ENOUGH,
    n_features=_COUNT,
    validation=fields(scheme=_NAME, folds=_COUNT, label=_LABEL),
    prevalence=_SHARE,
    **_PERFORMANCE,
    roc=fields(false_positive_rate=listed(_SHARE, 20_000, 2), true_positive_rate=listed(_SHARE, 20_000, 2)),
    brier=_SHARE,
    brier_ci=_INTERVAL,
    calibration=listed(fields(predicted=_SHARE, observed=_SHARE, observed_ci=_INTERVAL, subjects=_COUNT), 20),
    best_of_search=or_null(
        fields(
            label=_LABEL,
            **_SEARCHED,
            fold_choices=listed(fields(choice=_MESSAGE, chosen=_SHARE), 20),
            candidates=IfPresent(listed(fields(**_SEARCHED), 500)),
        )
    ),
    read_outs=listed(fields(read_out=_NAME, label=_LABEL, balanced_accuracy=_SHARE), 20),
    withheld=keyed(_NAME, _SHARE, 20),
    features=listed(_FEATURE, 100),
    by_muscle=listed(fields(muscle=_NAME, **_PART), 100),
    by_task=listed(fields(task=_TASK, **_PART), MOST_TASKS),
    one_side=IfPresent(or_null(fields(**_PERFORMANCE))),
    by_sex=IfPresent(listed(fields(sex=_GROUP, subjects=_ENOUGH, **_PERFORMANCE), 10)),
    experiments_omitted=listed(_LABEL, 500),
    sites=listed(fields(**_SITE), 1000),
    confounds=listed(
        fields(
            code=_NAME,
            factor=_NAME,
            label=_LABEL,
            levels=IfPresent(_LEVELS),
            **_TESTED,
            **dict.fromkeys(_MEDIANS, IfPresent(_NUMBER)),
        ),
        200,
    ),
    demographics=fields(
        age=or_null(fields(known=_COUNT, **_MEDIANS, **_TESTED)),
        sex=or_null(fields(known=_COUNT, levels=_LEVELS, **_TESTED)),
        auc=_MAYBE_SHARE,
    ),
    recordings_per_subject=fields(**_MEDIANS, **_TESTED),
    medication_states=IfPresent(keyed(_GROUP, _COUNT, 10)),
    other_groups=IfPresent(
        listed(fields(group=_NAME, subjects=_COUNT, withheld=_COUNT, above_half=_COUNT, median=_SHARE), 100)
    ),
    duplicates=listed(fields(ids=_NONE, subjects=_NONE), 50_000),
    left_out=listed(fields(id=one_of([None]), code=_NAME, message=_MESSAGE), 50_000),
    warnings=listed(fields(code=_NAME, message=_MESSAGE), 50),
    leave_one_site_out=or_null(
        fields(
            **{name: or_null(shape) for name, shape in _PERFORMANCE.items()},
            subjects=fields(**_COUNTS),
            sites=listed(_UNSEEN_SITE, 1000),
        )
    ),
    permutation=or_null(fields(permutations=_COUNT, p_value=_SHARE, mean_auc=_SHARE, aucs=listed(_SHARE, 10_000))),
)

_EMPTY = keyed(_NAME, _NAME, 0)
_POSITIONS = listed(whole(0, MOST_COLUMNS), MOST_COLUMNS)
_CALIBRATION = row(number(0, 1000), _SIZE, _SIZE, _NUMBER)
_SETS = 2 ** (MOST_TASKS + 1)
_PANEL = fields(
    tasks=_TASKS,
    columns=listed(row(_TASK, _KIND, _PLACES, _SIDE, one_of(FEATURES.keys()), FLAG, FLAG), MOST_COLUMNS, 1),
    final=fields(
        scaler=_COUNT,
        arrays=keyed(_NAME, _COUNT, 20),
        chosen=_POSITIONS,
        needed=_POSITIONS,
        calibration=_CALIBRATION,
        domain=fields(logged=_POSITIONS, scaler=_COUNT, limit=_SIZE),
        controls=fields(quantiles=_COUNT, clusters=_POSITIONS),
        n_subjects=_COUNT,
        typical_variance=_SIZE,
        task_peers=_EMPTY,
    ),
    folds=_NONE,
    fold_of=_EMPTY,
    held_out=_EMPTY,
    part_calibrations=listed(row(_TASKS, _CALIBRATION), _SETS),
)

CONTENT = fields(
    recipe=_NAME,
    positive=_GROUP,
    negative=_GROUP,
    feature_version=_COUNT,
    family_versions=keyed(one_of(FAMILIES.keys()), _COUNT, len(FAMILIES)),
    simulated=FLAG,
    report=REPORT,
    credit=or_null(fields(title=_LABEL, source=_MESSAGE, terms=_MESSAGE, limits=listed(_MESSAGE, 20))),
    control_ranges=listed(row(_TASK, _KIND, _NAME, _NAME, _NUMBER, _NUMBER, _COUNT, FLAG), MOST_COLUMNS),
    equipment=IfPresent(equipment.SHAPE),
    panels=listed(_PANEL, MOST_TASKS, 1),
    one_side=listed(_PANEL, 1),
    parts=fields(
        weights=listed(row(_TASKS, _SHARE), _SETS),
        accuracies=listed(row(_TASKS, FLAG, _SHARE, _INTERVAL, _COUNT), _SETS),
    ),
)
