"""Native parsers run in a process of their own, since one wrong byte can crash or hang them.

The child is a plain subprocess: multiprocessing refuses to start one from a Celery worker, which is daemonic.
"""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeVar, cast

from analysis.errors import InputError
from analysis.io.input_file import InputFile
from analysis.io.limits import out_of_memory

T = TypeVar("T")

_BASE_TIMEOUT_S = 60
_SLOWEST_BYTES_PER_S = 2_000_000
# The most samples allowed, as doubles, in the parser's copy and in ours, with room for the libraries.
_MEMORY_BYTES = 12 * 1024**3
_START = "import sys; sys.path[:] = sys.argv[1:]; from analysis.io.containers.native import _serve; _serve()"


def run_native(
    parse: Callable[..., T], source: InputFile, *args: object, kind: str, timeout_s: float | None = None
) -> T:
    """Return `parse(source, *args)`, a module-level function, from a child process.

    Its InputError passes through. Any other error, a crash, a hang or a lack of memory becomes an InputError that calls
    the file a `kind` file ("C3D") and never quotes the parser, whose words may hold the header's.
    """
    bare = replace(source)  # Without what it has cached.
    timeout_s = timeout_s or _BASE_TIMEOUT_S + source.size / _SLOWEST_BYTES_PER_S
    outcome, code = _ask_child(pickle.dumps((parse, (bare, *args), timeout_s)))
    match outcome:
        case ("result", result):
            return cast(T, result)
        case ("refused", InputError() as error):
            raise error
        case ("broken", cause):
            raise RuntimeError(f"The {kind} parser cannot be loaded: {cause}")
    if outcome == ("memory", None) or code == -signal.SIGKILL:
        raise out_of_memory(source.name)
    if code == -signal.SIGALRM:
        raise InputError(f"{source.name} takes too long to read and may be damaged. Copy or save it again.")
    if outcome is None and (code >= 0 or -code in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP)):
        # Stopped from outside, or never started: that is no fault of the file.
        raise RuntimeError(f"The {kind} parser ended with code {code}.")
    raise InputError(f"{source.name} is a cut-off or damaged {kind} file. Copy or save it again.")


def _ask_child(request: bytes) -> tuple[Any, int]:
    command = [sys.executable, "-P", "-c", _START, *sys.path]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment) as child:
        assert child.stdin
        assert child.stdout
        outcome = None
        try:
            with suppress(BrokenPipeError, EOFError, pickle.UnpicklingError):
                with child.stdin:
                    child.stdin.write(request)
                # Protocol 5 reads each array from the pipe straight into its final memory.
                outcome = pickle.load(child.stdout)
            return outcome, 0 if outcome else child.wait()
        finally:
            child.kill()


def _serve() -> None:
    import resource

    answer = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Parsers print.
    soft, hard = resource.getrlimit(resource.RLIMIT_AS)
    if soft == resource.RLIM_INFINITY or soft > _MEMORY_BYTES:
        with suppress(ValueError):  # macOS has no such limit.
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, hard))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # A core dump would be a stray copy of the recording.
    parse, args, timeout_s = pickle.load(sys.stdin.buffer)
    # The alarm ends the process even inside native code, and even if the parent is gone.
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, timeout_s)
    with answer:
        pickle.dump(_attempt(parse, args), answer, protocol=5)


def _attempt(parse: Callable[..., object], args: tuple[object, ...]) -> tuple[str, object]:
    try:
        return "result", parse(*args)
    except InputError as error:
        return "refused", error
    except ImportError as error:
        return "broken", str(error)
    except MemoryError:
        return "memory", None
    except Exception:  # Parsers meet damage with a dozen unrelated types of error.
        return "damaged", None
