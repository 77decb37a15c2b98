"""Angular velocity about up to three axes."""

from math import degrees

from analysis.sensors.declaration import Limits, SensorKind, Unit

GYROSCOPE = SensorKind(
    key="gyro",
    label="gyroscope",
    quantity="angular velocity",
    units=(
        Unit("deg/s", "gyro", 1.0, r"(deg(rees?)?|[°o]|grad) ?(/ ?s(ec(ond)?)?|[ .*·]s\^?[-−]1)|dps"),
        Unit("rad/s", "gyro", degrees(1), r"rad(ians?)? ?(/ ?s(ec(ond)?)?|[ .*·]s\^?[-−]1)"),
        Unit("mdps", "gyro", 1e-3, r"mdps|mdeg/s"),
    ),
    ascii_unit="deg/s",
    names=r"gyro?[xyz]?|[xyz]gyro?|gyros\w*|giros\w*|drehrate\w*",
    axes=("x", "y", "z"),
    axis_prefixes=r"gyro?|g",
    bids_types=("GYRO",),
    results_key="gyroscopes",
    limits=Limits(
        least_rate_hz=24.5,
        sound_rate_hz=49,
        advised_rate_hz=100,
        clipped=(0.005, 0.05),
        clipped_in_a_walk=(0.005, 0.05),
        remedy_for_clipping="Set the sensor to a wider range",
        shortest_dropout_s=0.1,
        most_lasting=2000,  # The widest range of common sensors. Degrees taken for radians pass it from 35 deg/s.
        most_noise=1.0,
        feels_rest=True,
    ),
)
