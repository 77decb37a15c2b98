import json

import numpy as np
import pytest

from analysis.anatomy import MUSCLES
from analysis.errors import InputError
from analysis.io import ChannelAssignment, read
from analysis.io.channels.channel_map import channel_map_from_json, channel_map_to_json
from analysis.io.channels.file_channel import file_channel, finish
from tests.analysis.io.samples import MILLIVOLTS, write_plain_text


def named(*names):
    return finish(file_channel(name, np.zeros(2), rate_hz=100) for name in names)


@pytest.mark.parametrize(
    ("name", "traits"),
    [
        ("R GM", "emg right gastrocnemius_medialis"),
        ("L EDC", "emg left extensor_digitorum"),
        ("RTA", "emg right tibialis_anterior"),
        ("LG", "emg gastrocnemius_lateralis"),
        ("BicepsBrachiiR", "emg right biceps_brachii"),
        ("BICEPS FEM. LT (uV)", "emg left biceps_femoris"),
        ("Tibiale anteriore dx", "emg right tibialis_anterior"),
        ("Droit fémoral gauche", "emg left rectus_femoris"),
        ("Tibialis posterior", "emg"),
        ("Triceps surae", "emg"),
        ("PL", "emg"),
        ("HamL_r", "emg right"),
        ("PerL_r", "emg right peroneus_longus"),
        ("PerB_l", "emg left peroneus_brevis"),
        ("AddL_l", "emg left adductor_longus"),
        ("GluMed_r", "emg right gluteus_medius"),
        ("Gastroc L", "emg left gastrocnemius"),
        ("LGAS", "emg gastrocnemius"),
        ("RGMAX", "emg right gluteus_maximus"),
        ("RTIBANT", "emg right tibialis_anterior"),
        ("LVASLAT", "emg left vastus_lateralis"),
        ("L Biceps", "emg left"),
        ("BICEPS BR. LT", "emg left biceps_brachii"),
        ("L Vaste Ext", "emg left vastus_lateralis"),
        ("L Jum Int", "emg left gastrocnemius_medialis"),
        ("LBIC", "emg left"),
        ("UPPER TRAP. RT", "emg right trapezius_descendens"),
        ("Deltoideus p. posterior links", "emg left deltoid_posterior"),
        ("Triceps brachii lateral head R", "emg right triceps_brachii"),
        ("Erector spinae L3", "emg erector_spinae"),
        ("Multifidus L5 right", "emg right multifidus"),
        ("Posterior tibialis", "emg"),
        ("Vastus intermedius", "emg"),
        ("Tb Ant RT", "emg right tibialis_anterior"),
        ("RT VLO", "emg right vastus_lateralis"),
        ("LT LUMBAR ES", "emg left erector_spinae"),
        ("LT FLEX.CARP.R", "emg left flexor_carpi_radialis"),
        ("FLEX.CARP.U RT", "emg right flexor_carpi_ulnaris"),
        ("Tibialis left posterior", "emg left"),
        ("Gastroc_R_Lat", "emg right gastrocnemius_lateralis"),
        ("Gastrocnemius muscle - medial part", "emg gastrocnemius_medialis"),
        ("L GASTROCNEMIUS LATERAL HEAD: ACC.X 1", "acc left x"),
        ("R wrist extensors: ACC.Y 2", "acc right y"),
        ("Head ACC Z", "acc head z"),
        ("R TA: Impedance 1", "other right"),
        ("1st channel", "emg"),
        ("L5 acc z", "acc z"),
        ("xacc", "acc x"),
        ("F1X", "other"),
        ("Digital 1", "other"),
        ("Angular acceleration", "other"),
        ("L heel ACC X", "acc left foot x"),
        ("R wrist Z (g)", "acc right wrist z"),
        ("EMG sensor 3: GYRO.X", "gyro x"),
        ("Knee (deg)", "other"),
        ("acc pitch (g)", "acc"),
        ("acc roll (g)", "acc"),
        ("acc yaw (g)", "acc"),
        ("acc pitch (deg)", "other"),
        ("EMG sensor 3: Yaw", "other"),
        ("ECG (mV)", "other"),
    ],
)
def test_name_gives_what_it_says_and_no_more(name, traits):
    (c,) = named(name)
    assert " ".join(filter(None, (c.kind, c.side, c.muscle, c.placement, c.axis))) == traits


def test_every_muscle_is_recognised_by_its_label():
    assert [channel.muscle for channel in named(*MUSCLES.values())] == list(MUSCLES)


def test_axes_share_a_sensor_and_a_repeated_axis_starts_another():
    channels = named("L foot ACC X", "R foot ACC X", "L foot ACC Y", "L foot ACC X", "S1: ACC.X", "S2: ACC.Y")
    sensors = [channel.sensor for channel in channels]
    assert sensors[0] == sensors[2]
    assert len(set(sensors)) == 5


@pytest.fixture
def path(tmp_path):
    write_plain_text(tmp_path / "a")
    return tmp_path / "a"


def test_map_overrides_the_file(path):
    channel_map = [ChannelAssignment(0, side="none", unit="uV", rate_hz=250), ChannelAssignment(1, axis="z", unit="g")]
    emg, acc = read(path, channel_map=channel_map).channels
    assert (emg.side, emg.muscle, emg.rate_hz) == (None, "tibialis_anterior", 250)
    assert (acc.kind, acc.muscle, acc.unit) == ("acc", None, "m/s²")
    np.testing.assert_allclose([emg.samples, acc.samples / 9.80665], MILLIVOLTS)
    assert channel_map_from_json(json.dumps(channel_map_to_json(channel_map))) == tuple(channel_map)


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ("[", "not valid JSON"),
        ([{"index": 2}], "0 to 1"),
        ([{"index": True}], "whole number"),
        ([{"index": 0}, {"index": 0}], "twice"),
        ([{"index": 0, "colour": 1}], "no field"),
        ([{"index": 0, "muscle": ["calf"]}], "calf"),
        ([{"index": 0, "unit": "g"}], "does not fit"),
        ([{"index": 0, "rate_hz": float("nan")}], "above 0"),
        ([{"index": 0, "muscle": "soleus", "axis": "x"}], "both"),
    ],
)
def test_bad_map_is_refused_with_its_cause(path, entries, cause):
    with pytest.raises(InputError, match=cause):
        read(path, channel_map=channel_map_from_json(entries))
