"""BTS Bioengineering's ASCII export (.emt): labelled lines, then Frame, Time and one column for each track."""

from analysis.errors import InputError
from analysis.io.channels import file_channel, other_channel
from analysis.io.labelled_rows import amount, cells_after, filled, has_line, text_after
from analysis.io.source import Source
from analysis.io.table import read_table
from analysis.io.timing import check_filled, from_times
from analysis.io.units import find_unit
from analysis.signals import Recording


def recognises(source: Source) -> bool:
    return has_line(source, "BTS ASCII format")


def read(source: Source) -> Recording:
    names = filled(cells_after(source, "time"))
    if not names:
        raise InputError(f"{source.name} is a BTS export without tracks over time. Export the EMG tracks.")
    first = 2 if cells_after(source, "frame") else 1
    table = read_table(source, width=first + len(names))
    timeline = from_times(table.columns[first - 1], unit_s=1, name=source.name)
    timeline = timeline.with_stated_rate(amount(text_after(source, "frequency")))
    check_filled([timeline] * len(names), name=source.name)
    unit = text_after(source, "measure unit")
    hint = "EMG" if "emg" in text_after(source, "type").casefold() else ""
    channels = (
        file_channel(name, timeline.place(values), rate_hz=timeline.rate_hz, unit=unit, hint=hint)
        if hint or find_unit(unit)
        else other_channel(name, timeline.place(values), rate_hz=timeline.rate_hz)
        for name, values in zip(names, table.columns[first:], strict=False)
    )
    return Recording(format="bts", channels=tuple(channels), warnings=(*table.warnings, *timeline.warnings))
