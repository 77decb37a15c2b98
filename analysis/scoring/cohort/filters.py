"""The rate and the filters of a sensor, as far as its signal shows them and as far as they can move a feature."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import median, median_low

from analysis.features.movement.spectra import HIGHEST_HZ
from analysis.results import Source
from analysis.scoring.cohort.cases import Case
from analysis.sensors.emg import EMG
from analysis.signals import MAINS_HZ

_HIGH_PASS_DB = 14, 22
_LOW_PASS_DB = 24, 32
_NOTCH_DB = 3, 7
"""Below the first there is no sign of a filter, and from the second there is one. The body can give what is between."""
_EMG_TOP_HZ = 2000.0
_MOTION_TOP_HZ = 1.25 * HIGHEST_HZ
"""No feature reads anything higher, so all equipment that passes this much is alike."""
_EMG_BOTTOM_HZ = 5.0
"""Below it, the rise to a tremor's own frequency can be as steep as a filter."""
_SAME_NOISE_DB = 10


@dataclass(frozen=True)
class Reading:
    """A frequency that lies between two bounds. 0 stands for a high-pass filter or a notch that is not there."""

    least_hz: float
    most_hz: float
    is_filter: bool = False
    end_db: float | None = None
    """The spectrum's level at the end that the filter would cut."""

    def may_hide(self, filtered: "Reading") -> bool:
        """A weak signal sinks into the noise before its filter shows, and that noise is as low as behind the filter."""
        if self.is_filter or not filtered.is_filter or self.end_db is None or filtered.end_db is None:
            return False
        return self.end_db < filtered.end_db + _SAME_NOISE_DB


@dataclass(frozen=True)
class Trait:
    label: str
    read: Callable[[Source], Reading | None]
    factor: float
    """Frequencies that differ by less count as the same."""
    filtered: str
    unfiltered: str
    """These two follow "has", and may have a place for the frequency."""

    def is_below(self, one: Reading, other: Reading) -> bool:
        return one.most_hz * self.factor < other.least_hz

    def words(self, reading: Reading) -> str:
        return (self.filtered if reading.is_filter else self.unfiltered).format(f"{reading.most_hz:.4g}")

    def readings(self, cases: Iterable[Case], kind: str) -> list[Reading]:
        """Of the sensors that have features."""
        sources = (each for case in cases for each in case.results.of_kind(kind) if each.usable and each.features)
        return [reading for source in sources if (reading := self.read(source))]


def typical(readings: Sequence[Reading]) -> Reading:
    ends_db = [each.end_db for each in readings if each.end_db is not None]
    return Reading(
        median_low(each.least_hz for each in readings),
        median_low(each.most_hz for each in readings),
        median_low(each.is_filter for each in readings),
        median(ends_db) if ends_db else None,
    )


def _top_hz(source: Source) -> float:
    """The highest frequency that is both sampled and read."""
    return min((source.rate_hz or 0) / 2, _EMG_TOP_HZ if source.kind == EMG.key else _MOTION_TOP_HZ)


def _rate(source: Source) -> Reading | None:
    """A rate above what the features need is as good as any down to that."""
    if not source.rate_hz:
        return None
    rate_hz = float(f"{source.rate_hz:.4g}")
    return Reading(min(rate_hz, float(f"{2 * _top_hz(source):.4g}")), rate_hz)


def _low_pass(source: Source) -> Reading | None:
    if not source.passband:
        return None
    roll_off, top_hz = source.passband.low_pass, _top_hz(source)
    may_be, is_filter = (roll_off.db_per_octave >= limit and roll_off.edge_hz < top_hz for limit in _LOW_PASS_DB)
    least_hz, most_hz = (roll_off.edge_hz if cuts else top_hz for cuts in (may_be, is_filter))
    return Reading(least_hz, most_hz, is_filter, roll_off.end_db)


def _high_pass(source: Source) -> Reading | None:
    if not source.passband or not (roll_off := source.passband.high_pass):
        return None
    may_be, is_filter = (roll_off.db_per_octave >= limit for limit in _HIGH_PASS_DB)
    is_filter &= source.kind != EMG.key or roll_off.edge_hz >= _EMG_BOTTOM_HZ
    return Reading(roll_off.edge_hz * is_filter, roll_off.edge_hz * may_be, is_filter, roll_off.end_db)


def _notch(hz: int, source: Source) -> Reading | None:
    if not source.passband or (depth_db := source.passband.notches_db.get(hz)) is None:
        return None
    may_be, is_filter = (depth_db >= limit for limit in _NOTCH_DB)
    return Reading(hz * is_filter, hz * may_be, is_filter)


RATE, LOW_PASS = "rate", "low_pass"
TRAITS: Mapping[str, Trait] = {
    RATE: Trait("sampling rate", _rate, 1.15, "", "a sampling rate of {} Hz"),
    LOW_PASS: Trait("low-pass filter", _low_pass, 1.6, "a band that ends near {} Hz", "a band up to {} Hz or more"),
    "high_pass": Trait(
        "high-pass filter", _high_pass, 2.5, "a band that begins near {} Hz", "no sign of a high-pass filter"
    ),
    **{
        f"notch_{hz}": Trait(
            f"{hz} Hz notch filter", partial(_notch, hz), 1, f"a notch at {hz} Hz", f"no sign of a notch at {hz} Hz"
        )
        for hz in MAINS_HZ
    },
}
