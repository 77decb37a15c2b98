"""What the tests of plain tables start from."""

import numpy as np

CLEAN = "Time (s),TA (µV),SOL (µV)\n0.000,1.5,-2\n0.001,2.5,3\n0.002,-3.5,4.25\n0.003,4.5,5\n"
NOISE = np.random.default_rng(1).normal(size=2000).round(3)
