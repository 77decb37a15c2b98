"""The force under a foot, as an insole measures it: one total, or several cells that are summed."""

from analysis.sensors.accelerometer import STANDARD_GRAVITY
from analysis.sensors.declaration import Limits, SensorKind, Unit

_POUND_KG = 0.45359237

FOOT_FORCE = SensorKind(
    key="force",
    label="insole",
    quantity="foot force",
    units=(
        Unit("N", "force", 1.0, r"n|newtons?", is_ambiguous=True),
        Unit("kgf", "force", STANDARD_GRAVITY, r"kgf?", is_ambiguous=True),
        Unit("lbf", "force", _POUND_KG * STANDARD_GRAVITY, r"lb[fs]?", is_ambiguous=True),
        Unit("kN", "force", 1e3, r"kn", is_ambiguous=True),
    ),
    ascii_unit="N",
    names=r"insoles?|loadsol|pedar|(einlege|mess)sohlen?|semelles?|plantillas?|solett[ae]",
    placement="foot",
    bids_types=(),
    results_key="insoles",
    limits=Limits(
        least_rate_hz=24.5,
        sound_rate_hz=49,
        advised_rate_hz=100,
        clipped=(0.005, 0.1),
        clipped_in_a_walk=(0.005, 0.1),
        remedy_for_clipping="Use an insole with a wider range",
        shortest_dropout_s=0.2,
        rests_at_floor=True,
    ),
)
