"""The service on a PostgreSQL and a Redis of its own, with a study whose model is active."""

import io
import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from analysis import Task
from analysis.simulation import simulate, write_edf
from tests.servers import Postgres, Redis
from tests.service import Service

TASK = Task.WALK_10M
DURATION_S = 20


def walk(seed: int) -> bytes:
    """A simulated EDF file: a patient's for an even seed, a control's for an odd one."""
    file = io.BytesIO()
    write_edf(simulate(group=group_of(seed), task=TASK, seed=seed, duration_s=DURATION_S).recording, file)
    return file.getvalue()


def group_of(seed: int) -> str:
    return ("pd", "control")[seed % 2]


@contextmanager
def installed() -> Iterator[Service]:
    """Migrated, and not yet started."""
    with tempfile.TemporaryDirectory() as folder, Postgres() as postgres, Redis() as redis:
        root = str(Path(__file__).parents[1])
        with Service(Path(folder), DATABASE_URL=postgres.url, REDIS_URL=redis.url, PYTHONPATH=root) as service:
            service.run("migrate")
            yield service


def seeded(service: Service, function: str, **arguments: object) -> Any:
    """What a function of `benchmarks.seeding` returns when it runs on the service's database."""
    call = f"seeding.{function}(**{arguments!r})"
    return json.loads(service.python(f"import json; from benchmarks import seeding; print(json.dumps({call}))"))
