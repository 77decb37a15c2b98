"""The stored form of a model: a skops archive of one JSON text and plain arrays.

It names no class of ours and no estimator, so neither renaming code nor upgrading scikit-learn affects it. Every name
below is part of the format: a change raises FORMAT_VERSION, and `load` goes on reading the earlier versions.
"""

import json
import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any
from zipfile import ZIP_DEFLATED

import numpy as np

from analysis.errors import InputError
from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.cohort.columns import Column, Slot
from analysis.scoring.cohort.table import Scaler
from analysis.scoring.model.calibration import Calibration
from analysis.scoring.model.controls import Controls
from analysis.scoring.model.domain import Domain
from analysis.scoring.model.fitting import Classifier, Fit
from analysis.scoring.model.panel import Panel
from analysis.scoring.model.pooling import Peers
from analysis.scoring.recipes import RECIPES
from analysis.scoring.recipes.recipe import Learned
from analysis.signals import Floats
from analysis.tasks import Task

FORMAT_VERSION = 3
FACTS = ("recipe", "positive", "negative", "feature_version", "family_versions", "simulated", "report")


class UnreadableModelError(InputError):
    """The bytes are not a model that this release can score with."""


def dump(facts: Mapping[str, Any], panels: Sequence[Panel], one_side: Sequence[Panel]) -> bytes:
    import skops.io  # It imports all of scikit-learn, which only those who store models should wait for.

    arrays: list[Floats] = []
    sets = {"panels": panels, "one_side": one_side}
    model = {**facts, **{name: [_panel_to_json(panel, arrays) for panel in each] for name, each in sets.items()}}
    # As one array for each type: skops is slow to write and read many.
    model["shapes"] = [[array.dtype.name, *array.shape] for array in arrays]
    packed = {
        name: np.concatenate([array.ravel() for array in arrays if array.dtype.name == name])
        for name in sorted({array.dtype.name for array in arrays})
    }
    archive = {"format_version": FORMAT_VERSION, "model": json.dumps(model, allow_nan=False), "arrays": packed}
    return skops.io.dumps(archive, compression=ZIP_DEFLATED, compresslevel=1)


def load(data: bytes) -> tuple[dict[str, Any], tuple[Panel, ...], tuple[Panel, ...]]:
    import skops.io

    try:
        archive = skops.io.loads(bytes(data), trusted=[])  # No type beyond those that skops itself trusts.
        if archive["format_version"] > FORMAT_VERSION:
            raise UnreadableModelError("The model was stored by a later release of emgweb; upgrade to use it.")
        model = {"negative": CONTROL, "family_versions": {}, "one_side": []} | json.loads(archive["model"])
        if model["recipe"] not in RECIPES:
            raise UnreadableModelError(f"This release of emgweb has no recipe '{model['recipe']}'; upgrade to use it.")
        arrays = _unpacked(archive["arrays"], model["shapes"]) if "shapes" in model else archive["arrays"]
        panels, one_side = (
            tuple(_panel_from_json(each, arrays) for each in model[key]) for key in ("panels", "one_side")
        )
        return {name: model[name] for name in FACTS}, panels, one_side
    except (UnreadableModelError, MemoryError):
        raise
    except Exception as error:  # zipfile, zlib, json, NumPy and skops each have their own for a damaged archive
        raise UnreadableModelError("The file is damaged or is not an emgweb model; restore or retrain it.") from error


def _unpacked(packed: Mapping[str, Floats], shapes: Sequence[Sequence[Any]]) -> list[Floats]:
    arrays, ends = [], dict.fromkeys(packed, 0)
    for name, *shape in shapes:
        start, ends[name] = ends[name], ends[name] + math.prod(shape)
        arrays.append(packed[name][start : ends[name]].reshape(shape))
    return arrays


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
    }


def _panel_from_json(data: Mapping[str, Any], arrays: Sequence[Floats]) -> Panel:
    slot_of = cache(Slot)  # Columns that share one object are quicker to group.
    return Panel(
        tasks=tuple(map(Task, data["tasks"])),
        columns=tuple(
            Column(slot_of(Task(task), kind, tuple(places), side), *rest)
            for task, kind, places, side, *rest in data["columns"]
        ),
        final=_fit_from_json(data["final"], arrays),
        folds=tuple(_fit_from_json(fit, arrays) for fit in data["folds"]),
        fold_of=data["fold_of"],
        held_out=_by_task_from_json(data.get("held_out", {})),
    )


def _fit_to_json(fit: Fit, arrays: list[Floats]) -> dict[str, Any]:
    """Appends the fit's arrays to `arrays`, and refers to them by position."""

    def put(array: Floats) -> int:
        arrays.append(array)
        return len(arrays) - 1

    scaler, learned, calibration = fit.classifier.scaler, fit.classifier.learned, fit.calibration
    return {
        "scaler": put(np.stack([scaler.centre, scaler.gain])),
        "arrays": {name: put(array) for name, array in learned.arrays.items()},
        "chosen": learned.chosen.tolist(),
        "needed": learned.needed.tolist(),
        "calibration": [calibration.slope, calibration.slope_variance, calibration.offset_variance, calibration.centre],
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
