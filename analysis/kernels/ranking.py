"""Samples in rank space, where those within a tolerance of any one are a range."""

import numpy as np
from numba import njit
from numpy.typing import NDArray

_DIGIT_BITS = 11
_DIGITS = 1 << _DIGIT_BITS
_POSITION_BITS = 64 - 3 * _DIGIT_BITS


def ascending_order(x: NDArray[np.float64]) -> NDArray[np.intp]:
    """A quicker `np.argsort` for finite samples."""
    order = _order_by_leading_bits(x.view(np.int64))
    # Samples that agree to six digits may still be out of order. A merge sort mends those in about one pass.
    return order[np.argsort(x[order], kind="stable")]


@njit(cache=True, nogil=True)
def matching_ranks(ascending: NDArray[np.float64], tolerance: float) -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
    """For each rank, the half-open range of ranks whose samples differ from it by at most `tolerance`."""
    size = ascending.size
    lows, highs = np.zeros(size + 1, np.uint32), np.empty(size, np.uint32)
    high = 0
    for rank, sample in enumerate(ascending):
        # Subtract as the definition does: `sample + tolerance` rounds differently, and would misjudge ties.
        while high < size and ascending[high] - sample <= tolerance:
            high += 1
        highs[rank] = high
        lows[high] = rank + 1
    # Matching is mutual, so a range starts after the last rank whose own range stops short of it.
    low = 0
    for rank in range(size):
        lows[rank] = low = max(low, lows[rank])
    return lows[:size], highs


@njit(cache=True, nogil=True)
def _order_by_leading_bits(floats: NDArray[np.int64]) -> NDArray[np.int64]:
    """A radix sort on three digits of each float. Its position rides along in the bits below them."""
    position_mask, sign = (1 << _POSITION_BITS) - 1, -1 << 63
    keys, spare = np.empty_like(floats), np.empty_like(floats)
    for position, bits in enumerate(floats):
        # Floats sort like unsigned integers once a positive one has its sign flipped, and a negative one every bit.
        keys[position] = (bits ^ (bits >> 63 | sign)) & ~position_mask | position
    for shift in range(_POSITION_BITS, 64, _DIGIT_BITS):
        slots = np.zeros(_DIGITS + 1, np.uint32)
        for key in keys:
            slots[(key >> shift & _DIGITS - 1) + 1] += 1
        for digit in range(_DIGITS):
            slots[digit + 1] += slots[digit]
        for key in keys:
            digit = key >> shift & _DIGITS - 1
            spare[slots[digit]] = key
            slots[digit] += 1
        keys, spare = spare, keys
    return keys & position_mask
