"""Tasks with a sensor on each wrist."""

from analysis.tasks.declaration import Activity, Arrangement, TaskDeclaration
from analysis.tasks.muscles import ELBOW_HOLD

REST = TaskDeclaration(
    key="rest",
    label="Rest",
    instructions="Seated, the subject rests both arms and lets them go loose.",
    arrangement=Arrangement(key="rest", label="Rest", instructions="A sensor on each wrist.", limbs="arms"),
    duration_s=20,
    shortest_s=10,
    activity=Activity.REST,
    file_names=r"\brest(ing)?\b",
    families=("gait", "medication", "tremor"),
    key_measures=ELBOW_HOLD.key_measures,
    method=ELBOW_HOLD.method,
)
