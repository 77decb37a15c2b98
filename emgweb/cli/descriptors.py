"""Tables 3 and 4 of Bengacemi et al. on a manifest's free walks."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import product

from tqdm import tqdm

from analysis.errors import InputError
from analysis.features.wavelet.frames import PUBLISHED
from analysis.scoring.cohort.cases import CONTROL, Groups, count_subjects
from analysis.scoring.evaluation.descriptor_tables import FRAMES_MS, Cell, compare_descriptors, settings_for
from analysis.scoring.recipes.frame_classifiers import CLASSIFIERS
from analysis.scoring.training import check_options
from analysis.tasks import Task
from emgweb.cli.manifests import add_manifest, analysed_cases, read_rows
from emgweb.cli.options import add_json, print_json, print_table

_DESCRIPTORS = ("lpc", "dwe", "lwe", "wcc")
_ROWS = {
    "By frame, without Δ": (False, "by_frame"),
    "By frame, with Δ": (True, "by_frame"),
    "Vote of bursts, with Δ": (True, "vote_of_bursts"),
    "Vote of frames, with Δ": (True, "vote_of_frames"),
}
_OPTIMISTIC = (
    "The best frame length, and any best row, is chosen on the subjects that test it, as in the paper, so its figure "
    "is optimistic. For one to quote, run `emgweb evaluate --recipe wavelet-{}-search`."
)


def add_arguments(parser: ArgumentParser) -> None:
    add_manifest(parser)
    parser.add_argument("--classifier", default="ann", choices=CLASSIFIERS, help="ann for table 3, knn for table 4")
    parser.add_argument(
        "--frame", action="append", type=float, metavar="MS", help="repeat it for several; left out, the paper's 18"
    )
    parser.add_argument("--positive", default="pd", type=str.lower, metavar="GROUP", help="the patients' group")
    parser.add_argument("--negative", default=CONTROL, type=str.lower, metavar="GROUP", help="the comparator")
    parser.add_argument("--seed", type=int, default=0)
    add_json(parser)


def run(options: Namespace) -> None:
    names = options.positive, options.negative
    check_options(recipe="auto", positive=names[0], negative=names[1], seed=options.seed, permutations=0)
    frames_ms = sorted(set(options.frame or FRAMES_MS))
    for frame_ms in frames_ms:  # Before the long wait, not after it.
        settings_for(frame_ms)
    walks = [row for row in read_rows(options.manifest, options) if row.task == Task.FREE_WALK]
    if absent := [name for name in names if all(row.group != name for row in walks)]:
        raise InputError(
            f"{options.manifest.name} lists no {Task.FREE_WALK} of the group '{absent[0]}'; "
            "check its tasks, --positive and --negative."
        )
    cases = analysed_cases(walks, manifest=options.manifest)
    with tqdm(desc="Comparing", total=len(frames_ms), disable=None, leave=False) as bar:
        found = compare_descriptors(
            cases,
            classifier=options.classifier,
            groups=Groups(*names),
            frames_ms=frames_ms,
            seed=options.seed,
            tick=bar.update,
        )
    subjects = {name: count_subjects(found.cases, name) for name in names}
    simulated = any(case.results.simulated for case in found.cases)
    notes = [_OPTIMISTIC.format(options.classifier), *_gaps(found.cells, frames_ms)]
    if options.json:
        facts = {"classifier": options.classifier, "subjects": subjects, "simulated": simulated, "folds": found.folds}
        left_out = [{"id": name, **asdict(why)} for name, why in found.left_out.items()]
        print_json(facts | {"cells": list(map(asdict, found.cells)), "notes": notes, "left_out": left_out})
        return
    print(
        f"{CLASSIFIERS[options.classifier].label.capitalize()}{', simulated' * simulated}: "
        f"{' and '.join(f'{count} {name}' for name, count in subjects.items())} subjects. "
        f"Balanced accuracy in {found.folds} folds by subject."
    )
    published = f"At {1000 * PUBLISHED.frame_s:g} ms"
    print_table([("", "", "Best (optimistic)", "Frame (ms)", published), *_table_rows(found.cells)])
    print("", *notes, *(f"Left out {name}: {why.message}" for name, why in found.left_out.items()), sep="\n")


def _table_rows(cells: Sequence[Cell]) -> Iterator[tuple[str | None, ...]]:
    """Of equally good lengths, the shortest."""
    for descriptor, (label, (dynamic, read_out)) in product(_DESCRIPTORS, _ROWS.items()):
        own = (each for each in cells if (each.descriptor, each.dynamic) == (descriptor, dynamic))
        if figures := {each.frame_ms: round(each.accuracies[read_out], 9) for each in own}:
            best = max(figures, key=figures.__getitem__)
            published = next((f"{value:.1%}" for at, value in figures.items() if settings_for(at) == PUBLISHED), None)
            yield descriptor.upper(), label, f"{figures[best]:.1%}", f"{best:g}", published


def _gaps(cells: Sequence[Cell], frames_ms: Sequence[float]) -> Iterator[str]:
    if cells and all(each.descriptor != "lwe" for each in cells):
        yield "LWE is left out, as too many recordings have no known unit. Give it in a column `unit`."
    if skipped := [f"{at:g}" for at in frames_ms if all(each.frame_ms != at for each in cells)]:
        yield f"Frames of {', '.join(skipped)} ms are left out, as some recording has no burst that long."
