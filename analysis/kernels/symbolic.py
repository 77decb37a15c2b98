"""Lempel–Ziv complexity (Lempel and Ziv, 1976) in linear time."""

import math

import numpy as np
from numba import njit
from numpy.typing import ArrayLike, NDArray

from analysis.errors import InputError, UndefinedError
from analysis.kernels.arguments import as_series

# A state is one row, so that a visit costs one cache line. Columns 0 and 1 are its moves on each bit.
_LINK, _LENGTH = 2, 3
_NONE, _ROOT = 0, 1


def lempel_ziv(bits: ArrayLike) -> float:
    """The number of LZ76 phrases over n / log₂ n: near 1 for coin flips, near 0 for a repeating pattern.

    A phrase ends with the first bit that makes it new, and an unfinished last phrase counts.
    """
    series = as_series(bits, "bits")
    ones = series == 1
    if not (ones | (series == 0)).all():
        raise InputError("bits must hold only 0 and 1, or False and True. Compare the signal with a threshold first.")
    if ones.size < 2:
        raise UndefinedError("The signal is too short: Lempel–Ziv complexity needs 2 samples.")
    return _count_phrases(ones.view(np.uint8)) / (ones.size / math.log2(ones.size))


@njit(cache=True, nogil=True)
def _count_phrases(bits: NDArray[np.uint8]) -> int:
    """Grow a suffix automaton. The newest state's link is the longest suffix that has been seen before."""
    states = np.zeros((2 * bits.size + 2, 4), np.int32)
    last, free = _ROOT, _ROOT + 1
    phrases = phrase_length = 0
    for position, bit in enumerate(bits):
        state, last, free = last, free, free + 1
        while state != _NONE and states[state, bit] == _NONE:
            states[state, bit] = last
            state = states[state, _LINK]

        link, seen_length = _ROOT, 0
        if state != _NONE:
            link, seen_length = states[state, bit], states[state, _LENGTH] + 1
        if states[link, _LENGTH] != seen_length:
            split, link, free = link, free, free + 1
            for column in (0, 1, _LINK):
                states[link, column] = states[split, column]
            states[link, _LENGTH], states[split, _LINK] = seen_length, link
            while state != _NONE and states[state, bit] == split:
                states[state, bit] = link
                state = states[state, _LINK]
        states[last, _LINK], states[last, _LENGTH] = link, position + 1

        phrase_length += 1
        if phrase_length > seen_length:
            phrases, phrase_length = phrases + 1, 0
    return phrases + (phrase_length > 0)
