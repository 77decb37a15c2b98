"""Why a file that no format recognises is refused."""

import re

from analysis.errors import InputError
from analysis.io.input_file import InputFile

_SIGNATURES = {
    rb"%PDF": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|BM....\0\0\0\0": "an image",
    rb"RIFF|ID3|OggS|....ftyp": "a sound, photo or video file",
    rb"PK\x03\x04": "an Office document",
    rb"\xd0\xcf\x11\xe0|\{\\rtf": "an Office document",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "a compressed archive",
    rb"\x89HDF": "an HDF5 file",
    rb"\s*<[!?a-zA-Z]": "a web page or an XML document",
    rb"\s*(\{\s*\"|\[\s*[\[{\d-])": "a JSON document",
}


def foreign_kind(source: InputFile) -> str | None:
    return next((kind for start, kind in _SIGNATURES.items() if re.match(start, source.head, re.DOTALL)), None)


def refusal(source: InputFile) -> InputError:
    if kind := foreign_kind(source):
        cause = f"is {kind}, not a recording in a known format"
    elif source.text is None:
        return InputError(
            f"{source.name} is a binary file of an unknown format. Export the recording as EDF, CSV or MATLAB, "
            "or, if it is a WFDB .dat file, send it together with its .hea file."
        )
    elif not any(line.strip() for line in source.text.lines):
        cause = "is empty"
    else:
        cause = "is text without rows of samples"
    return InputError(f"{source.name} {cause}. Export the recording as EDF, CSV or MATLAB.")
