"""The workers and the sweeper of a one-machine installation."""

import fcntl
import logging
import os
import sqlite3
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress

from django.conf import settings
from django.core.management import call_command
from django.db import connection

from analysis.errors import InputError
from emgweb.celery import ANALYSIS_QUEUE, TRAINING_QUEUE, app, embedded_broker_path
from emgweb.jobs.sweeper import make_all_due, sweep_until

logger = logging.getLogger(__name__)


class AlreadyRunningError(InputError):
    pass


@contextmanager
def running_workers() -> Iterator[None]:
    """Migrate, then run a Celery worker for each queue and the sweeper, in this process group."""
    with _sole_use_of_data_folder():
        call_command("migrate", verbosity=0)
        if not settings.REDIS_URL:
            _create_embedded_queues()
        if connection.vendor == "sqlite":
            make_all_due()

        stop = threading.Event()
        processes = {ANALYSIS_QUEUE: min(os.cpu_count() or 1, 4), TRAINING_QUEUE: 1}
        threads = [threading.Thread(target=_keep_worker, args=(*each, stop)) for each in processes.items()]
        threads += [threading.Thread(target=chore, args=(stop,)) for chore in (sweep_until, _prune_embedded_broker)]
        for thread in threads:
            thread.start()
        try:
            yield
        finally:
            stop.set()
            for thread in threads:
                thread.join()


@contextmanager
def workers_at_hand() -> Iterator[None]:
    """For a command that waits for jobs: the running service's workers, or else some of its own for the while."""
    with ExitStack() as stack:
        if not settings.REDIS_URL:
            with suppress(AlreadyRunningError):
                stack.enter_context(running_workers())
        yield


@contextmanager
def _sole_use_of_data_folder() -> Iterator[None]:
    with (settings.DATA_DIR / "service.lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise AlreadyRunningError(
                f"emgweb is already running on {settings.DATA_DIR}. Stop that one first."
            ) from None
        yield


def _keep_worker(queue: str, processes: int, stop: threading.Event) -> None:
    command = [sys.executable, "-P", "-m", "emgweb.service.worker", queue, str(processes)]
    while not stop.is_set():
        worker = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
        while not stop.wait(1) and worker.poll() is None:
            pass
        if not stop.wait(1 if worker.returncode is not None else 0):
            logger.warning("The %s worker ended with status %s and is started again.", queue, worker.returncode)
        try:
            worker.communicate(timeout=15)  # Closing its input makes it quit. Its job is taken up at the next start.
        except subprocess.TimeoutExpired:
            worker.kill()
            worker.wait()


def _create_embedded_queues() -> None:
    """Once, here: workers that start together would race to create the tables."""
    with app.connection_for_write() as broker:
        for queue in (ANALYSIS_QUEUE, TRAINING_QUEUE):
            broker.default_channel.queue_declare(queue)
    with closing(sqlite3.connect(embedded_broker_path(), timeout=20)) as broker_database:
        broker_database.execute("PRAGMA journal_mode=WAL")


def _prune_embedded_broker(stop: threading.Event) -> None:
    """kombu's SQL transport never deletes a delivered message."""
    while not settings.REDIS_URL and not stop.wait(60):
        with suppress(sqlite3.Error), closing(sqlite3.connect(embedded_broker_path(), timeout=20)) as broker, broker:
            broker.execute("DELETE FROM kombu_message WHERE NOT visible")
