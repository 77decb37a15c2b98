"""Linear acceleration along up to three axes, with or without gravity."""

from analysis.sensors.declaration import Limits, SensorKind, Unit

STANDARD_GRAVITY = 9.80665

ACCELEROMETER = SensorKind(
    key="acc",
    label="accelerometer",
    quantity="acceleration",
    units=(
        Unit("m/s²", "acc", 1.0, r"m ?/ ?s(ec)?(\^?2|\*\*2|/s)|m[ .*·]?s\^?[-−]2|mps2"),
        Unit("g", "acc", STANDARD_GRAVITY, r"g", is_ambiguous=True),
        Unit("mg", "acc", STANDARD_GRAVITY / 1e3, r"mg|milli-?g", is_ambiguous=True),
        Unit("mm/s²", "acc", 1e-3, r"mm/s(\^?2|/s)"),
    ),
    ascii_unit="m/s^2",
    names=r"acc[xyz]?|acce?l[xyz]?|[xyz]acc(el)?|ac?celer\w*|beschleunigung\w*",
    axes=("x", "y", "z"),
    axis_prefixes=r"acc|acce?l|a",
    bids_types=("ACCEL", "ACC"),
    results_key="accelerometers",
    limits=Limits(
        least_rate_hz=24.5,
        sound_rate_hz=49,
        advised_rate_hz=100,
        clipped=(0.005, 0.05),
        clipped_in_a_walk=(0.05, 0.25),  # Heel impacts often exceed the range, and only their time is used.
        remedy_for_clipping="Set the sensor to a wider range",
        shortest_dropout_s=0.1,
        most_lasting=50,
        most_noise=0.15,
    ),
)
