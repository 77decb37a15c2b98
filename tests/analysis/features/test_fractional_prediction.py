import numpy as np
import pytest

from analysis.features.fractional_prediction import measuring as fractional_prediction
from tests.analysis.features.soleus import measured, simulated
from tests.analysis.signals import muscle_noise


def test_simulated_patients_vary_less_than_controls_and_more_after_a_dose():
    def cohort(**state):
        return np.array(
            [[*simulated(fractional_prediction, seed=seed, **state).features.values()] for seed in range(5)]
        )

    controls, off, on = cohort(group="control"), cohort(group="pd"), cohort(group="pd", hours_since_dose=2)
    assert (np.median(off, axis=0) < 0.5 * np.median(controls, axis=0)).all()
    assert (np.median(on / off, axis=0) > 1.2).all()


@pytest.mark.parametrize("rate_hz", [1000, 4000])
def test_rate_does_not_change_the_variability(rate_hz):
    expected = measured(fractional_prediction, muscle_noise(10, 1926)).features
    features = measured(fractional_prediction, muscle_noise(10, rate_hz), rate_hz).features
    assert features == pytest.approx(expected, rel=0.03)


def test_blocks_leave_no_seam(monkeypatch):
    samples = muscle_noise(10, 1926)
    whole = measured(fractional_prediction, samples).series["flp_beta"]
    monkeypatch.setattr(fractional_prediction, "BLOCK_SLICES", 3)
    np.testing.assert_allclose(measured(fractional_prediction, samples).series["flp_beta"], whole, rtol=1e-6)


@pytest.mark.parametrize("rate_hz", [1926, 1925.926, 1111.111, 1001, 999])
def test_silent_and_gappy_slices_are_left_out(rate_hz):
    samples = muscle_noise(15, rate_hz)
    edges = np.round(np.arange(30) * rate_hz / 2).astype(int)
    samples[edges[2] : edges[3]] = 7
    samples[[edges[6], edges[12], edges[17] - 1, edges[20]]] = np.nan
    source = measured(fractional_prediction, samples, rate_hz)
    betas = source.series["flp_beta"]
    assert source.series["flp_s"][np.isnan(betas[:, 0])].tolist() == [1, 3, 6, 8, 10]
    assert source.features["flp_beta2_sd"] == pytest.approx(np.nanstd(betas[:, 1], ddof=1))


@pytest.mark.parametrize("samples", [np.zeros(20_000), np.full(20_000, np.nan), np.arange(9.0), muscle_noise(4, 1926)])
def test_too_little_signal_gives_nulls_with_the_reason(samples):
    source = measured(fractional_prediction, samples)
    assert set(source.features.values()) == {None}
    assert "It takes 10 half seconds" in source.missing["flp_beta1_sd"]
