"""The levels that a burst is judged against: frame energy, the noise floor, and the strongest activity nearby."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy import ndimage

from analysis.masks import Mask
from analysis.segmentation.burst_conditioning import CHUNK, Singles
from analysis.signals import Floats

FRAME_S = 0.064
HOPS_PER_FRAME = 4
KEPT_SHARE = 0.75
TRIMMED_OVER_MEAN = 1 + (1 - KEPT_SHARE) * math.log(1 - KEPT_SHARE) / KEPT_SHARE
"""Frame energy over mean power, where power is exponentially distributed, as that of Gaussian noise is."""
BLOCK_S = 1.0
CONTEXT_S = 40.0
QUIETEST_SHARE = 0.15
QUIET_RATIO = 2.5
FLOOR_SMOOTHING_S = 3.0
FLOOR_UPDATES = 4
PEAK_RANK = 2
TONIC_RATIO = 0.02


@dataclass(frozen=True, eq=False, kw_only=True)
class Levels:
    """One value for each frame. Frame `i` covers `size` samples from sample `i * hop`."""

    energy: Floats
    """NaN where much of the frame is a dropout."""
    floor: Floats
    tonic: Floats
    """Energy below this is background tone beside the bursts around it, however clear of the noise."""
    size: int
    hop: int

    def frame_at(self, samples: NDArray[np.intp]) -> NDArray[np.intp]:
        return np.clip((samples - (self.size - self.hop) // 2) // self.hop, 0, len(self.energy) - 1)


def measure_levels(power: Singles, recorded: Mask, *, rate_hz: float) -> Levels:
    size = round(FRAME_S * rate_hz)
    hop = max(1, round(size / HOPS_PER_FRAME))
    energy = _frame_energy(power, recorded, size, hop)
    per_block = round(BLOCK_S * rate_hz / hop)
    blocks = np.sort(np.pad(energy, (0, -len(energy) % per_block), constant_values=np.nan).reshape(-1, per_block))
    counts = np.isfinite(blocks).sum(axis=1)
    # A few frames at the end or beside a dropout say too little about the floor.
    usable = np.flatnonzero(counts >= counts.max() / 2)
    centres, frames = (usable + 0.5) * per_block, np.arange(len(energy))
    context = min(round(CONTEXT_S / BLOCK_S), len(usable))

    # An opening passes under whatever is shorter than the context, and follows slower changes without lag.
    quietest = blocks[usable, (QUIETEST_SHARE * counts[usable]).astype(int)]
    lowest = sliding_window_view(quietest, context).min(axis=1)
    opened = sliding_window_view(np.pad(lowest, context - 1), context).max(axis=1)
    floor = _updated_on_quiet_frames(np.interp(frames, centres, opened), energy, rate_hz / hop)

    # Not the very strongest block, which may be a knock on the electrode.
    strongest = sliding_window_view(np.pad(blocks[usable, counts[usable] - 1], (0, PEAK_RANK)), context + PEAK_RANK)
    peaks = np.pad(np.sort(strongest)[:, -PEAK_RANK], ((context - 1) // 2, context // 2), mode="edge")
    return Levels(energy=energy, floor=floor, tonic=TONIC_RATIO * np.interp(frames, centres, peaks), size=size, hop=hop)


def _frame_energy(power: Singles, recorded: Mask, size: int, hop: int) -> Floats:
    """The mean of each frame's smaller values: a spike lands among the ones left out."""
    frames = sliding_window_view(power, size)[::hop]
    kept, batch = round(KEPT_SHARE * size), CHUNK // size
    energy = np.concatenate(
        [np.sort(frames[at : at + batch])[:, :kept].mean(axis=1) for at in range(0, len(frames), batch)], dtype=float
    )
    if not recorded.all():
        energy[sliding_window_view(recorded, size)[::hop].sum(axis=1) < 0.9 * size] = np.nan
    return np.maximum(energy, np.finfo(np.float32).tiny)


def _updated_on_quiet_frames(floor: Floats, energy: Floats, frame_rate_hz: float) -> Floats:
    """The quietest frames lie below the typical rest, so move to the local mean of all the frames near them."""
    width = round(2 * FLOOR_SMOOTHING_S * frame_rate_hz) | 1
    for _ in range(FLOOR_UPDATES):
        quiet = energy < QUIET_RATIO * floor
        ratio = np.divide(energy, floor, out=np.zeros_like(floor), where=quiet)
        # With few quiet frames in reach, as inside a long contraction, the floor stays where it is.
        total = ndimage.uniform_filter1d(ratio, width) + 0.02
        floor = floor * total / (ndimage.uniform_filter1d(quiet.astype(float), width) + 0.02)
    return floor
