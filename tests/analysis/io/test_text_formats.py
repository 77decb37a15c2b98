import pytest

from analysis.errors import InputError
from analysis.io.input_file import InputFile
from analysis.io.text.table import read_table, remarks
from tests.analysis.io.texts import CLEAN, NOISE

VARIETY = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "cr": CLEAN.replace("\n", "\r"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "no last line end": CLEAN.strip(),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "decimal commas between commas": CLEAN.replace(",", ", ").replace(".", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "  "),
    "padded": CLEAN.replace(",", " , "),
    "quoted": "".join('"' + line.replace(",", '","').replace(".", ",") + '"\n' for line in CLEAN.splitlines()),
    "title": 'Walk "A, 2025\nAge,61\n\n' + CLEAN,
    "footer": CLEAN + "End of export\n",
    "empty rows": CLEAN.replace("\n", "\n\n,,\n"),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "unit row": CLEAN.replace("Time (s),TA (µV),SOL (µV)", "Time,TA,SOL\ns,uV,μV"),
    "full-width brackets": CLEAN.replace(" (", "\uff08").replace(")", "\uff09"),
    "commented header": "# " + CLEAN,
    "milliseconds": CLEAN.replace("(s)", "[ms]").replace("0.00", ""),
    "clock": CLEAN.replace("0.00", "10:59:07.00"),
}


@pytest.mark.parametrize("variety", VARIETY)
def test_ordinary_variety_reads_as_the_clean_file(load, variety):
    recording = load(VARIETY[variety])
    assert [(c.muscle, c.unit, c.rate_hz, list(c.samples)) for c in recording.channels] == [
        ("tibialis_anterior", "µV", 1000, [1.5, 2.5, -3.5, 4.5]),
        ("soleus", "µV", 1000, [-2, 3, 4.25, 5]),
    ]
    assert recording.warnings == ()


def test_entered_unit_reaches_only_the_kind_it_fits(load):
    emg, acc = load("EMG,ACC X\n1.0,1.0\n-1.0,2.0\n", unit="g", rate_hz=100).channels
    assert (emg.unit, emg.samples[0], acc.unit, acc.samples[0]) == (None, 1, "m/s²", 9.80665)


@pytest.mark.parametrize(
    ("unit", "encoding"),
    [*(("µV", page) for page in ("cp437", "cp850", "mac_roman")), *(("μV", p) for p in ("cp932", "cp1253", "big5"))],
)
def test_misjudged_code_page_gives_the_right_scale_or_asks_for_the_unit(load, unit, encoding):
    recording = load(f"t,TA ({unit})\n0.00,1.5\n0.01,-1\n0.02,2\n".encode(encoding))
    assert recording.channels[0].samples[0] == 1.5
    assert (recording.channels[0].unit, recording.needs) in [("µV", ()), (None, ("unit",))]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("胫骨前肌", "gbk"),
        ("胸大肌", "gbk"),
        ("前脛骨筋", "cp932"),
        ("Πρόσθιος κνημιαίος μυς", "cp1253"),
        ("Передняя большеберцовая мышца", "cp1251"),
    ],
)
def test_names_in_a_legacy_code_page_are_decoded(load, name, encoding):
    assert load(f"t,{name}\n0.00,1.5\n0.01,-1\n0.02,2\n".encode(encoding)).channels[0].name == name


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Mięsień piszczelowy", "cp1250"), ("Přední holenní", "cp1250"), ("전경골근", "cp949"), ("Sağ baldır", "cp1254")],
)
def test_guessed_code_page_is_reported(load, name, encoding):
    recording = load(f"t,{name} (mV)\n0.00,1.5\n0.01,-1\n0.02,2\n".encode(encoding))
    assert recording.channels[0].name == f"{name} (mV)"
    assert any(f"read as {encoding}" in warning for warning in recording.warnings)


@pytest.mark.parametrize("spelling", [b"uV", b"\xb5V", "µV".encode(), "μV".encode(), b"UV"])
def test_every_spelling_of_microvolts_is_understood(load, spelling):
    first, second = load(b"t,TA (%b),SOL (mv)\n0.00,1.5,1\n0.01,-1,3\n0.02,2,2\n" % spelling).channels
    assert (first.unit, first.samples[0], second.samples[0]) == ("µV", 1.5, 1000)


def test_unknown_unit_is_asked_for(load):
    recording = load(CLEAN.replace("µV", "zorks"))
    assert (recording.needs, recording.channels[0].samples[0]) == (("unit",), 1.5)


@pytest.mark.parametrize("form", ["{:.4f}", "{:.3e}"])
def test_cut_anywhere_in_the_last_row_is_refused_or_reported(load, form):
    lines = [f"{row / 1000:.3f},{form.format(value)},{form.format(-value)}" for row, value in enumerate(NOISE[:40])]
    table = "Time (s),TA (mV),SOL (mV)\n" + "\n".join(lines)
    assert load(table).warnings == ()
    for lost in range(1, len(lines[-1])):
        try:
            outcome = " ".join(load(table[:-lost]).warnings)
        except InputError as error:
            outcome = str(error)
        assert "cut off" in outcome


def test_blocks_and_trailing_comments_are_read_apart(tmp_path):
    (tmp_path / "a").write_text("Title\nBlock\n0,1.5\n1,2.5,#* go\n2,3.5\nBlock\n0,7.5\n1,8.5\n")
    first, second = InputFile.open(tmp_path / "a").blocks("block")
    assert [list(read_table(block).columns[1]) for block in (first, second)] == [[1.5, 2.5, 3.5], [7.5, 8.5]]
    assert remarks(first, after_column=1) == [(1, "#* go")]
