import pytest

from analysis.io import read


@pytest.fixture
def load(tmp_path):
    def load(content, **options):
        (tmp_path / "a.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return read(tmp_path / "a.csv", **options)

    return load
