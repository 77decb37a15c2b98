"""The models that ship with emgweb. Their files are under terms of their own, and may be removed."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from analysis.errors import InputError
from analysis.scoring.model.archive import SUFFIX
from analysis.scoring.model.credit import Credit
from analysis.scoring.model.sharing import received
from analysis.scoring.model.trained import Model
from analysis.tasks import Task
from analysis.tasks.examinations import WRIST

FOLDER = Path(__file__).parent


@dataclass(frozen=True, kw_only=True)
class Reference:
    tasks: tuple[Task, ...]
    credit: Credit


REFERENCES = {
    "wrist": Reference(
        tasks=WRIST.tasks,
        credit=Credit(
            title="Wrist examination, fitted on the PADS data set",
            source=(
                "Three fifths of the Parkinson's Disease Smartwatch data set (PADS): Varghese et al., PhysioNet, 2024, "
                "doi:10.13026/m0w9-zx22. Its authors have no part in this model."
            ),
            terms=(
                "CC BY-NC-SA 4.0: for non-commercial use only, with this credit, and what is made from it is shared on "
                "the same terms. See https://creativecommons.org/licenses/by-nc-sa/4.0/"
            ),
            limits=(
                "Its score is not a diagnosis. It was trained against healthy controls, so a high score means "
                "“not healthy” more than “Parkinson's disease”.",
                "Its subjects are from one clinic and wore one make of watch. It has not been tested on patients "
                "anywhere else.",
                "Its patients had a diagnosis already. It has not been tested as a screen for early disease.",
            ),
        ),
    )
}


def shipped_names() -> list[str]:
    return [name for name in REFERENCES if _path(name).is_file()]


def shipped_bytes(name: str) -> bytes:
    if name not in REFERENCES:
        raise InputError(f"There is no reference model '{name}'; choose one of {', '.join(REFERENCES)}.")
    if name not in shipped_names():
        raise InputError(
            f"The reference model '{name}' has been removed from this installation; train a model instead."
        )
    return _path(name).read_bytes()


def shipped_model(name: str) -> Model:
    return _loaded(shipped_bytes(name))


_loaded = cache(received)


def _path(name: str) -> Path:
    return FOLDER / f"{name}{SUFFIX}"
