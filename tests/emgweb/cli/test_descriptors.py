import json
from argparse import ArgumentParser

import pytest

from analysis.errors import InputError
from analysis.simulation import simulate, write_edf
from emgweb.cli import descriptors


@pytest.fixture(scope="module")
def manifest(tmp_path_factory):
    folder, lines = tmp_path_factory.mktemp("walks"), ["file,subject,group,task"]
    for seed, group in enumerate(("pd", "control") * 5):
        write_edf(simulate(group=group, task="free_walk", seed=seed, duration_s=10).recording, folder / f"{seed}.edf")
        lines.append(f"{seed}.edf,S{seed},{group},free_walk")
    (folder / "walks.csv").write_text("\n".join(lines))
    return folder / "walks.csv"


def run(*arguments):
    parser = ArgumentParser()
    descriptors.add_arguments(parser)
    descriptors.run(parser.parse_args(map(str, arguments)))


@pytest.mark.slow
def test_table_has_the_papers_rows_each_at_its_best_length(manifest, capsys):
    arguments = manifest, "--classifier", "knn", "--frame", 66.45, "--frame", 132.91
    run(*arguments, "--json")
    cells = json.loads(capsys.readouterr().out)["cells"]
    run(*arguments)
    title, header, *lines = capsys.readouterr().out.splitlines()

    assert title.startswith("Nearest neighbour, simulated: 5 pd and 5 control subjects.")
    assert "optimistic" in header
    assert [line.split()[0] for line in lines[:16]] == [name for name in ("LPC", "DWE", "LWE", "WCC") for _ in range(4)]
    own = {c["frame_ms"]: c["accuracies"]["by_frame"] for c in cells if c["descriptor"] == "lpc" and not c["dynamic"]}
    best = max(own, key=own.get)
    assert lines[0].split()[-3:] == [f"{own[best]:.1%}", f"{best:g}", f"{own[132.91]:.1%}"]


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (("--frame", 500), "cannot last"),
        (("--frame", "nan"), "cannot last"),
        (("--positive", "als"), "no free_walk of the group 'als'"),
        (("--seed", -1), "seed"),
    ],
)
def test_bad_options_are_refused_with_their_cause(manifest, arguments, complaint):
    with pytest.raises(InputError, match=complaint):
        run(manifest, *arguments)
