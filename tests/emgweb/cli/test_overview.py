import re
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path

import pytest
from django.core.management import get_commands, load_command_class

from emgweb.cli import COMMANDS, main

MANUAL = (Path(__file__).parents[3] / "docs/commands.md").read_text()
OURS = {name: app for name, app in get_commands().items() if app.startswith("emgweb")}


@pytest.mark.parametrize("name", [*COMMANDS, *OURS])
def test_command_is_in_the_help_and_with_every_flag_in_the_manual(name, monkeypatch, capsys):
    command = (
        load_command_class(OURS[name], name) if name in OURS else import_module(f"emgweb.cli.{COMMANDS[name].module}")
    )
    parser = ArgumentParser(add_help=False)
    command.add_arguments(parser)
    (row,) = re.findall(rf"^\| `{name}\b.*", MANUAL, re.MULTILINE)
    monkeypatch.setattr("sys.argv", ["emgweb", "--help"])

    main()

    assert f"\n  {name} " in capsys.readouterr().out
    assert set(re.findall(r"--[a-z-]+", parser.format_usage())) - {"--json"} == set(re.findall(r"--[a-z][a-z-]+", row))
