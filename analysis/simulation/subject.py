"""Who is recorded: how ill they are, how the illness shows, and how they respond to a dose."""

from dataclasses import dataclass

import numpy as np

from analysis.signals import SIDES, Floats, Side
from analysis.simulation.randomness import Streams, spread


@dataclass(frozen=True, kw_only=True)
class Subject:
    streams: Streams
    """The source of whatever else stays the same from one recording to the next."""
    off_severity: float
    affected_side: Side
    spared_share: float
    """The better side's severity over the worse side's."""
    tremor_hz: float
    tremor: float
    """With `synchrony` and `rigidity`: how strongly this subject shows the sign, 1 being typical."""
    synchrony: float
    rigidity: float
    tremor_onset: float
    """The OFF severity from which the hands have a rest tremor. Most patients have not reached theirs."""
    action_tremor: float
    """How strongly the hands show it. Controls have none."""
    best_relief: float
    """The share of the severity that a dose removes at its peak."""
    peak_hours: float
    stride_s: float
    stride_m: float

    def severity(self, hours_since_dose: Floats) -> Floats:
        """A dose acts along a gamma curve: a slow start, a peak near two hours, a third of it left at four."""
        elapsed = np.clip(hours_since_dose / self.peak_hours, 0, 100)
        return self.off_severity * (1 - self.best_relief * (elapsed * np.exp(1 - elapsed)) ** 3)

    def share(self, side: Side) -> float:
        return 1.0 if side == self.affected_side else self.spared_share


def draw_subject(*, group: str, seed: int, severity: float | None) -> Subject:
    streams = Streams(f"{group}/{seed}")
    rng = streams.rng("subject")
    patient, hands = group == "pd", streams.rng("hands")
    # Healthy ageing brings mild signs of its own, though little tremor, so the two groups overlap.
    drawn = 0.12 + 0.83 * rng.beta(2, 2.3) if patient else 0.45 * rng.beta(1.2, 2.6)
    return Subject(
        streams=streams,
        off_severity=drawn if severity is None else severity,
        affected_side=SIDES[rng.integers(2)],
        spared_share=rng.uniform(0.55, 0.85),
        tremor_hz=rng.uniform(4.3, 5.7),
        tremor=spread(rng, 0.35) * (1 if patient else 0.3),
        synchrony=spread(rng, 0.3),
        rigidity=spread(rng, 0.35),
        tremor_onset=hands.uniform(0.38, 0.9),
        action_tremor=1.07 * spread(hands, 0.35) * patient,
        best_relief=rng.uniform(0.35, 0.7) * patient,
        peak_hours=rng.uniform(1.6, 2.2),
        stride_s=1.08 * spread(rng, 0.05),
        stride_m=1.35 * spread(rng, 0.07),
    )


def rate_updrs_iii(severity: float, rng: np.random.Generator) -> int:
    """A motor score such as a rater might give: about 25 points for a typical patient, give or take 2."""
    return max(0, round(55 * severity**1.4 + rng.normal(0, 0.5 + 3 * severity)))
