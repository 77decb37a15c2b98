"""Training and fitting with real workers, on the embedded database and broker."""

from tests.clinic import simulated_edf
from tests.service import Service, wait_for

SEED = """
from tests.clinic import add_cohort, make_clinic
clinic = make_clinic()
add_cohort(clinic)
print(clinic.study.pk, clinic.a.session.pk)
"""


def test_upload_is_analysed_while_a_training_runs(tmp_path):
    with Service(tmp_path) as service:
        service.run("migrate")
        study, session = service.python(SEED).split()
        api = service.start().api("Gait-investigator")
        model = api.create("models", study=study, recipe="gait-svm", permutations=10_000)

        def training():
            return api.get(f"models/{model}/").json()["status"] == "running"

        wait_for(training, "the training to start")
        assert api.ended(api.upload(session, simulated_edf()))["status"] == "done"
        assert training()


def test_import_fits_a_first_motor_index_and_never_another(tmp_path):
    rows = ["file,subject,group,task"]
    for seed in range(4):
        (tmp_path / f"{seed}.edf").write_bytes(simulated_edf(task="rest", seed=seed))
        rows.append(f"{seed}.edf,s{seed},pd,rest")
    (tmp_path / "manifest.csv").write_text("\n".join(rows))
    service, command = Service(tmp_path), ("import", tmp_path / "manifest.csv", "--study", "T")

    assert "Motor index 1 (simulated data) is fitted on 4 visits" in service.run(*command)
    assert "Motor index" not in service.run(*command)
