from analysis.io.text.decoding import decode_head


def test_binary_file_is_known_without_a_search_for_its_code_page(tmp_path, monkeypatch):
    monkeypatch.delattr("analysis.io.text.decoding.guess_code_page")

    assert decode_head(tmp_path, bytes(range(256)) * 100, is_whole=True) is None
