"""BTS Bioengineering's ASCII export (.emt): labelled lines, then Frame, Time and one column for each track."""

from analysis.errors import InputError
from analysis.io.channels.file_channel import file_channel, other_channel
from analysis.io.channels.timing import check_filled, from_times
from analysis.io.channels.units import find_unit
from analysis.io.input_file import InputFile
from analysis.io.text.header_numbers import amount
from analysis.io.text.labelled_rows import has_line, text_after, timed_columns
from analysis.io.text.table import read_table
from analysis.signals import Recording


def recognises(source: InputFile) -> bool:
    return has_line(source, "BTS ASCII format")


def read(source: InputFile) -> Recording:
    if not (titles := timed_columns(source)):
        raise InputError(f"{source.name} is a BTS export without tracks over time. Export the EMG tracks.")
    time_column, names = titles
    table = read_table(source, width=max(time_column, *names) + 1)
    timeline = from_times(table.columns[time_column], unit_s=1, name=source.name)
    timeline = timeline.with_stated_rate(amount(text_after(source, "frequency")))
    check_filled([timeline] * len(names), name=source.name)
    unit = text_after(source, "measure unit")
    hint = "EMG" if "emg" in text_after(source, "type").casefold() else ""
    channels = []
    for column, name in names.items():
        samples = timeline.place(table.columns[column])
        if hint or find_unit(unit):
            channels.append(file_channel(name, samples, rate_hz=timeline.rate_hz, unit=unit, hint=hint))
        else:
            channels.append(other_channel(name, samples, rate_hz=timeline.rate_hz))
    return Recording(format="bts", channels=tuple(channels), warnings=(*table.warnings, *timeline.warnings))
