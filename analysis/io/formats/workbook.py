"""An Excel workbook: its sheet of samples is read by the format that it was in before it was saved."""

from dataclasses import replace

from analysis.errors import InputError
from analysis.io.containers.workbooks import is_workbook, sheets
from analysis.io.input_file import InputFile
from analysis.signals import Recording


def recognises(source: InputFile) -> bool:
    return is_workbook(source)


def read(source: InputFile) -> Recording:
    from analysis.io.formats import find_format  # The table of formats lists this module.

    tables = [(number, sheet) for number, sheet in sheets(source) if sheet.layout]
    if tables:
        number, sheet = max(tables, key=lambda table: (table[1].content or "").count("\n"))
        if reader := find_format(sheet):
            recording = reader.read(sheet)
            choice = (
                f"{len(tables)} sheets hold numbers, and only the longest, sheet {number}, is read. "
                "To use another, save it as a file of its own."
            )
            return replace(recording, warnings=(choice, *recording.warnings)) if len(tables) > 1 else recording
    raise InputError(f"{source.name} is a workbook without rows of samples. Export the recording with its signals.")
