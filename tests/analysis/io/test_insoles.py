import numpy as np
import pytest

from analysis import InputError
from analysis.io import ChannelAssignment
from tests.analysis.io.test_gyroscopes import table


def kinds(recording):
    return [channel.kind for channel in recording.channels]


@pytest.mark.parametrize(
    ("name", "side", "factor"),
    [
        ("L foot force (N)", "left", 1),
        ("RightFootForce_N", "right", 1),
        ("Left foot [kgf]", "left", 9.80665),
        ("Insole R (lbf)", "right", 4.448222),
        ("Plantar force left (kg)", "left", 9.80665),
        ("Kraft Fuß links (kN)", "left", 1000),
        ("Vertical force under the right foot (Newtons)", "right", 1),
    ],
)
def test_force_under_a_foot_is_known_by_its_name_and_converted(load, name, side, factor):
    (channel,) = load(table(name)).channels

    assert (channel.kind, channel.side, channel.placement, channel.unit) == ("force", side, "foot", "N")
    assert channel.samples[1] == pytest.approx(0.8415 * factor)


@pytest.mark.parametrize(
    "name",
    [
        "Force (N)",
        "Left grip force (kg)",
        "Load cell (lbf)",
        "Left total force (N)",
        "R foot pedal force (N)",
        "L foot force X (N)",
        "L foot shear force (N)",
        "Left plantar flexion force (N)",
        "Force plate left foot (N)",
        "L foot Fz (N)",
        "L insole (kPa)",
        "L insole temperature",
        "L heel force (N)",
    ],
)
def test_any_other_force_is_left_out_without_a_question(load, name):
    recording = load(table("TA (uV)", name))

    assert (kinds(recording), recording.needs, recording.warnings) == (["emg", "other"], (), ())


def test_other_sensors_in_an_insole_and_muscles_named_like_a_unit_keep_their_kind(load):
    recording = load(table("L insole acc X (g)", "L insole gyro X", "EMG (LBF)", "Biceps (LB)"))

    assert kinds(recording) == ["acc", "gyro", "emg", "emg"]


def test_foot_force_needs_no_unit(load):
    recording = load(table("TA (uV)", "L foot force"))

    assert (kinds(recording), recording.needs) == (["emg", "force"], ())


def test_a_total_stands_for_its_cells_and_cells_without_one_make_one_sensor(load):
    left = ("L heel (N)", "L forefoot (N)", "L foot total (N)")
    recording = load(table(*left, "R heel (N)", "R forefoot (N)", "Total foot force (N)"))

    assert kinds(recording) == ["other", "other", "force", "force", "force", "other"]
    assert [channel.sensor for channel in recording.channels[2:5]] == ["left insole", "right insole", "right insole"]


def test_a_total_beside_a_map_of_pressures_is_a_foot(load):
    recording = load(table("left pressure 1[N/cm²]", "left pressure 2[N/cm²]", "left total force[N]"))

    assert kinds(recording) == ["other", "other", "force"]


def test_a_force_that_seems_slower_than_the_emg_does_not_hold_it_up(load):
    rows = (f"{row / 1000},{np.sin(row):.3f},{row if row < 20 else ''}" for row in range(200))
    recording = load("\n".join(["Time (s),TA (uV),L foot force (N)", *rows]))

    assert (kinds(recording), recording.needs) == (["emg", "other"], ())
    assert "Assign it its own rate" in recording.warnings[0]


def test_the_map_makes_any_channel_foot_force(load):
    recording = load(table("Fz (kN)"), channel_map=[ChannelAssignment(0, kind="force", side="right")])
    (channel,) = recording.channels

    assert (channel.kind, channel.side, channel.placement) == ("force", "right", "foot")
    assert np.nanmax(channel.samples) == pytest.approx(1000, rel=0.01)


@pytest.mark.parametrize(
    ("fields", "problem"),
    [
        ({"muscle": "soleus"}, "both EMG and foot force"),
        ({"axis": "z"}, "both acceleration and foot force"),
        ({"placement": "hand"}, "placement cannot be hand"),
    ],
)
def test_foot_force_has_no_muscle_axis_or_other_place(fields, problem):
    with pytest.raises(InputError, match=problem):
        ChannelAssignment(0, kind="force", **fields)
