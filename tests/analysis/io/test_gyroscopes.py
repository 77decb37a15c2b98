import numpy as np
import pytest

from analysis import InputError
from analysis.io import ChannelAssignment


def table(*names):
    rows = (",".join([f"{row / 100}", *[f"{np.sin(row):.4f}"] * len(names)]) for row in range(50))
    return "\n".join([",".join(["Time (s)", *names]), *rows])


@pytest.mark.parametrize(
    ("name", "axis", "factor"),
    [
        ("L wrist GYRO X (deg/s)", "x", 1),
        ("Gyroscope Y [°/s]", "y", 1),
        ("gyr_z (rad/s)", "z", 57.29578),
        ("GyroX_dps", "x", 1),
        ("gy (mdps)", "y", 0.001),
        ("Angular velocity Z (rad s^-1)", "z", 57.29578),
        ("rotationRateX (rad/s)", "x", 57.29578),
        ("Gyro pitch (degrees/second)", "y", 1),
        ("Left hand X (deg/s)", "x", 1),
    ],
)
def test_angular_velocity_is_known_by_name_or_unit_and_converted(load, name, axis, factor):
    (channel,) = load(table(name)).channels

    assert (channel.kind, channel.axis, channel.unit) == ("gyro", axis, "deg/s")
    assert channel.samples[1] == pytest.approx(0.8415 * factor)


@pytest.mark.parametrize(
    "name", ["Knee velocity (deg/s)", "Gyro angle X (deg)", "Angular acc X (rad/s^2)", "Yaw", "Gyro bias X (deg/s)"]
)
def test_other_angles_are_no_gyroscope(load, name):
    assert load(table("TA (uV)", name)).channels[1].kind == "other"


def test_axes_of_one_place_are_two_sensors_and_an_unknown_unit_is_asked_for(load):
    names = [f"R wrist {kind}{axis}" for axis in "xyz" for kind in "ag"]
    recording = load(table(*names), unit="g")

    assert [channel.sensor for channel in recording.channels] == ["right wrist", "right wrist gyroscope"] * 3
    assert [channel.unit for channel in recording.channels] == ["m/s²", None] * 3
    assert recording.needs == ("unit",)


@pytest.mark.parametrize("names", [["Left GX"], ["GX (mV)", "GY (mV)", "GZ (mV)"]])
def test_a_terse_name_is_no_gyroscope_alone_or_in_volts(load, names):
    assert {channel.kind for channel in load(table(*names)).channels} == {"emg"}


def test_a_map_makes_a_gyroscope_by_kind_or_by_unit(load):
    channel_map = [
        ChannelAssignment(0, kind="gyro", placement="hand", axis="x"),
        ChannelAssignment(1, placement="hand", axis="y", unit="rad/s"),
    ]
    assert [each.kind for each in load(table("a", "b"), channel_map=channel_map).channels] == ["gyro", "gyro"]
    with pytest.raises(InputError, match="both EMG and angular velocity"):
        ChannelAssignment(0, kind="gyro", muscle="soleus")


def test_a_placement_alone_still_means_acceleration_and_says_so_on_a_gyroscope(load):
    recording = load(table("Gyro X"), channel_map=[ChannelAssignment(0, placement="wrist")])

    assert recording.channels[0].kind == "acc"
    assert any("give the kind gyro" in warning for warning in recording.warnings)
