"""The stored form of a model, as JSON that refers to plain arrays.

It names no class of ours and no estimator, so neither renaming code nor upgrading scikit-learn affects it. Every name
below is part of the format: a change raises `archive.FORMAT_VERSION`, and `load` goes on reading the earlier versions.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import astuple
from functools import cache
from typing import Any

import numpy as np

from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.cohort.columns import Column, Slot
from analysis.scoring.cohort.ranges import Range
from analysis.scoring.cohort.table import Scaler
from analysis.scoring.model import archive
from analysis.scoring.model.archive import UnreadableModelError
from analysis.scoring.model.calibration import Calibration
from analysis.scoring.model.controls import Controls
from analysis.scoring.model.credit import Credit
from analysis.scoring.model.domain import Domain
from analysis.scoring.model.equipment import Equipment
from analysis.scoring.model.fitting import Classifier, Fit
from analysis.scoring.model.panel import Panel
from analysis.scoring.model.parts import PartFigures, Tasks
from analysis.scoring.model.pooling import Peers
from analysis.scoring.model.score import Accuracy
from analysis.scoring.recipes import RECIPES
from analysis.scoring.recipes.recipe import Learned
from analysis.signals import Floats
from analysis.tasks import Task

_FACTS = ("recipe", "positive", "negative", "feature_version", "family_versions", "simulated", "report")
_ADDED_SINCE_THE_FIRST_FORMAT: Mapping[str, Any] = {
    "negative": CONTROL,
    "family_versions": {},
    "one_side": [],
    "credit": None,
    "control_ranges": [],
    "equipment": [],
    "parts": {"weights": [], "accuracies": []},
}


def dump(model: Mapping[str, Any]) -> bytes:
    """From a model's fields."""
    arrays: list[Floats] = []
    content = {
        **{name: model[name] for name in _FACTS},
        "credit": model["credit"] and model["credit"].to_json(),
        "control_ranges": [[*key, *astuple(each)] for key, each in model["control_ranges"].items()],
        "equipment": model["equipment"].to_json(),
        "panels": [_panel_to_json(panel, arrays) for panel in model["_panels"]],
        "one_side": [_panel_to_json(panel, arrays) for panel in model["_one_side"]],
        "parts": _parts_to_json(model["_parts"]),
    }
    return archive.pack(content, arrays)


def load(data: bytes) -> dict[str, Any]:
    """To a model's fields."""
    with errors_as_unreadable("The file is damaged or is not an emgweb model; restore or retrain it."):
        return from_content(*archive.unpack(bytes(data)))


def from_content(content: Mapping[str, Any], arrays: Sequence[Floats]) -> dict[str, Any]:
    content = {**_ADDED_SINCE_THE_FIRST_FORMAT, **content}
    require_recipe(content["recipe"])
    return {
        **{name: content[name] for name in _FACTS},
        "credit": content["credit"] and Credit.from_json(content["credit"]),
        "control_ranges": {
            tuple(key): Range(low=low, high=high, controls=controls, logarithmic=logarithmic)
            for *key, low, high, controls, logarithmic in content["control_ranges"]
        },
        "equipment": Equipment.from_json(content["equipment"]),
        "_panels": tuple(_panel_from_json(each, arrays) for each in content["panels"]),
        "_one_side": tuple(_panel_from_json(each, arrays) for each in content["one_side"]),
        "_parts": _parts_from_json(content["parts"]),
    }


def require_recipe(name: str) -> None:
    if name not in RECIPES:
        raise UnreadableModelError(f"This release of emgweb has no recipe {name[:40]!r}; upgrade to use it.")


@contextmanager
def errors_as_unreadable(message: str) -> Iterator[None]:
    try:
        yield
    except (UnreadableModelError, MemoryError):
        raise
    except Exception as error:  # zipfile, zlib, json, NumPy and skops each have their own for a damaged archive
        raise UnreadableModelError(message) from error


def _tasks(names: Sequence[str]) -> Tasks:
    return tuple(map(Task, names))


def _parts_to_json(parts: PartFigures) -> dict[str, Any]:
    return {"weights": list(parts.weights.items()), "accuracies": list(map(astuple, parts.accuracies.values()))}


def _parts_from_json(data: Mapping[str, Any]) -> PartFigures:
    accuracies = {
        (_tasks(names), side): Accuracy(tasks=tuple(names), one_side=side, auc=auc, auc_ci=(low, high), subjects=count)
        for names, side, auc, (low, high), count in data["accuracies"]
    }
    return PartFigures({_tasks(names): weight for names, weight in data["weights"]}, accuracies)


def _panel_to_json(panel: Panel, arrays: list[Floats]) -> dict[str, Any]:
    return {
        "tasks": panel.tasks,
        "columns": [
            [
                each.slot.task,
                each.slot.kind,
                each.slot.places,
                each.slot.side,
                each.feature,
                each.logarithmic,
                each.between_sides,
            ]
            for each in panel.columns
        ],
        "final": _fit_to_json(panel.final, arrays),
        "folds": [_fit_to_json(fit, arrays) for fit in panel.folds],
        "fold_of": dict(panel.fold_of),
        "held_out": _by_task_to_json(panel.held_out),
        "part_calibrations": [[tasks, astuple(each)] for tasks, each in panel.part_calibrations.items()],
    }


def _panel_from_json(data: Mapping[str, Any], arrays: Sequence[Floats]) -> Panel:
    slot_of = cache(Slot)  # Columns that share one object are quicker to group.
    return Panel(
        tasks=_tasks(data["tasks"]),
        columns=tuple(
            Column(slot_of(Task(task), kind, tuple(places), side), *rest)
            for task, kind, places, side, *rest in data["columns"]
        ),
        final=_fit_from_json(data["final"], arrays),
        folds=tuple(_fit_from_json(fit, arrays) for fit in data["folds"]),
        fold_of=data["fold_of"],
        held_out=_by_task_from_json(data.get("held_out", {})),
        part_calibrations={_tasks(names): Calibration(*each) for names, each in data.get("part_calibrations", ())},
    )


def _fit_to_json(fit: Fit, arrays: list[Floats]) -> dict[str, Any]:
    """Appends the fit's arrays to `arrays`, and refers to them by position."""

    def put(array: Floats) -> int:
        arrays.append(array)
        return len(arrays) - 1

    scaler, learned = fit.classifier.scaler, fit.classifier.learned
    return {
        "scaler": put(np.stack([scaler.centre, scaler.gain])),
        "arrays": {name: put(array) for name, array in learned.arrays.items()},
        "chosen": learned.chosen.tolist(),
        "needed": learned.needed.tolist(),
        "calibration": astuple(fit.calibration),
        "domain": {
            "logged": fit.domain.logged.tolist(),
            "scaler": put(np.stack([fit.domain.scaler.centre, fit.domain.scaler.gain])),
            "limit": fit.domain.limit,
        },
        "controls": {"quantiles": put(fit.controls.quantiles), "clusters": fit.controls.clusters.tolist()},
        "n_subjects": fit.n_subjects,
        "typical_variance": fit.typical_variance,
        "task_peers": _by_task_to_json(fit.task_peers),
        **({"peers": [fit.peers.patients, fit.peers.controls]} if fit.peers.patients else {}),
    }


def _fit_from_json(data: Mapping[str, Any], arrays: Sequence[Floats]) -> Fit:
    learned = Learned(
        arrays={name: arrays[position] for name, position in data["arrays"].items()},
        chosen=np.array(data["chosen"], dtype=np.intp),
        needed=np.array(data["needed"], dtype=np.intp),
    )
    classifier = Classifier(Scaler(*arrays[data["scaler"]]), learned)
    seen = data["domain"]
    domain = Domain(np.array(seen["logged"], dtype=np.intp), Scaler(*arrays[seen["scaler"]]), seen["limit"])
    controls = Controls(arrays[data["controls"]["quantiles"]], np.array(data["controls"]["clusters"], dtype=np.intp))
    calibration = Calibration(*data["calibration"])
    peers = Peers(*data.get("peers", ()))
    task_peers = _by_task_from_json(data.get("task_peers", {}))
    return Fit(
        classifier, calibration, domain, controls, data["n_subjects"], data["typical_variance"], peers, task_peers
    )


def _by_task_to_json(peers: Mapping[Task, Peers]) -> dict[str, Any]:
    return {task: [each.patients, each.controls] for task, each in peers.items()}


def _by_task_from_json(data: Mapping[str, Any]) -> dict[Task, Peers]:
    return {Task(task): Peers(*groups) for task, groups in data.items()}
