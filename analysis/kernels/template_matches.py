"""Exact counts of matching templates, 1,024 pairs at a time.

Once the samples are sorted, those within the tolerance of any one are a range of ranks, and no float is compared again.
Templates are put in order of their first sample and cut into blocks. For each later sample of a template, a block has
a table whose row k is the set of its k lowest templates, one bit each. The templates in a range of ranks are then the
difference of two rows, and those that match in every sample are the intersection of such differences.

The work is the number of pairs that match in their first sample, over 1,024, however the other samples fall.
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from analysis.kernels.lanes import LANES, add, both, count_bits, differing, load, repeat, store, total
from analysis.kernels.ranking import ascending_order, matching_ranks

_BLOCK = 64 * LANES
_TABLE = (_BLOCK + 1) * LANES
_RANK, _LOW, _HIGH = range(3)
# Row k is the set of a block's first k templates: the table for the first sample, the same in every block.
_LEADING = np.packbits(np.tri(_BLOCK + 1, _BLOCK, -1, dtype=bool)).view(np.int64)


def count_matches(x: NDArray[np.float64], dimension: int, tolerance: float) -> tuple[int, int]:
    """How many pairs of the first `x.size - dimension` templates match for `dimension` samples, and for one more."""
    order = ascending_order(x)
    ranks, reach = _rank_templates(order, *matching_ranks(x[order], tolerance), dimension)
    return _count_pairs(ranks, reach, _LEADING, _aligned_zeros(dimension * _TABLE))


def _aligned_zeros(size: int) -> NDArray[np.int64]:
    """Words that start on a cache line, so that no load straddles two."""
    words = np.zeros(size + 8, np.int64)
    return words[-words.ctypes.data % 64 // 8 :][:size]


@njit(cache=True, nogil=True)
def _rank_templates(
    order: NDArray[np.intp], lows: NDArray[np.uint32], highs: NDArray[np.uint32], dimension: int
) -> tuple[NDArray[np.uint32], NDArray[np.int64]]:
    """Describe the templates in order of their first sample.

    `ranks[t, s]` holds the rank of sample s + 1 of template t, and the half-open range of ranks that match it.
    `reach[t]` is the first template whose first sample is too high to match that of t.
    """
    size, count = order.size, order.size - dimension
    samples = np.empty((size, 3), np.uint32)
    templates_below = np.zeros(size + 1, np.uint32)
    for rank, position in enumerate(order):
        samples[position, _RANK], samples[position, _LOW], samples[position, _HIGH] = rank, lows[rank], highs[rank]
        templates_below[rank + 1] = templates_below[rank] + (position < count)

    ranks, reach = np.empty((count, dimension, 3), np.uint32), np.empty(count, np.int64)
    for template, position in enumerate(order[order < count]):
        reach[template] = templates_below[samples[position, _HIGH]]
        for sample in range(dimension):
            for field in range(3):
                ranks[template, sample, field] = samples[position + 1 + sample, field]
    return ranks, reach


@njit(cache=True, nogil=True)
def _count_pairs(
    ranks: NDArray[np.uint32], reach: NDArray[np.int64], leading: NDArray[np.int64], tables: NDArray[np.int64]
) -> tuple[int, int]:
    count, dimension, _ = ranks.shape
    index = np.empty((dimension, (count + dimension) // 64 + 1, 2), np.int64)
    matches = longer_matches = repeat(0)
    for start in range(0, count, _BLOCK):
        stop = min(start + _BLOCK, count)
        for sample in range(dimension):
            _index_block(ranks[start:stop, sample, _RANK], index, sample)
            _fill_table(ranks[start:stop, sample, _RANK], index, sample, leading, tables)
        for template in range(np.searchsorted(reach, start, side="right"), stop):
            first, last = max(template + 1 - start, 0), min(reach[template], stop) - start
            longer = shorter = differing(load(leading, first * LANES), load(leading, last * LANES))
            for sample in range(dimension):
                low = _count_below(index, sample, ranks[np.uintp(template), sample, _LOW])
                high = _count_below(index, sample, ranks[np.uintp(template), sample, _HIGH])
                table = sample * _TABLE
                within = differing(load(tables, table + low * LANES), load(tables, table + high * LANES))
                shorter, longer = longer, both(longer, within)
            matches, longer_matches = add(matches, count_bits(shorter)), add(longer_matches, count_bits(longer))
    return total(matches), total(longer_matches)


@njit(cache=True, nogil=True)
def _index_block(ranks: NDArray[np.uint32], index: NDArray[np.int64], sample: int) -> None:
    """For every 64 ranks, note which of them the block holds, and how many it holds below them."""
    words = index[sample]
    words[:] = 0
    for rank in ranks:
        words[rank >> 6, 0] |= 1 << (rank & 63)
    below = 0
    for word in range(len(words)):
        words[word, 1] = below
        below += count_bits(words[word, 0])


@njit(cache=True, nogil=True)
def _count_below(index: NDArray[np.int64], sample: int, rank: int) -> int:
    word = rank >> 6
    return index[sample, word, 1] + count_bits(index[sample, word, 0] & ~(-1 << (rank & 63)))


@njit(cache=True, nogil=True)
def _fill_table(
    ranks: NDArray[np.uint32],
    index: NDArray[np.int64],
    sample: int,
    leading: NDArray[np.int64],
    tables: NDArray[np.int64],
) -> None:
    lowest_first = np.empty(ranks.size, np.int64)
    for template, rank in enumerate(ranks):
        lowest_first[_count_below(index, sample, rank)] = template
    members = load(leading, 0)
    for row, member in enumerate(lowest_first):
        newcomer = differing(load(leading, member * LANES), load(leading, (member + 1) * LANES))
        members = differing(members, newcomer)
        store(tables, sample * _TABLE + (row + 1) * LANES, members)
