import itertools
import math

import antropy
import numpy as np
import pytest

from analysis.errors import InputError
from analysis.features import lempel_ziv


def twin(bits):
    text, phrases, start = bytes(bits), 0, 0
    for end in range(1, len(text) + 1):
        if text[start:end] not in text[: end - 1] or end == len(text):
            phrases, start = phrases + 1, end
    return phrases / (len(text) / math.log2(len(text)))


def test_every_short_sequence_equals_brute_force():
    for size in range(2, 12):
        for bits in itertools.product((0, 1), repeat=size):
            assert lempel_ziv(bits) == twin(bits)


def test_phrases_end_on_the_first_new_bit():
    phrases = ["0", "001", "10", "100", "1000", "101"]
    assert lempel_ziv([int(bit) for bit in "".join(phrases)]) == len(phrases) / (16 / 4)


@pytest.mark.parametrize("share", [0, 0.01, 0.5, 0.9, 1])
def test_long_sequence_equals_brute_force_and_antropy(share):
    bits = np.random.default_rng(0).random(4000) < share
    assert lempel_ziv(bits) == twin(bits.tolist())
    assert lempel_ziv(bits) == pytest.approx(antropy.lziv_complexity(bits, normalize=True), rel=1e-12)


@pytest.mark.parametrize("bits", [[0, 1, 2], [0, 0.5, 1], [-1, 1], [0, 256]])
def test_values_that_are_not_bits_are_refused(bits):
    with pytest.raises(InputError, match="threshold"):
        lempel_ziv(bits)
