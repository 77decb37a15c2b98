import pytest

from emgweb.cli import main


@pytest.fixture
def command(db, monkeypatch, capsys):
    monkeypatch.setattr("django.setup", lambda: None)  # A second one would replace the tests' log handlers.

    def run(*arguments):
        monkeypatch.setattr("sys.argv", ["emgweb", *arguments])
        main()
        return capsys.readouterr().out.strip()

    return run


def test_printed_reset_link_opens(command, clinic, client):
    link = command("reset_link", clinic.manager.username, "--url", "https://emg.example.org/")

    assert client.get(link.removeprefix("https://emg.example.org")).status_code == 200


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["reset_link", "nobody"], "no user 'nobody'"),
        (["setup_link", "--url", "emg.example.org"], "whole address"),
    ],
)
def test_bad_input_exits_with_2_and_one_line(command, capsys, arguments, complaint):
    with pytest.raises(SystemExit, match="2"):
        command(*arguments)

    [line] = capsys.readouterr().err.splitlines()
    assert complaint in line
