"""The declarations of sensor kinds, tasks, families and examinations fit together."""

import subprocess
import sys
from collections import Counter

from analysis.features.catalogue import FAMILIES, FEATURES
from analysis.io.channels.units import find_unit
from analysis.scoring.recipes import RECIPES
from analysis.sensors import SENSOR_KINDS
from analysis.tasks import Task
from analysis.tasks.examinations import EXAMINATIONS


def test_every_family_measures_some_task_and_no_feature_is_declared_twice():
    assert {key for task in Task for key in task.declared.families} == FAMILIES.keys()
    assert max(Counter(feature.name for family in FAMILIES.values() for feature in family.features).values()) == 1
    assert all(feature.family == key for key, family in FAMILIES.items() for feature in family.features)


def test_key_measures_come_from_the_tasks_own_families():
    for task in Task:
        assert {FEATURES[name].family for name in task.declared.key_measures} <= set(task.declared.families), task


def test_every_unit_is_read_back_as_itself():
    for kind in SENSOR_KINDS.values():
        assert [find_unit(unit.symbol) for unit in kind.units] == list(kind.units)
        assert (find_unit(kind.ascii_unit), kind.units[0].factor) == (kind.units[0], 1)


def test_kinds_are_only_ever_appended_since_stored_montages_count_them():
    assert list(SENSOR_KINDS)[:4] == ["emg", "acc", "gyro", "force"]


def test_an_examination_needs_no_moving_of_sensors_and_has_a_recipe():
    for examination in EXAMINATIONS.values():
        assert len({task.declared.arrangement for task in examination.tasks}) == 1
        assert set(examination.tasks) <= set(RECIPES[examination.recipe].tasks)


def test_the_web_process_loads_no_compiled_kernel():
    code = "import sys, django; django.setup(); import emgweb.urls, frontend.urls; sys.exit('numba' in sys.modules)"

    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
