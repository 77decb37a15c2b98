"""Stance and swing, and the course of the force under each foot."""

from analysis.features.family import Family
from analysis.features.stance import definitions, measuring
from analysis.sensors.foot_force import FOOT_FORCE

STANCE = Family(
    key=definitions.KEY,
    title="Stance and swing",
    version=1,
    sensors=(FOOT_FORCE,),
    segments=("steps",),
    features=definitions.FEATURES,
    measure=measuring.measure,
)
