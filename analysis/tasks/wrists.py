"""Tasks with a motion sensor on each wrist or hand: the examination of Varghese et al., and three more."""

from functools import partial

from analysis.tasks.declaration import Activity, Arrangement, TaskDeclaration
from analysis.tasks.muscles import ELBOW_HOLD

WRISTS = Arrangement(
    key="rest",  # The first of these tasks had it to itself.
    label="Rest and the other wrist tasks",
    instructions="Strap a motion sensor with accelerometer and gyroscope firmly to each wrist, at any angle, and set "
    "it to 100 Hz or more. EMG of the arm muscles is optional.",
    limbs="arms",
)

_still = partial(
    TaskDeclaration,
    arrangement=WRISTS,
    duration_s=10,
    shortest_s=10,
    activity=Activity.POSTURE,
    families=("gait", "tremor", "movement"),
    key_measures=("tremor_frequency", "tremor_power", "emg_tremor_frequency", "rms"),
    method="the tremor’s spectral peak and its power from 3 to 12 Hz, and the amplitude of the EMG.",
)
REST = _still(
    key="rest",
    label="Rest",
    instructions="Seated and with closed eyes, the subject lets both arms rest and go loose.",
    duration_s=20,
    activity=Activity.REST,
    # Not `rest_counting`.
    file_names=r"\b(rest(ing)?|relaxed)\b(?! (while )?count| task)",
    families=("gait", "medication", "tremor", "movement"),
    key_measures=ELBOW_HOLD.key_measures,
    method=ELBOW_HOLD.method,
)
REST_COUNTING = _still(
    key="rest_counting",
    label="Rest while counting",
    instructions="With the arms still at rest, the subject counts back aloud in steps of seven.",
    duration_s=20,
    activity=Activity.REST,
    file_names=r"\b(counting|rest count|serial (sevens?|7)|relaxed task)\b",
    file_name_hints=r"\bcount",
)
ARMS_OUT = _still(
    key="arms_out",
    label="Arms outstretched",
    instructions="The subject holds both arms straight out in front, as still as possible.",
    file_names=r"\b(arms? ?out|outstretched|stretch ?hold)",
    file_name_hints=r"\b(postur|arms)",
)
WEIGHT_HOLD = _still(
    key="weight_hold",
    label="Holding a weight",
    instructions="The subject holds a weight of 1 kg in each hand, as still as possible.",
    file_names=r"\b(weight ?hold|hold(ing)? ?(a )?weight)",
    file_name_hints=r"\b(weight|load)",
)
ENTRAINMENT = _still(
    key="entrainment",
    label="Entrainment",
    instructions="Stamp a steady pace. The subject stamps along with one foot, and holds both arms out throughout.",
    duration_s=20,
    file_names=r"\bentrain",
    file_name_hints=r"\bst[ao]mp",
)

_moving = partial(
    _still,
    activity=Activity.ACTION,
    families=("gait", "movement"),
    key_measures=("gyro_voluntary_rms", "gyro_smoothness", "acc_mid_tremor_rms", "rms"),
    method="the speed and smoothness of the movement, its shaking at 5–7 Hz, and the amplitude of the EMG.",
)
DRINK = _moving(
    key="drink",
    label="Drinking",
    instructions="The subject lifts an empty glass to the mouth as if to drink, and puts it down. Both hands do so.",
    file_names=r"\bdrink",
    file_name_hints=r"\b(glass?|cup)\b",
)
CROSS_ARMS = _moving(
    key="cross_arms",
    label="Crossing the arms",
    instructions="The subject crosses both arms and extends them.",
    file_names=r"\b(cross(ed|ing)? ?(the )?arms?|arms? ?cross)",
    file_name_hints=r"\bcross",
)
FINGER_NOSE = _moving(
    key="finger_nose",
    label="Finger to nose",
    instructions="The subject touches the nose with the left and the right index finger in turn, again and again.",
    file_names=r"\b(finger ?(to )?nose|touch ?nose)",
    file_name_hints=r"\b(nose|finger)\b",
)
PRONATION_SUPINATION = _moving(
    key="pronation_supination",
    label="Pronation and supination",
    instructions="With the arms held out, the subject turns the palms up and down, as fast and as fully as possible.",
    file_names=r"\b(pronat|supinat|pro ?sup)",
    file_name_hints=r"\b(turning|rotation)\b",
)
FINGER_TAPPING = _moving(
    key="finger_tapping",
    label="Finger tapping",
    instructions="The subject taps the index finger on the thumb, as fast and as wide as possible.",
    arrangement=Arrangement(
        key="finger_tapping",
        label="Finger tapping",
        instructions="Fix a light motion sensor to each index finger. EMG of the first dorsal interosseus is optional.",
        limbs="arms",
    ),
    file_names=r"\bfinger ?tap",
    file_name_hints=r"\b(finger|tapping)\b",
)

DAILY_LIFE = _still(
    key="daily_life",
    label="Daily life",
    instructions="The subject goes about the day as usual, for hours or days.",
    arrangement=Arrangement(
        key="daily_life",
        label="Daily life",
        instructions="The subject wears a motion sensor on one wrist or on both.",
        limbs="arms",
    ),
    duration_s=None,
    shortest_s=60,
    activity=Activity.ACTION,
    file_names=r"\b(daily ?(life|living)|free ?living)",
    file_name_hints=r"\b(home|day)\b",
    families=("tremor", "movement"),
    key_measures=("tremor_frequency", "tremor_power", "emg_tremor_frequency"),
    method="the tremor’s spectral peak and its power from 3 to 12 Hz, in windows spread over the recording.",
)
