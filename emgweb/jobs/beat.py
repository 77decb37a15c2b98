"""Celery beat's part in an installation of several containers: it runs the sweeper."""

from typing import Any

from celery.beat import ScheduleEntry, Scheduler


class InPlaceScheduler(Scheduler):
    """Runs each task in beat's own process.

    As a message, a sweep would wait behind the very backlog, or be lost by the very broker, that it is there to mend.
    """

    producer = None  # Beat would wait for the broker to get one.

    def apply_entry(self, entry: ScheduleEntry, producer: Any = None) -> None:
        self.app.tasks[entry.task].apply()
