import pytest

from analysis.tasks import Task
from emgweb.recordings.models import Analysis
from emgweb.recordings.proposed_parts import proposed_parts
from emgweb.studies.models import OwnTask
from emgweb.studies.protocol import StudyTask

TASKS = [
    *map(StudyTask, Task),
    *(StudyTask(Task.REST, OwnTask(name=name)) for name in ("Rest, eyes open", "Stop and go")),
]


def proposed(*marks):
    events = [{"time_s": time_s, "label": label, "kind": "other"} for time_s, label in marks]
    channels = [{"kind": "acc", "n_samples": 6000, "rate_hz": 100}]
    return proposed_parts(Analysis(description={"channels": channels, "events": events}), TASKS)


@pytest.mark.parametrize(
    ("marks", "expected"),
    [
        ([], []),
        ([(5, "Rest"), (25, "rest_counting")], [(5, 25, "Rest"), (25, 60, "Rest while counting")]),
        (
            [(20, "Drink start"), (0, "Rest start"), (20, "Rest end"), (30, "END")],
            [(0, 20, "Rest"), (20, 30, "Drinking")],
        ),
        ([(0, "Rest"), (20, "PointFinger")], [(0, 20, "Rest"), (20, 60, None)]),
        ([(0, "Entrainment"), *((at, "beat") for at in range(1, 20)), (20, "stop")], [(0, 20, "Entrainment")]),
        ([(at, "Marker") for at in (0, 15, 30, 45)], [(at, at + 15, None) for at in (0, 15, 30, 45)]),
        ([(0, "rest eyes open"), (20, "stop-and-go")], [(0, 20, "Rest, eyes open"), (20, 60, "Stop and go")]),
        ([(-3, "Rest"), (59.5, "Drink"), (70, "Rest")], []),
    ],
)
def test_each_part_runs_from_its_mark_to_the_next(marks, expected):
    assert [(part.start_s, part.end_s, part.task and part.task.label) for part in proposed(*marks)] == expected


def test_stretch_far_longer_than_its_task_gets_a_caution():
    assert [bool(part.caution) for part in proposed((0, "Rest"), (22, "Drink"))] == [False, True]
