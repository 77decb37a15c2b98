"""The three read-outs of Bengacemi et al., from the scores of one signal's frames.

A vote gives its margin: from −1 (all for the negative group) to 1. The paper names no rule for ties. Here a tied
frame or burst abstains, and a tied signal is 0, undecided.
"""

from collections.abc import Sequence

import numpy as np

from analysis.scoring.recipes.recipe import Votes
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


def shares_right(votes: Sequence[Votes], signs: Floats) -> dict[str, Floats]:
    """For each of `READ_OUTS`, the share of each signal's decisions that are right. A tie is half right."""
    frames, bursts = signs * np.array([(each.frames, each.bursts) for each in votes]).T
    margins = {"by_frame": frames, "vote_of_bursts": np.sign(bursts), "vote_of_frames": np.sign(frames)}
    return {name: (1 + margin) / 2 for name, margin in margins.items()}
