from datetime import date

import pytest

from emgweb.imports.visit_key import VisitKey

MONDAY, TUESDAY = date(2025, 3, 3), date(2025, 3, 4)


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        (("baseline", MONDAY, "off"), ("baseline", TUESDAY, None), True),
        (("baseline", MONDAY, "off"), (None, MONDAY, "off"), False),
        ((None, MONDAY, "off"), ("", MONDAY, "off"), True),
        ((None, MONDAY, "off"), (None, MONDAY, "on"), False),
        ((None, MONDAY, "off"), (None, TUESDAY, "off"), False),
        ((None, None, None), ("", None, "unknown"), True),
    ],
)
def test_rows_are_one_visit_by_their_session_or_else_by_day_and_state(first, second, same):
    first, second = VisitKey.of(*first), VisitKey.of(*second)

    assert (first == second, first.name == second.name) == (same, same)
