"""Tasks that test single muscles, after Rissanen et al. and Santos et al."""

from functools import partial

from analysis.tasks.declaration import Activity, Arrangement, TaskDeclaration

ELBOW_HOLD = TaskDeclaration(
    key="elbow_hold",
    label="Elbow hold",
    instructions="The subject holds both elbows at a right angle, with the palms up and nothing in the hands.",
    arrangement=Arrangement(
        key="elbow_hold",
        label="Elbow hold",
        instructions="EMG over both biceps, and an accelerometer on each wrist.",
        limbs="arms",
    ),
    duration_s=30,
    shortest_s=10,
    activity=Activity.POSTURE,
    file_names=r"\belbow ?hold\b",
    file_name_hints=r"\b(elbow|hold|postur)",
    families=("gait", "medication", "tremor", "movement"),
    key_measures=("tremor_frequency", "acceleration_rms", "epoch_kurtosis", "recurrence_rate"),
    method="the tremor’s spectral peak, and kurtosis and recurrence of the EMG over the middle 10 s, after Rissanen "
    "et al.",
)

_OF_CONTRACTIONS = ("complexity", "coupling", "general", "interference")
_contracting = partial(
    TaskDeclaration,
    key_measures=("median_frequency", "higuchi_dimension", "turn_rate"),
    method="complexity of the EMG during contractions, after Santos et al., and its interference pattern.",
)
FINGER_LIFT = _contracting(
    key="finger_lift",
    label="Finger lift",
    instructions="With the hands resting on a table, the subject lifts the index fingers for 3 s and rests for 3 s, "
    "again and again for up to 6 minutes.",
    arrangement=Arrangement(
        key="finger_lift",
        label="Finger lift",
        instructions="On both arms: EMG over the first dorsal interosseus and the finger extensor.",
        limbs="arms",
    ),
    duration_s=None,
    shortest_s=10,
    activity=Activity.RHYTHMIC,
    file_names=r"\bfinger ?lift",
    file_name_hints=r"\bfinger\b",
    families=("gait", *_OF_CONTRACTIONS),
)
CONTRACTION = _contracting(
    key="contraction",
    label="Sustained contraction",
    instructions="The subject holds a steady contraction throughout the recording.",
    arrangement=Arrangement(
        key="contraction", label="Sustained contraction", instructions="EMG of the contracting muscles.", limbs="arms"
    ),
    duration_s=20,
    shortest_s=4,
    activity=Activity.CONTRACTION,
    file_names=r"\bcontraction\b",
    file_name_hints=r"\b(mvc|isometric|sustained)\b",
    families=("gait", "tremor", *_OF_CONTRACTIONS),
)
OTHER = TaskDeclaration(
    key="other",
    label="Other",
    instructions="Anything that no other task describes.",
    arrangement=Arrangement(key="other", label="Other", instructions="Any sensors, in any place.", limbs=None),
    duration_s=None,
    shortest_s=1,
    activity=Activity.UNKNOWN,
    families=("gait", "tremor"),
    key_measures=("rms", "median_frequency", "kurtosis"),
    method="amplitude and spectrum of the EMG over the middle 15 s, after Kugler et al.",
)
