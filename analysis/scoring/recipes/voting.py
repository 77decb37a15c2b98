"""The three read-outs of Bengacemi et al., from the scores of one signal's frames.

A vote gives its margin: from −1 (all for the negative group) to 1. The paper names no rule for ties. Here a tied
frame or burst abstains, and a tied signal is 0, undecided.
"""

import numpy as np

from analysis.signals import Floats, Indices


def frame_decisions(scores: Floats) -> Floats:
    """Each frame decides for itself."""
    return np.sign(scores)


def vote_of_bursts(scores: Floats, bursts: Indices) -> float:
    """Frames vote in their burst, then bursts vote, so a long burst counts as much as a short one."""
    positions = np.unique(bursts, return_inverse=True)[1]
    return vote_of_frames(np.bincount(positions, weights=frame_decisions(scores)).astype(float))


def vote_of_frames(scores: Floats) -> float:
    """All frames vote."""
    return float(frame_decisions(scores).mean())
