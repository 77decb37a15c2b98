"""OpenSim motion and storage files (.mot, .sto): free lines up to `endheader`, then time and named columns."""

import re

from analysis.errors import InputError
from analysis.io.channels.file_channel import file_channel, other_channel
from analysis.io.channels.names import recognise, words_of
from analysis.io.channels.timing import check_filled, from_times
from analysis.io.input_file import InputFile
from analysis.io.text.labelled_rows import has_line, timed_columns
from analysis.io.text.table import read_table
from analysis.signals import Recording

_MECHANICAL = re.compile(
    r"\b(flexion|extension|adduction|rotation|rot|bending|tilt|list|t[xyz]|[vp][xyz]|ground|reserve|jointset|"
    r"forceset|activation|excitation|fiber|length|speed|pro sup|(arm|elbow|wrist|hip) (flex|add|dev))\b"
)
# The tools name a model's results after its muscles, so only the title tells them from measured EMG.
_COMPUTED = re.compile(
    r'[\s"]*(static ?optimi[sz]ation|(model|actuator|tendon|\w*fiber)_? ?(forces?|length|velocity)|'
    r"(states|controls|coordinates|forces?|length|moment ?arm\w*)\W*$)",
    re.IGNORECASE,
)


def recognises(source: InputFile) -> bool:
    return has_line(source, r"endheader\b", within=60)


def read(source: InputFile) -> Recording:
    assert source.text is not None
    if not (titles := timed_columns(source)):
        raise InputError(f"{source.name} is an OpenSim file without a time column and samples. Export it again.")
    time_column, names = titles
    table = read_table(source, width=max(time_column, *names) + 1)
    timeline = from_times(table.columns[time_column], unit_s=1, name=source.name)
    check_filled([timeline] * len(names), name=source.name)
    preamble = source.text.lines[: len(table.layout.header) - 1]
    is_computed = any(map(_COMPUTED.match, preamble))
    has_emg = any(recognise(text).kind == "emg" for text in (*names.values(), *preamble[:1]))
    channels = []
    for column, name in names.items():
        words = words_of(name)
        samples = timeline.place(table.columns[column])
        if is_computed or ("emg" not in words and _MECHANICAL.search(" ".join(words))):
            channels.append(other_channel(name, samples, rate_hz=timeline.rate_hz))
        else:
            channels.append(file_channel(name, samples, rate_hz=timeline.rate_hz, assume_emg=has_emg))
    warnings = [*table.warnings, *timeline.warnings]
    if is_computed:
        warnings.append("The file holds a model's results, not measured EMG.")
    return Recording(format="opensim", channels=tuple(channels), warnings=tuple(warnings))
