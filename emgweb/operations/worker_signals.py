"""A Celery worker's heartbeat, from a thread of its main process, so that it goes on while every slot is busy."""

import atexit
import logging
import os
import threading
from collections.abc import Callable, Sequence
from typing import Any

from celery import signals
from django import db
from django.utils import timezone

from emgweb.operations import heartbeats

logger = logging.getLogger(__name__)

_stopping = threading.Event()
_connected = threading.Lock()


@signals.setup_logging.connect
def keep_djangos_logging(**_: Any) -> None:
    """With a receiver here, Celery sets up no handlers or levels of its own."""
    logging.captureWarnings(True)


@signals.worker_ready.connect
def start_beating(sender: Any, **_: Any) -> None:
    # The pool forks whenever it replaces a process, and the child must not inherit a connection in mid-use.
    os.register_at_fork(
        before=_connected.acquire, after_in_parent=_connected.release, after_in_child=_connected.release
    )
    worker = (sender.hostname, list(sender.app.amqp.queues.consume_from), sender.controller.concurrency)
    thread = threading.Thread(target=beat_until, args=(_stopping, *worker), name="worker-heartbeat", daemon=True)
    thread.start()
    atexit.register(thread.join, 5)
    atexit.register(_stopping.set)  # These run last to first.


@signals.worker_shutting_down.connect
def stop_beating(**_: Any) -> None:
    """At once, and not when its last job ends: it takes no new ones."""
    _stopping.set()


def beat_until(stop: threading.Event, name: str, queues: Sequence[str], slots: int) -> None:
    started_at = timezone.now()

    def report() -> None:
        heartbeats.beat(name, queues, slots=slots, started_at=started_at)
        heartbeats.forget_dead_workers()

    while not stop.is_set():
        _on_new_connection(report)
        stop.wait(heartbeats.BEAT_EVERY_S)
    _on_new_connection(lambda: heartbeats.sign_off(name))


def _on_new_connection(write: Callable[[], None]) -> None:
    """None is kept between beats, so none is stale after the database restarts."""
    with _connected:
        try:
            write()
        except db.Error as error:
            logger.warning("A worker's heartbeat could not reach the database: %s", type(error).__name__)
        finally:
            db.connection.close()
