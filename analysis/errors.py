"""The errors that bad input raises. Their text is written for the person who supplied the input."""

from collections.abc import Iterable


class InputError(ValueError):
    """The input cannot be used. The message is one line: what was wrong, where, and what to do."""


class NeedsInputError(InputError):
    """The recording is sound, but only the user can tell something about it: `rate`, `unit` or `channels`."""

    def __init__(self, message: str, needs: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.needs = tuple(needs)


class UndefinedError(ValueError):
    """A feature has no value for this signal. The message is the reason, and is stored in the value's place."""


def require_choice(what: str, value: object, choices: Iterable[str]) -> None:
    if value not in (known := list(choices)):
        raise InputError(f"{value!r} is no {what}. Choose one of {', '.join(known)}.")
