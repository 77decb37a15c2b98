"""The table of formats. A new one is a module with `recognises` and `read`, and a line here."""

from typing import Protocol

from analysis.io.formats import delsys_emgworks, edf, matlab, plain_text
from analysis.io.source import Source
from analysis.signals import Recording


class Format(Protocol):
    def recognises(self, source: Source) -> bool:
        """Judge by the start of the file, cheaply. The first format to say yes reads it, and its errors stand."""

    def read(self, source: Source) -> Recording:
        """Channels come from `file_channel`, with the file's own numbers: conversion happens later."""


# A vendor's format stands before the general one that would also take its files.
FORMATS: tuple[Format, ...] = (
    edf,
    matlab,
    delsys_emgworks,
    plain_text,
)
