"""Motion Analysis analogue text (.anc): rows of names, rates and ranges above the converter's counts."""

import math

from analysis.errors import InputError
from analysis.io.channels.file_channel import file_channel
from analysis.io.channels.timing import check_filled, from_times
from analysis.io.input_file import InputFile
from analysis.io.text.header_numbers import amount
from analysis.io.text.labelled_rows import cells_after, has_line, text_after
from analysis.io.text.layout import cell_at, filled
from analysis.io.text.table import read_table
from analysis.signals import Recording

_AMPLIFIED = (
    "The voltages are those at the acquisition board. The file does not state the EMG amplifier's gain, so "
    "amplitudes need not be those at the skin."
)
_UNSCALED = "The file does not state a bit depth and a bipolar range for every channel, so those stay in counts."


def recognises(source: InputFile) -> bool:
    return has_line(source, r"File_Type:\W*Analog R/C|Board_Type:")


def read(source: InputFile) -> Recording:
    names, rates, ranges = (filled(cells_after(source, label)) for label in ("name", "rate", "range"))
    if not names:
        raise InputError(f"{source.name} is an ANC file without channel names and samples. Export it again.")
    table = read_table(source, width=1 + len(names))
    times = from_times(table.columns[0], unit_s=1, name=source.name)
    check_filled([times] * len(names), name=source.name)
    precise_hz = amount(text_after(source, "preciserate"))
    bits = amount(text_after(source, "bitdepth"))
    is_bipolar = "unipolar" not in text_after(source, "polarity").casefold()
    full_scale = 2 ** (bits - 1) if bits and bits <= 32 and is_bipolar else None
    channels, warnings = [], list(table.warnings)
    for column, name in enumerate(names):
        rate_hz = amount(cell_at(rates, column))
        if precise_hz and math.isclose(precise_hz, rate_hz or precise_hz, abs_tol=1):
            rate_hz = precise_hz
        timeline = times.with_stated_rate(rate_hz)
        samples, unit = timeline.place(table.columns[1 + column]), ""
        if full_scale and (range_mv := amount(cell_at(ranges, column))):
            samples, unit = samples * (range_mv / full_scale), "mV"
        channels.append(file_channel(name or f"Channel {column + 1}", samples, rate_hz=timeline.rate_hz, unit=unit))
        warnings += timeline.warnings
        if channels[-1].kind == "emg":
            warnings.append(_AMPLIFIED if unit else _UNSCALED)
    return Recording(format="motion_analysis", channels=tuple(channels), warnings=tuple(warnings))
