"""Commands that need workers, run while no service is."""

import json

from tests.clinic import simulated_edf
from tests.service import Service


def test_cohort_is_imported_and_a_model_trained_and_activated(tmp_path):
    rows = ["file,subject,group,task"]
    for seed in range(12):
        group = ("pd", "control")[seed % 2]
        (tmp_path / f"{seed}.edf").write_bytes(simulated_edf(group, seed=seed))
        rows.append(f"{seed}.edf,s{seed},{group},contraction")
    (tmp_path / "manifest.csv").write_text("\n".join(rows))
    service = Service(tmp_path)

    assert "12 of 12 recordings are new; 12 done" in service.run("import", tmp_path / "manifest.csv", "--study", "T")
    model = json.loads(service.run("train", "--study", "T", "--activate", "--json"))
    assert (model["version"], model["active"]) == (1, True)
    assert service.python("print(Score.objects.exclude(analysis=None).count())") == "12"
