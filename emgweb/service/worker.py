"""A Celery worker that ends with the process that started it: `python -m emgweb.service.worker QUEUE PROCESSES`."""

import os
import signal
import sys
import threading
import time
from contextlib import suppress

from billiard import active_children

from emgweb.celery import app

_QUIT_WITHIN_S = 8


def run(queue: str, processes: str) -> None:
    # Ctrl-C reaches the whole group. Until Celery listens, it would print a traceback; and the parent ends this anyway.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_quit_when_orphaned, daemon=True).start()
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    app.start(["--quiet", "worker", "-Q", queue, "-c", processes, "-n", f"{queue}-{os.getpid()}@%h", *alone])


def _quit_when_orphaned() -> None:
    os.read(0, 1)  # The parent holds this pipe open and never writes to it.
    os.kill(os.getpid(), signal.SIGQUIT)
    # The signal may come before Celery listens for it, and Celery's shutdown may hang.
    time.sleep(_QUIT_WITHIN_S)
    for child in active_children():
        with suppress(ProcessLookupError):
            os.kill(child.pid, signal.SIGKILL)
    os._exit(1)


if __name__ == "__main__":
    run(*sys.argv[1:])
