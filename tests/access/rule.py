"""Who may ask what of a route. Each rules_*.py lists `RULES`, and may add records with `populate(world)`."""

from collections.abc import Callable
from dataclasses import dataclass

NOBODY = frozenset()
ADMINISTRATOR = frozenset({"administrator"})
MANAGERS = ADMINISTRATOR | {"manager"}
LEADS = MANAGERS | {"investigator"}
ALL_SITES = LEADS | {"monitor"}
ENTERING = LEADS | {"staff", "blinded"}
"""Those who enter data at site A."""
SITE = ENTERING | {"monitor"}
"""Those who read site A's data."""
STUDY = SITE | {"other_site"}
SIGNED_IN = STUDY | {"other_study", "ended", "no_membership"}
ANYONE = SIGNED_IN | {"stranger"}

BLINDED = frozenset({"blinded"})
OTHER_SITE = frozenset({"other_site"})


@dataclass(frozen=True)
class Rule:
    """A method that names nobody is refused to all. A read-only token may do what a manager may, by GET alone."""

    name: str
    of: str = ""
    """The world's attributes that fill the address, in order and separated by spaces."""
    get: frozenset = NOBODY
    post: frozenset = NOBODY
    put: frozenset = NOBODY
    patch: frozenset = NOBODY
    delete: frozenset = NOBODY
    queries: tuple[str, ...] = ("",)
    """Such as `site={site.pk}`. All roles ask the first; the proof of blinding asks them all."""
    data: Callable | None = None
    """From the world to a body that succeeds. Without it, a write need only reach a complaint about its body."""
    multipart: bool = False
    """Send the body to the API as a form, not as JSON."""
