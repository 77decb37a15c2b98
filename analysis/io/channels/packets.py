"""Samples that a wireless device lost, from the counter that it sends with each packet."""

import numpy as np

from analysis.io.channels.timing import Timeline, with_gaps
from analysis.signals import Floats


def from_packet_counter(counter: Floats, *, name: str) -> Timeline:
    """The counter wraps around, so a loss of whole cycles cannot be seen.

    It may rise by two for each sample (Cyton with Daisy) or by one for each two (Ganglion).
    """
    known = np.flatnonzero(np.abs(counter) < 1e15)
    steps = np.diff(counter[known])
    if len(steps) < 2 or not (steps > 0).any():
        return Timeline()
    stride = 2 if np.mean(steps == 2) > 0.8 else 1
    period = np.ptp(counter[known]) + stride
    packets = np.round(np.where(steps < 0, steps + period, steps) / stride)
    if np.mean(steps == 0) > 0.4:
        # Packet 0 stands outside the Ganglion's cycle, which may start at 101.
        packets = np.where(counter[known[:-1]] == 0, 1, 2 * packets - 1)
    counts = np.ones(len(counter) - 1)
    counts[known[1:] - 1] = np.maximum(packets - (np.diff(known) - 1), 1)
    if np.mean(counts > 1) > 0.3:
        return Timeline(warnings=("The packet counter is irregular, so lost samples cannot be located.",))
    return with_gaps(counts, name=name)
