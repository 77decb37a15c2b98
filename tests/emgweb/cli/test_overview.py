import re
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path

import pytest

from emgweb.cli import COMMANDS, main

MANUAL = (Path(__file__).parents[3] / "docs/commands.md").read_text()


@pytest.mark.parametrize("name", COMMANDS)
def test_command_is_in_the_help_and_with_every_flag_in_the_manual(name, monkeypatch, capsys):
    parser = ArgumentParser(add_help=False)
    import_module(f"emgweb.cli.{COMMANDS[name].module}").add_arguments(parser)
    (row,) = re.findall(rf"^\| `{name}\b.*", MANUAL, re.MULTILINE)
    monkeypatch.setattr("sys.argv", ["emgweb", "--help"])

    main()

    assert f"\n  {name} " in capsys.readouterr().out
    assert set(re.findall(r"--[a-z-]+", parser.format_usage())) - {"--json"} == set(re.findall(r"--[a-z][a-z-]+", row))
