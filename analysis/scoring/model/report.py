"""The shape of a model's report. It stays a mapping, since it is published as JSON; docs/evaluation.md explains it."""

from typing import Any, NotRequired, TypedDict

Interval = list[float]
Row = dict[str, Any]


class Performance(TypedDict):
    auc: float
    auc_ci: Interval
    sensitivity: float
    sensitivity_ci: Interval
    specificity: float
    specificity_ci: Interval
    balanced_accuracy: float
    balanced_accuracy_ci: Interval
    confusion: dict[str, int]


class Reliability(TypedDict):
    brier: float
    brier_ci: Interval
    calibration: list[Row]


class Counts(TypedDict):
    positive: int
    control: int


class Notice(TypedDict):
    code: str
    message: str


class Report(Performance, Reliability):
    recipe: str
    positive: str
    negative: NotRequired[str]
    """Absent where it is `control` in an earlier format. Keys that are named `control` speak of this group."""
    tasks: list[str]
    seed: int
    simulated: bool
    subjects: Counts
    recordings: Counts
    n_features: int
    validation: Row
    prevalence: float
    roc: dict[str, list[float]]
    best_of_search: Row | None
    read_outs: list[Row]
    withheld: dict[str, float]
    features: list[Row]
    by_muscle: list[Row]
    by_task: list[Row]
    one_side: NotRequired[Performance | None]
    by_sex: NotRequired[list[Row]]
    """Like `one_side`, it is absent from a model of the first format."""
    experiments_omitted: list[str]
    sites: list[Row]
    confounds: list[Row]
    demographics: Row
    recordings_per_subject: dict[str, float]
    medication_states: NotRequired[dict[str, int]]
    other_groups: NotRequired[list[Row]]
    duplicates: list[Row]
    left_out: list[Row]
    warnings: list[Notice]
    leave_one_site_out: Row | None
    permutation: Row | None
