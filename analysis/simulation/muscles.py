"""One EMG channel: what the task asks of a muscle, what the illness adds, and what the amplifier picks up."""

from dataclasses import dataclass

import numpy as np
from scipy import signal

from analysis.masks import spans_where
from analysis.signals import Floats, Span
from analysis.simulation.limb import DRIVE_RATE_HZ, Limb
from analysis.simulation.motor_units import discharges, draw_pool, surface_emg
from analysis.simulation.randomness import Streams, butterworth, spread

_BURST_DRIVE = 0.06
_SHORTEST_BURST_S = 0.03
_MAINS_HZ = 50.0
_AMPLIFIER_BAND_HZ = 500.0
_BLOCK = 2**15


@dataclass(frozen=True)
class Muscle:
    key: str
    label: str
    median_hz: float
    size_uv: float
    """The peak of a middling motor unit's potential."""
    tremor_share: float
    extensor: bool = False
    """Extensors tremble in antiphase to flexors."""


TA = Muscle("tibialis_anterior", "TA", 105, 130, 0.4, extensor=True)
GM = Muscle("gastrocnemius_medialis", "GM", 105, 110, 0.3)
GL = Muscle("gastrocnemius_lateralis", "GL", 98, 85, 0.3)
SOL = Muscle("soleus", "SOL", 92, 100, 0.3)
BB = Muscle("biceps_brachii", "BB", 80, 130, 1.0)
FDI = Muscle("first_dorsal_interosseus", "FDI", 110, 170, 0.8)
EDC = Muscle("extensor_digitorum", "EDC", 95, 100, 0.8, extensor=True)
FDS = Muscle("flexor_digitorum", "FDS", 92, 100, 0.8)
FCR = Muscle("flexor_carpi_radialis", "FCR", 95, 110, 1.0)
ECR = Muscle("extensor_carpi_radialis", "ECR", 100, 110, 1.0, extensor=True)


@dataclass(frozen=True, eq=False)
class Command:
    """The drive that a task asks of a muscle, and of its antagonist, as a share of the maximum."""

    own: Floats
    antagonist: Floats | float = 0.0
    tremor_bursts: bool = False
    """Whether tremor drives the muscle by itself, besides modulating what the task asks."""


def record_muscle(
    muscle: Muscle, command: Command, limb: Limb, *, anatomy: Streams, take: Streams, length: int, rate_hz: float
) -> tuple[Floats, tuple[Span, ...]]:
    """The muscle's EMG in µV, and its true bursts. `anatomy` fixes the muscle and electrodes, `take` the rest."""
    tremor = muscle.tremor_share * limb.tremor
    beat = np.cos(limb.tremor_phase + np.pi * muscle.extensor)
    habit = anatomy.rng("habit")
    phasic = command.own * spread(habit, 0.15) * (1 - 0.3 * limb.rigidity)
    if command.tremor_bursts:
        phasic = phasic + 0.4 * tremor * np.maximum(beat, 0)
    background = 0.008 * spread(habit, 0.4) + limb.rigidity * (0.03 + 0.08 * command.antagonist)
    drive = (phasic + background) * (1 + 0.6 * np.tanh(tremor) * beat)
    rate_gain = limb.common_drive * (1 + np.tanh(1.5 * tremor) * beat)

    pool = draw_pool(anatomy.rng("pool"), median_hz=muscle.median_hz, size_uv=muscle.size_uv)
    rng = take.rng("discharges")
    trains_s = [discharges(unit, drive, rate_gain, limb, rng) for unit in pool]
    samples = surface_emg(pool, trains_s, length=length, rate_hz=rate_hz)
    _add_interference(samples, anatomy.rng("skin"), take.rng("noise"), rate_hz)
    return samples, _bursts(phasic, length / rate_hz)


def _add_interference(samples: Floats, skin: np.random.Generator, rng: np.random.Generator, rate_hz: float) -> None:
    """Amplifier noise, of the same density at every rate, and mains hum. Block by block, as hours may be long."""
    noise_uv = 3.0 * spread(skin, 0.25) * np.sqrt(rate_hz / 2 / _AMPLIFIER_BAND_HZ)
    hum_uv, hum_rad = spread(skin, 0.4), rng.uniform(0, 2 * np.pi)
    amplifier = butterworth(min(_AMPLIFIER_BAND_HZ, 0.49 * rate_hz), "lowpass", rate_hz)
    state = np.zeros((1, 2))
    for start in range(0, len(samples), _BLOCK):
        block = samples[start : start + _BLOCK]
        noise, state = signal.sosfilt(amplifier, rng.normal(0, noise_uv, len(block)), zi=state)
        block += noise + hum_uv * np.sin((start + np.arange(len(block))) * (2 * np.pi * _MAINS_HZ / rate_hz) + hum_rad)


def _bursts(phasic: Floats, duration_s: float) -> tuple[Span, ...]:
    driven = spans_where(phasic > _BURST_DRIVE, rate_hz=DRIVE_RATE_HZ)
    spans = (Span(each.start_s, min(each.end_s, duration_s)) for each in driven)
    return tuple(span for span in spans if span.duration_s >= _SHORTEST_BURST_S)
