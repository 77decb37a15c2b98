"""The workers of `emgweb serve` must not outlive it."""

import contextlib
import os
import signal
import subprocess
import sys

HANGS_WITH_A_BUSY_POOL = """
import signal, time
from billiard import Process
from emgweb.service import worker

def start(_):
    signal.signal(signal.SIGQUIT, signal.SIG_IGN)
    Process(target=time.sleep, args=(3600,)).start()
    print("busy", flush=True)
    time.sleep(3600)

worker._QUIT_WITHIN_S, worker.app.start = 0, start
worker.run("analysis", "1")
"""


def test_orphaned_worker_that_does_not_quit_is_ended_with_its_pool():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", HANGS_WITH_A_BUSY_POOL], start_new_session=True, **pipes) as worker:
        try:
            assert worker.stdout.readline() == b"busy\n"
            worker.communicate(timeout=120)  # It closes the input, and reads until the pool has closed the output too.
        finally:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(worker.pid, signal.SIGKILL)

    assert worker.returncode == 1
