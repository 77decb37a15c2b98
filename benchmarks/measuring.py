"""What every benchmark reports, and how it is timed."""

import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Figure:
    work: str
    value: float
    unit: str = "×"
    at_least: float | None = None
    at_most: float | None = None
    detail: str = ""
    """The two measurements behind a ratio."""

    @property
    def holds(self) -> bool:
        return (self.at_least is None or self.value >= self.at_least) and (
            self.at_most is None or self.value <= self.at_most
        )

    @property
    def target(self) -> str:
        bounds = (("≥", self.at_least), ("≤", self.at_most))
        return ", ".join(f"{sign} {bound:g}{self.unit}" for sign, bound in bounds if bound is not None)


def best_time(
    call: Callable[[], T], *, repeats: int = 1, clock: Callable[[], float] = time.process_time
) -> tuple[float, T]:
    """The least time of several runs, by default the processor's, and the last value."""
    times_s = []
    for _ in range(repeats):
        start = clock()
        value = call()
        times_s.append(clock() - start)
    return min(times_s), value


def peak_memory_bytes(code: str, *arguments: object) -> int:
    """The most resident memory of a fresh Python that runs the code. Linux only."""
    # getrusage would also count what this process held when it forked.
    report = "print(next(line for line in open('/proc/self/status') if 'VmHWM' in line).split()[1])"
    output = subprocess.check_output([sys.executable, "-c", f"{code}\n{report}", *map(str, arguments)], text=True)
    return 1024 * int(output.split()[-1])
