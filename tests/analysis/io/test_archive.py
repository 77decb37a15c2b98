import stat
import struct
import tempfile
import zipfile

import pytest

from analysis.errors import InputError
from analysis.io import read
from tests.analysis.io.formats.samples_containers import pack, wfdb

TABLE = "Time (s),L TA (mV)\n" + "".join(f"{row / 500},{row % 7}\n" for row in range(100))


def test_wrapped_recording_is_read_among_litter(tmp_path):
    members = {"a/walk.csv": TABLE, "__MACOSX/a/._walk.csv": TABLE, "a/.DS_Store": TABLE, "a/notes.txt": "Went well."}
    assert read(pack(tmp_path / "a", members)).channels[0].rate_hz == 500


def test_record_of_several_files_is_read_from_an_archive_without_companions(tmp_path):
    wfdb(tmp_path)
    members = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert read(pack(tmp_path / "a", members), companions=False).format == "wfdb"


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ({"Hildegard 1.csv": TABLE, "Hildegard 2.csv": TABLE}, "holds 2 recordings"),
        ({"Hildegard.pdf": "%PDF"}, "without a recording"),
        ({}, "without a recording"),
        ({"Hildegard.dat": bytes(range(256))}, r"\.hea"),
        ({"Hildegard.hea": "a 1 100 2\nHildegard.dat 16\n"}, "lacks a file"),
    ],
)
def test_refusal_names_the_cause_and_no_member(tmp_path, members, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read(pack(tmp_path / "a", members))
    assert "Hildegard" not in str(refusal.value)


@pytest.mark.parametrize("name", ["../walk.csv", "..\\walk.csv", "{folder}/walk.csv"])
def test_member_is_never_written_under_its_own_name_and_nothing_stays(tmp_path, monkeypatch, name):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert read(pack(tmp_path / "a", {name.format(folder=tmp_path): TABLE})).channels
    assert [path.name for path in tmp_path.iterdir()] == ["a"]


def test_link_in_an_archive_is_not_followed(tmp_path):
    (tmp_path / "walk.csv").write_text(TABLE)
    link = zipfile.ZipInfo("walk.csv")
    link.external_attr = stat.S_IFLNK << 16
    with pytest.raises(InputError, match="without a recording"):
        read(pack(tmp_path / "a", {link: str(tmp_path / "walk.csv")}))


@pytest.mark.parametrize(("claim", "cause"), [(3 * 1024**3, "unpacks to more than"), (100, "damaged ZIP")])
def test_member_is_held_to_the_limit_and_to_its_claim(tmp_path, claim, cause):
    content = bytearray(pack(tmp_path / "a", {"walk.csv": TABLE}).read_bytes())
    struct.pack_into("<I", content, content.index(b"PK\x01\x02") + 24, claim)
    (tmp_path / "a").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read(tmp_path / "a")
