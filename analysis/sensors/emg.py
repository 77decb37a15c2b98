"""Electromyography: one signal for each muscle."""

from analysis.sensors.declaration import Limits, SensorKind, Unit

EMG = SensorKind(
    key="emg",
    label="EMG",
    quantity="EMG",
    units=(
        Unit("µV", "emg", 1.0, r"(u|μ|micro|mikro) ?v(olts?)?|мкв"),
        Unit("mV", "emg", 1e3, r"(m|milli) ?v(olts?)?|мв"),
        Unit("V", "emg", 1e6, r"v(olts?)?", is_ambiguous=True),
        Unit("nV", "emg", 1e-3, r"nv"),
    ),
    ascii_unit="uV",
    names=r"s?emg|electromyo\w*|эмг",
    bids_types=("EMG",),
    results_key="channels",
    limits=Limits(
        least_rate_hz=195,
        sound_rate_hz=900,
        advised_rate_hz=1000,
        clipped=(0.001, 0.01),
        clipped_in_a_walk=(0.001, 0.01),
        remedy_for_clipping="Lower the gain",
        shortest_dropout_s=0.01,
    ),
)
