"""The neural input that all muscles of one side share: severity, tremor, common drive and synchronising volleys."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy import special

from analysis.signals import Floats, Side
from analysis.simulation.randomness import Streams, drift, rhythm, spread
from analysis.simulation.subject import Subject

# Drive and movement are worked out at this rate whatever the device's, so every rate records the same discharges.
DRIVE_RATE_HZ = 200.0
_VOLLEY_RATE_HZ = 18.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Limb:
    """Every array but `volleys_s` has one value for each of `times_s`."""

    side: Side
    habits: Streams
    """The source of what the subject does alike on both sides and in every recording."""
    take: Streams
    """The source of what is this side's own in this recording."""
    times_s: Floats
    rigidity: Floats
    tremor: Floats
    tremor_phase: Floats
    hand_tremor: float
    """A factor on `tremor` in the tasks of the hands. It is near 0 in most, and differs widely among the others."""
    action_tremor: float
    """Of the hand. A dose does less for it than for the other signs."""
    synchrony: Floats
    """The chance that a discharge is drawn into the nearest volley."""
    volleys_s: Floats
    common_drive: Floats
    """A factor near 1 on every firing rate."""

    def sampled(self, axes: Iterable[Floats], at_s: Floats) -> Floats:
        """Rows that follow `times_s`, at a sensor's own times."""
        return np.array([np.interp(at_s, self.times_s, axis) for axis in axes])


def drive_times(duration_s: float) -> Floats:
    return np.arange(np.ceil(duration_s * DRIVE_RATE_HZ) + 1) / DRIVE_RATE_HZ


def innervate(subject: Subject, side: Side, times_s: Floats, severity: Floats, streams: Streams) -> Limb:
    rng = streams.rng("limb", side)
    share, mean_severity = subject.share(side), float(severity.mean())
    severity = severity * share
    tremor_hz = subject.tremor_hz + 0.12 * drift(rng, times_s, over_s=1.0)
    waxing = np.exp(0.2 * drift(rng, times_s, over_s=2.5))
    alpha = rhythm(rng, len(times_s), band_hz=(8, 12), rate_hz=DRIVE_RATE_HZ)
    beta = rhythm(rng, len(times_s), band_hz=(15, 30), rate_hz=DRIVE_RATE_HZ)
    intervals_s = rng.gamma(8, 1 / (8 * _VOLLEY_RATE_HZ), round(1.2 * _VOLLEY_RATE_HZ * times_s[-1]) + 20)
    hand = subject.streams.rng("hand tremor")
    has_set_in = special.expit((subject.off_severity - subject.tremor_onset) / 0.03)
    return Limb(
        side=side,
        habits=subject.streams.under("habits"),
        take=streams.under(side),
        times_s=times_s,
        rigidity=np.minimum(subject.rigidity * severity, 1),
        tremor=subject.tremor * severity**2 * waxing,
        tremor_phase=rng.uniform(0, 2 * np.pi) + 2 * np.pi * np.cumsum(tremor_hz) / DRIVE_RATE_HZ,
        hand_tremor=has_set_in * spread(hand, 0.7) * share**2,
        action_tremor=subject.action_tremor * share * (subject.off_severity * mean_severity) ** 0.25,
        synchrony=np.minimum(subject.synchrony * (0.08 + 0.28 * severity), 0.6),
        volleys_s=np.cumsum(intervals_s),
        common_drive=np.exp(0.05 * drift(rng, times_s, over_s=0.4) + (0.1 + 0.15 * severity) * alpha + 0.2 * beta),
    )
