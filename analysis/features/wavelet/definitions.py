"""What is reported of the wavelet frames of Bengacemi et al., at the published settings.

The paper classifies single frames, which `frames` computes. These summaries of them are ours.
"""

from analysis.features.declaration import Feature

KEY = "wavelet"

_BANDS = {"a4": "below 60 Hz", "d4": "60–120 Hz", "d3": "120–241 Hz", "d2": "241–482 Hz", "d1": "above 482 Hz"}
_CEPSTRUM = ("overall level", "tilt towards low frequencies", "curvature", "coarse ripple", "fine ripple")

DWE = tuple(
    Feature(
        f"dwe_{band}",
        f"Energy share {span}",
        "",
        KEY,
        "Share of a burst's energy in this wavelet band (DWE).",
        logarithmic=True,
    )
    for band, span in _BANDS.items()
)
LWE = tuple(
    Feature(
        f"lwe_{band}",
        f"Log energy {span}",
        "ln µV²",
        KEY,
        "Strength of the bursts in this wavelet band (LWE).",
        amplitude=True,
    )
    for band, span in _BANDS.items()
)
WCC = tuple(
    Feature(
        f"wcc_{number}",
        f"Wavelet cepstrum {number}",
        "",
        KEY,
        f"The burst spectrum's {shape} (WCC).",
        amplitude=number == 0,
    )
    for number, shape in enumerate(_CEPSTRUM)
)
LPC = tuple(
    Feature(
        f"lpc_{lag}",
        f"Linear prediction {lag}",
        "",
        KEY,
        f"Weight of the sample {lag} back in predicting the next; the six describe the burst spectrum's shape (LPC).",
    )
    for lag in range(1, 7)
)
WCC_CHANGES = tuple(
    Feature(
        f"wcc_{number}_{name}_rms",
        f"Wavelet cepstrum {number}, RMS of {symbol}",
        "",
        KEY,
        f"How {manner} the spectrum's {shape} changes within a burst.",
        logarithmic=True,
    )
    for name, symbol, manner in (("delta", "Δ", "fast"), ("delta2", "ΔΔ", "abruptly"))
    for number, shape in enumerate(_CEPSTRUM)
)

FEATURES = (*DWE, *LWE, *WCC, *LPC, *WCC_CHANGES)
