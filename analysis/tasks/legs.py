"""The walks, and the leg tests of Kugler et al."""

from functools import partial

from analysis.tasks.declaration import Activity, Arrangement, TaskDeclaration

LEGS = Arrangement(
    key="legs",
    label="Walks and leg tests",
    instructions="On both legs: EMG over tibialis anterior and the calf (both gastrocnemius heads for the gait tests, "
    "soleus for a free walk), and an accelerometer on each heel or foot. In the walks, an insole that measures "
    "the force under each foot can take its place, or be worn alone.",
    limbs="legs",
)
_TIMING = ("cadence", "stride_time_cv", "step_time_asymmetry", "swing_time_cv", "double_support")

WALK_10M = TaskDeclaration(
    key="walk_10m",
    label="10-metre walk",
    instructions="The subject walks 10 metres at their own pace, turns, and walks back: four lengths in all.",
    arrangement=LEGS,
    duration_s=None,
    shortest_s=5,
    activity=Activity.GAIT,
    on_walkway=True,
    file_names=r"\b(10 ?(m|mwt?|met(er|re)s?)|ten met(er|re)s?)\b",
    file_name_hints=r"\b(walk|gait)",
    families=("gait", "walking", "stance"),
    key_measures=(*_TIMING, "step_kurtosis_mean"),
    method="timing from heel strikes, and the EMG around each, after Kugler et al.",
)
FREE_WALK = TaskDeclaration(
    key="free_walk",
    label="Free walk",
    instructions="The subject walks at their own pace, for a minute or up to hours.",
    arrangement=LEGS,
    duration_s=None,
    shortest_s=5,
    activity=Activity.GAIT,
    file_names=r"\b(free|long) ?walk",
    file_name_hints=r"\b(walk|gait)",
    families=("gait", "walking", "stance", "wavelet", "flp"),
    key_measures=(*_TIMING, "flp_beta1_sd"),
    method="timing from heel strikes, and fractional linear prediction of the EMG, after Ravier et al.",
)

_leg_test = partial(
    TaskDeclaration,
    arrangement=LEGS,
    duration_s=30,
    shortest_s=15,
    activity=Activity.RHYTHMIC,
    families=("gait",),
    key_measures=("rms", "median_frequency", "kurtosis"),
    method="amplitude and spectrum of the EMG over the middle 15 s, after Kugler et al.",
)
HEEL_TOE = _leg_test(
    key="heel_toe",
    label="Heel-toe tapping",
    instructions="Seated, the subject taps the floor with the heel and the toes in turn.",
    file_names=r"\bheel ?(to )?toe",
    file_name_hints=r"\b(heel|tapping)\b",
)
FOOT_ROTATION = _leg_test(
    key="foot_rotation",
    label="Foot rotation",
    instructions="Seated, the subject holds the foot 5 to 10 cm above the floor and circles it at the ankle.",
    file_names=r"\b(foot|ankle) ?(rotation|circl)",
    file_name_hints=r"\brotation\b",
)
SEESAW = _leg_test(
    key="seesaw",
    label="Seesaw",
    instructions="Standing and holding a handrail, the subject rises on the toes and on the heels in turn.",
    file_names=r"\bsee ?saw\b",
)
