"""How a kind of sensor is declared. Readers, quality checks, pages, the API and exports all draw on this."""

from dataclasses import dataclass

from analysis.signals import Axis, Kind


@dataclass(frozen=True)
class Unit:
    symbol: str
    kind: Kind
    factor: float
    """To its kind's own unit."""
    spellings: str
    """A pattern, matched in lower case."""
    is_ambiguous: bool = False
    """Whether it is also a common word or letter, as V is for vertical. It then counts only beside its kind's name."""


@dataclass(frozen=True, kw_only=True)
class Limits:
    """From where the quality checks warn and fail."""

    least_rate_hz: float
    """Like `sound_rate_hz` a little under a round figure, since a rate that comes from a time column is a hair off."""
    sound_rate_hz: float
    advised_rate_hz: int
    clipped: tuple[float, float]
    """The shares of samples from which to warn and to fail."""
    clipped_in_a_walk: tuple[float, float]
    remedy_for_clipping: str
    shortest_dropout_s: float
    most_lasting: float | None = None
    """The greatest median size, over all axes, that a person can produce."""
    most_noise: float | None = None
    """The greatest RMS, over all axes, that may be a sensor's own noise."""
    feels_rest: bool = False
    """Whether even a resting limb moves it by more than that noise."""
    rests_at_floor: bool = False
    """Whether it rightly holds its lowest value, as an insole does in the air. That is no clipping or dropout."""


@dataclass(frozen=True, eq=False, kw_only=True)
class SensorKind:
    key: Kind
    label: str
    """The device, as in "the left wrist accelerometer"."""
    quantity: str
    """What it measures, as in "Mark the channel as acceleration"."""
    units: tuple[Unit, ...]
    """The first is the one that samples are converted to."""
    ascii_unit: str
    names: str
    """A pattern of the words that mark a channel as this kind."""
    axes: tuple[Axis, ...] = ()
    """A sensor with axes sits on any part of the body, its placement."""
    placement: str | None = None
    """Of a kind that can sit in one place only. Its channels on one side are parts of a sum, and make one sensor."""
    axis_prefixes: str = ""
    """A pattern of what may be joined to an axis's letter, as in `ax`."""
    bids_types: tuple[str, ...]
    """The first is written, and all are read. A kind that BIDS has no type for is written as MISC."""
    results_key: str
    """The list that holds its sources in the results' JSON."""
    limits: Limits

    @property
    def unit(self) -> str:
        return self.units[0].symbol

    @property
    def on_muscle(self) -> bool:
        return not (self.axes or self.placement)

    @property
    def title(self) -> str:
        return self.quantity[0].upper() + self.quantity[1:]
