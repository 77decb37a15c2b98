"""Arguments and output that several commands share."""

import json
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from analysis.tasks import Task

TASKS = [str(task) for task in Task]


def add_files(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--rate", type=float, metavar="HZ", help="the sampling rate, where the file states none")
    parser.add_argument("--unit", metavar="U", help="such as uV, mV or g, where the file states none")


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")


def add_port(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=_port, default=8000, help="on 127.0.0.1 (default: %(default)s)")


def add_url(parser: ArgumentParser) -> None:
    parser.add_argument("--url", type=_url, default="http://127.0.0.1:8000", help="of emgweb (default: %(default)s)")


def print_json(content: dict[str, Any]) -> None:
    print(json.dumps(content, allow_nan=False), flush=True)


def print_table(rows: Iterable[Iterable[object]]) -> None:
    cells = [[_text(value) for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print("  " + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 65536):
        raise ArgumentTypeError("a port is a number up to 65535")
    return int(text)


def _url(text: str) -> str:
    if not text.startswith(("http://", "https://")):
        raise ArgumentTypeError("give the whole address, such as https://emg.example.org")
    return text.rstrip("/")


def _text(value: object) -> str:
    if value is None:
        return "-"
    return f"{value:.6g}" if isinstance(value, float) else str(value)
