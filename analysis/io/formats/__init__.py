"""The table of formats. A new one is a module with `recognises` and `read`, and a line here."""

from typing import Protocol

from analysis.io.formats import (
    biometrics,
    bts,
    c3d,
    delsys_discover,
    delsys_emgworks,
    delsys_mat,
    edf,
    labchart,
    labchart_mat,
    matlab,
    megawin_mat,
    megawin_text,
    motion_analysis,
    noraxon,
    noraxon_mat,
    openbci,
    opensignals_hdf5,
    opensignals_text,
    opensim,
    plain_text,
    shimmer,
    vicon,
    wfdb_record,
    workbook,
)
from analysis.io.input_file import InputFile
from analysis.signals import Recording


class Format(Protocol):
    def recognises(self, source: InputFile) -> bool:
        """Judge by the start of the file, cheaply. The first format to say yes reads it, and its errors stand."""

    def read(self, source: InputFile) -> Recording:
        """Channels come from `file_channel`, with the file's own numbers: conversion happens later."""


# A vendor's format stands before the general one that would also take its files.
FORMATS: tuple[Format, ...] = (
    workbook,
    edf,
    c3d,
    wfdb_record,
    opensignals_hdf5,
    delsys_mat,
    megawin_mat,
    noraxon_mat,
    labchart_mat,
    matlab,
    delsys_emgworks,
    delsys_discover,
    noraxon,
    vicon,
    megawin_text,
    opensignals_text,
    biometrics,
    bts,
    openbci,
    labchart,
    shimmer,
    opensim,
    motion_analysis,
    plain_text,
)


def find_format(source: InputFile) -> Format | None:
    return next((reader for reader in FORMATS if reader.recognises(source)), None)
