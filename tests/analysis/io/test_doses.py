from datetime import datetime

import pytest

from analysis.errors import InputError
from analysis.io.lists.doses import DoseRow, read_doses


@pytest.fixture
def load(tmp_path):
    def load(columns="taken at", when="2025-03-31 14:30", amount="100", **options):
        (tmp_path / "d.csv").write_text(f"Doses\nSubject;{columns};Drug;Dose (mg)\n007;{when};Levodopa;{amount}\n")
        return read_doses(tmp_path / "d.csv", **options)[0]

    return load


@pytest.mark.parametrize(
    ("columns", "when"),
    [
        ("Taken at", "2025-03-31 14:30"),
        ("Time", "31.03.2025 14:30"),
        ("Date;Time", "3/31/25;2:30 pm"),
        ("Time;Date", "1430;31 Mar 2025"),
    ],
)
def test_date_and_time_may_stand_in_one_column_or_two(load, columns, when):
    expected = DoseRow(
        line=3, subject="007", taken_at=datetime.fromisoformat("2025-03-31 14:30"), drug="Levodopa", amount_mg=100
    )
    assert load(columns, when) == expected


@pytest.mark.parametrize(
    "amount", ["100 mg", "100,0", "1.00E+02", "0.1 g", "100/25", "25 mg / 100 mg", "25/100/200", "100+10"]
)
def test_amount_is_in_milligrams_and_of_a_combination_the_levodopa(load, amount):
    assert load(amount=amount).amount_mg == 100


@pytest.mark.parametrize("amount", ["1,000", "1/4", "2 tablets", "2 x 100", "100/100", "-5", "0", "5 ml"])
def test_doubtful_amount_is_refused_with_its_line(load, amount):
    with pytest.raises(InputError, match="line 3: the amount"):
        load(amount=amount)


@pytest.mark.parametrize(("columns", "when"), [("Date", "2025-03-31"), ("Date;Time", "2025-03-31;")])
def test_dose_without_a_time_of_day_is_not_put_at_midnight(load, columns, when):
    with pytest.raises(InputError, match="no time of day"):
        load(columns, when)


def test_ambiguous_date_is_asked_about(load):
    with pytest.raises(InputError, match="day-first or month-first"):
        load(when="03/04/2025 08:00")
    assert load(when="03/04/2025 08:00", day_first=True).taken_at.month == 4
