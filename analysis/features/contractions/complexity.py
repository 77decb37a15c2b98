"""The complexity features of Santos et al. They are computed in `complexity_measures`."""

from analysis.features.declaration import Feature

KEY = "complexity"

ENTROPY_SCALES = range(1, 21)
"""In samples at the method's 1000 Hz, so also in milliseconds."""

ENTROPY_FEATURES = tuple(
    Feature(
        f"multiscale_entropy_{scale}",
        f"Sample entropy at {scale} ms",
        "",
        KEY,
        f"Unpredictability of the signal averaged over {scale} ms; lower is more regular.",
    )
    for scale in ENTROPY_SCALES
)

FEATURES = (
    Feature("higuchi_dimension", "Higuchi dimension", "", KEY, "Roughness: 1 for a smooth line, 2 for noise."),
    Feature(
        "maximum_fractal_length",
        "Maximum fractal length",
        "log₁₀(µV/s)",
        KEY,
        "Length of the trace in one second; grows with the strength of the contraction.",
        amplitude=True,
    ),
    Feature(
        "lempel_ziv",
        "Lempel-Ziv complexity",
        "",
        KEY,
        "Variety of on and off patterns: about 1 if they are random, lower if they repeat.",
    ),
    Feature(
        "dfa_alpha_1",
        "DFA exponent, 4 to 16 ms",
        "",
        KEY,
        "Smoothness within an action potential; higher where the potentials are broad.",
    ),
    Feature(
        "dfa_alpha_2",
        "DFA exponent, 32 to 512 ms",
        "",
        KEY,
        "Persistence from one discharge to the next; near 0 in filtered EMG, and higher with more slow content.",
    ),
    Feature(
        "multiscale_entropy_mean",
        "Multiscale entropy, mean",
        "",
        KEY,
        "Unpredictability, averaged over scales of 1 to 20 ms; lower is more regular.",
    ),
    *ENTROPY_FEATURES,
)
