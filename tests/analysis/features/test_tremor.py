import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from scipy import signal

from analysis.errors import UndefinedError
from analysis.features.tremor.definitions import FREQUENCIES_HZ, TremorSpectrum

TIMES_S = np.arange(1500) / 100


def spectrum_of(samples):
    return TremorSpectrum.of(sliding_window_view(samples, 200)[::100, None], rate_hz=100)


def sine(frequency_hz, amplitude=1):
    return amplitude * np.sin(2 * np.pi * frequency_hz * TIMES_S)


def noise(seed=0, length=1500):
    return np.random.default_rng(seed).standard_normal(length)


def test_spectrum_is_welchs():
    _, expected = signal.welch(noise(), 100, nperseg=200, nfft=400, detrend="linear")
    np.testing.assert_allclose(spectrum_of(noise()).density, expected[: len(FREQUENCIES_HZ)])


@pytest.mark.parametrize("frequency_hz", [4.0, 4.87, 7.3, 10.9])
def test_sine_gives_its_frequency_and_half_its_squared_amplitude(frequency_hz):
    spectrum = spectrum_of(sine(frequency_hz, 2) + 0.01 * noise())
    assert spectrum.frequency_hz() == pytest.approx(frequency_hz, abs=0.01)
    assert spectrum.power() == pytest.approx(2, rel=0.01)


def test_white_noise_has_the_bands_share_of_its_variance():
    assert spectrum_of(noise(length=60_000)).power() == pytest.approx(9 / 50, rel=0.03)


def test_tremor_weaker_than_the_noise_is_found():
    assert spectrum_of(sine(5.2, 0.7) + noise()).frequency_hz() == pytest.approx(5.2, abs=0.15)


@pytest.mark.parametrize("length", [200, 500, 1500, 6000])
@pytest.mark.parametrize(
    "colour",
    [
        lambda white: white,
        np.cumsum,
        np.gradient,
        lambda white: white * np.where(abs(np.arange(len(white)) - 100) < 40, 50, 1),
        lambda white: signal.lfilter(*signal.butter(2, [4, 11], "band", fs=100), white),
    ],
    ids=["white", "drift", "rising", "knock", "hump"],
)
def test_noise_has_no_frequency(colour, length):
    found = [spectrum_of(colour(noise(seed, length))).frequency_hz() for seed in range(25)]
    assert all(isinstance(each, UndefinedError) for each in found)


@pytest.mark.parametrize("frequency_hz", [1.0, 2.5, 12.6, 20])
def test_rhythm_outside_the_band_is_no_tremor(frequency_hz):
    assert isinstance(spectrum_of(sine(frequency_hz, 20) + noise()).frequency_hz(), UndefinedError)


def test_stronger_second_harmonic_gives_way_to_its_fundamental():
    assert spectrum_of(sine(4.6) + sine(9.2, 2) + 0.1 * noise()).frequency_hz() == pytest.approx(4.6, abs=0.02)
