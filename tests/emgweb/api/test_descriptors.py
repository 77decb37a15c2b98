import pytest

from tests.emgweb.api.test_models import add_sessions, train


@pytest.mark.slow
def test_recipe_can_name_its_descriptor(api, clinic):
    add_sessions(clinic, ["free_walk"], 15)
    model = train(api(clinic.manager), clinic.study, recipe="wavelet-knn-lpc-static")

    assert model["recipe"] == "wavelet-knn-lpc-static"
    assert all(each["feature"].startswith("lpc_") for each in model["report"]["features"])
