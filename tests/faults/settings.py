"""The real settings, with faults that a test switches on by putting a file in the folder FAULTS.

`SHA256.crash` kills each worker that analyses that upload. `SHA256.hold` halts its first attempt, with its files
stored and its row not yet saved, until the switch is deleted. `full` makes each write to the store end halfway.

A job's heartbeat is good for an hour here, so that a stall of the machine takes no job from its worker. A test ends it
with `Installation.fall_silent`.
"""

import errno
import io
import os
import signal
import time
from datetime import timedelta
from pathlib import Path

from celery.signals import worker_init
from django.core.files import File
from django.core.files.storage import FileSystemStorage

from emgweb.settings import *  # noqa: F403

_switches = Path(os.environ["FAULTS"])
_save = FileSystemStorage._save


def _save_unless_full(storage, name, content):
    if (_switches / "full").exists():
        _save(storage, name, File(io.BytesIO(content.read(content.size // 2))))
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    return _save(storage, name, content)


FileSystemStorage._save = _save_unless_full


@worker_init.connect
def _set_traps(**_):
    from emgweb.jobs import life_cycle
    from emgweb.workflows import processing

    process, analyze, finishing = processing.process, processing.analyze, processing.finishing
    silent_at = life_cycle._silent_at

    def switch(analysis, kind):
        return _switches / f"{analysis.recording.sha256}.{kind}"

    def silent_much_later():
        with (_switches / "heartbeats").open("a") as tally:
            tally.write(".")
        return silent_at() + timedelta(hours=1)

    def process_or_crash(analysis):
        def crash(*_, **__):
            switch(analysis, f"left-{analysis.attempts}").touch()
            os.kill(os.getpid(), signal.SIGKILL)

        processing.analyze = crash if switch(analysis, "crash").exists() else analyze
        try:
            process(analysis)
        finally:
            switch(analysis, f"left-{analysis.attempts}").touch()

    def hold_before_finishing(analysis):
        if analysis.attempts == 1 and switch(analysis, "hold").exists():
            switch(analysis, "pid").write_text(str(os.getpid()))
            while switch(analysis, "hold").exists():
                time.sleep(0.05)
        return finishing(analysis)

    processing.process, processing.finishing = process_or_crash, hold_before_finishing
    life_cycle._silent_at = silent_much_later
