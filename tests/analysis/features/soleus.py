"""One family run on one muscle whose bursts are given."""

from analysis.grouping import Sensor
from analysis.results import Source
from analysis.segmentation.segmented import Segmented
from analysis.simulation import simulate
from analysis.tasks import Task


def measured(family, samples, rate_hz=1926, *, bursts=(), unit="µV"):
    source = Source(kind="emg", name="SOL", unit=unit, bursts=tuple(bursts))
    walk = Segmented(task=Task.FREE_WALK, sensors=[Sensor(source, samples, rate_hz)])
    (measurement,) = family.measure(walk)
    return measurement.add_to(source)[0]


def simulated(family, **subject):
    walk = simulate(task="free_walk", duration_s=15, **subject)
    return measured(family, walk.recording.channels[0].samples, bursts=walk.bursts[0])
