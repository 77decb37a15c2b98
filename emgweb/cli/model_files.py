"""Models as the commands name, read and write them."""

from argparse import ArgumentParser
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from analysis.errors import InputError
from analysis.scoring import Model, UnreadableModelError, received
from analysis.scoring.model.archive import TEXT
from analysis.scoring.reference import REFERENCES, shipped_model


def add_model(parser: ArgumentParser, purpose: str, *, required: bool) -> None:
    shipped = " or ".join(f"`{name}`" for name in REFERENCES)
    parser.add_argument("--model", required=required, metavar="NAME_OR_FILE", help=f"{purpose}: {shipped}, or a file")


def model_named(name: str) -> Model:
    """A shipped model's name always means that model. `./wrist` is a file of that name."""
    if name in REFERENCES:
        return shipped_model(name)
    if not Path(name).is_file():
        raise InputError(f"There is no model file {name}. Give its path, or a shipped model: {', '.join(REFERENCES)}.")
    try:
        model = Model.from_bytes(data := Path(name).read_bytes())
        # One that holds subjects has not left its study.
        return model if model.subjects else received(data)
    except UnreadableModelError as error:
        raise InputError(f"{name}: {error}") from error


def require_writable(path: Path) -> None:
    """Before the long wait, not after it. Only a model is replaced."""
    if not path.absolute().parent.is_dir():
        raise InputError(f"There is no folder {path.absolute().parent}. Give another name for the model's file.")
    if path.exists() and not (path.is_file() and (not path.stat().st_size or _is_model(path))):
        raise InputError(f"{path} exists and is no model. Give another name for the model's file.")


def _is_model(path: Path) -> bool:
    try:
        with ZipFile(path) as archive:
            return TEXT in archive.namelist()
    except BadZipFile:
        return False
