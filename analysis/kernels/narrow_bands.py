"""A bank of narrow filters over two signals at once, and how steadily their phases keep in step in each band."""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from analysis.signals import Floats

Packed = NDArray[np.complex128]
"""Two muscles as the real and imaginary parts of one signal. A real filter treats both at once, and mixes nothing."""


@njit(cache=True, nogil=True)
def filtered(samples: Packed, bank: Floats) -> Packed:
    """`sosfilt` forwards and backwards, one band to a row.

    Both passes start from rest. Padding would set both muscles ringing at the edge, in step.
    """
    narrow = np.empty((len(bank), len(samples)), np.complex128)
    for band in range(len(bank)):
        _filter(samples, narrow[band], bank[band])
        _filter(narrow[band, ::-1], narrow[band, ::-1], bank[band])
    return narrow


@njit(cache=True, nogil=True)
def _filter(samples: Packed, out: Packed, sections: Floats) -> None:
    b0, b1, b2, _, a1, a2 = sections[0]
    d0, d1, d2, _, c1, c2 = sections[1]
    p = q = r = s = 0j
    for time in range(len(samples)):
        x = samples[time]
        y = _scaled(b0, x) + p
        p, q = _scaled(b1, x) + q - _scaled(a1, y), _scaled(b2, x) - _scaled(a2, y)
        z = _scaled(d0, y) + r
        r, s = _scaled(d1, y) + s - _scaled(c1, z), _scaled(d2, y) - _scaled(c2, z)
        out[time] = z


@njit(cache=True, nogil=True)
def _scaled(factor: float, value: complex) -> complex:
    """numba would make `factor * value` a full complex product."""
    return complex(factor * value.real, factor * value.imag)


@njit(cache=True, nogil=True, error_model="numpy")
def locking_factors(narrow: Packed, hilbert: Packed) -> Floats:
    """For each row, the length of the mean unit vector of the phase difference, without taking an angle."""
    factors = np.empty(len(narrow))
    for band in range(len(narrow)):
        total = 0j
        for time in range(narrow.shape[1]):
            now, late = narrow[band, time], hilbert[band, time]
            turn = complex(now.real, late.real) * complex(now.imag, -late.imag)
            total += _scaled(1 / np.sqrt(turn.real**2 + turn.imag**2), turn)
        factors[band] = abs(total) / narrow.shape[1]
    return factors
