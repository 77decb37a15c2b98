"""The coupling features of Santos et al. They are computed in `coupling_measures`."""

from analysis.features.declaration import Feature

KEY = "coupling"

BANDS_HZ = {"alpha": (8, 12), "beta": (15, 30)}

_MEASURES = (
    ("coherence", "Coherence", "Drive that the two muscles share, from 0 to 1; unrelated muscles give about 0.15."),
    (
        "phase_locking",
        "Phase locking",
        "How steadily the two muscles' rhythms keep in step, from 0 to 1; unrelated muscles give about 0.27.",
    ),
)

FEATURES = tuple(
    Feature(f"{name}_{band}", f"{label}, {low} to {high} Hz", "", KEY, meaning)
    for name, label, meaning in _MEASURES
    for band, (low, high) in BANDS_HZ.items()
)
