"""One protocol run on one muscle whose bursts are given."""

from analysis.features.measurement import Segmented
from analysis.grouping import Sensor
from analysis.results import Source
from analysis.simulation import simulate
from analysis.tasks import Task


def measured(protocol, samples, rate_hz=1926, *, bursts=(), unit="µV"):
    source = Source(kind="emg", name="SOL", unit=unit, bursts=tuple(bursts))
    walk = Segmented(task=Task.FREE_WALK, muscles=[Sensor(source, samples, rate_hz)], accelerometers=[], steps={})
    (measurement,) = protocol.measure(walk)
    return measurement.add_to(source)[0]


def simulated(protocol, **subject):
    walk = simulate(task="free_walk", duration_s=15, **subject)
    return measured(protocol, walk.recording.channels[0].samples, bursts=walk.bursts[0])
