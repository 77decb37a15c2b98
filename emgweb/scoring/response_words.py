"""A response to medication in plain words, above all where the visits cannot tell."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from analysis.scoring.motor_index.index import FEW_SUBJECTS
from analysis.scoring.motor_index.response import Effect, Interval, Outcome, Point
from emgweb.studies.dose_times import hours_between
from emgweb.studies.medication_days import ACTING_HOURS, MedicationDay

NO_BASIS = "The study has no active motor index. A study manager or an investigator can fit one under Models."
NO_RECORDING = "These visits have no recording of a task for which a motor index is active."
NO_OFF = (
    f"There is no baseline. It takes a visit marked OFF in the {ACTING_HOURS} hours before the dose or, where no dose "
    "is entered, on the same day. A visit with a date but no time cannot be placed before a dose."
)
NO_PAIR = "It takes an OFF visit and a later one that both have an index, from the same task and sensors."
_CANNOT_TELL = "Cannot be told"
_SMALL_BASIS = (
    f"The index was fitted on fewer than {FEW_SUBJECTS} subjects. Its units say little of how large a change is, and "
    "what repeats differ by is a rough figure."
)


@dataclass(frozen=True)
class Statement:
    headline: str
    detail: str


@dataclass(frozen=True)
class Words:
    improvement: Statement
    best_effect: Statement
    wearing_off: Statement
    cautions: Sequence[str]


def hours_text(hours: float) -> str:
    whole, minutes = divmod(round(abs(hours) * 60), 60)
    if not whole:
        return f"{minutes} min"
    return f"{whole} h {minutes} min" if minutes else f"{whole} h"


def other_sensors(own: Sequence[str], shared: Sequence[str]) -> str:
    return f"Not compared: it was measured with the {', '.join(own)}, and the others with the {', '.join(shared)}."


def untold(day: MedicationDay, why: str) -> Words:
    timing = Statement(_CANNOT_TELL, "It takes a clear improvement of the index.")
    return Words(Statement(_CANNOT_TELL, why), timing, timing, list(_cautions(day)))


def told(day: MedicationDay, effect: Effect, on: Sequence[Point], *, fitted_subjects: int) -> Words:
    if effect.best_effect is None:
        best = wearing_off = Statement(_CANNOT_TELL, _why_no_times(effect))
    else:
        lowest = f"The index was lowest at {hours_text(effect.lowest_hours or 0)}. The visits cannot place it closer."
        best = Statement(_span(effect.best_effect), lowest)
        if effect.wearing_off:
            risen = "Between these visits the index rose clearly above its lowest. The rise may have begun earlier."
            wearing_off = Statement(_span(effect.wearing_off), risen)
        elif effect.faded_hours is not None:
            faded = "From then on the index cannot be told from OFF, but its rise is within what repeats differ by."
            wearing_off = Statement(f"Possibly by {hours_text(effect.faded_hours)}", faded)
        else:
            last = hours_text(max(point.hours or 0 for point in on))
            wearing_off = Statement(f"Not seen by {last}", "The index was then still clearly below OFF.")
    small_basis = [_SMALL_BASIS] if fitted_subjects < FEW_SUBJECTS else []
    return Words(_improvement(effect), best, wearing_off, [*_cautions(day), *small_basis])


def _improvement(effect: Effect) -> Statement:
    change, size = effect.change, f"{abs(effect.change.improvement):.1f}"
    headline = {
        Outcome.IMPROVED: f"Improved by {size}",
        Outcome.WORSE: f"Worse by {size}",
        Outcome.NO_CLEAR_CHANGE: "No clear change",
    }[effect.outcome]
    values = f"The index went from {change.off:z.1f} OFF to {change.on:z.1f}.".replace("-", "−")
    return Statement(headline, f"{values} Repeats can differ by up to {effect.least_change:.1f}.")


def _why_no_times(effect: Effect) -> str:
    if effect.outcome != Outcome.IMPROVED:
        return "It takes a clear improvement of the index."
    if effect.lowest_hours is None:
        return "It takes the times of the dose and of the visits."
    return f"It takes two or more visits after the dose. The only one was at {hours_text(effect.lowest_hours)}."


def _span(interval: Interval) -> str:
    start = hours_text(interval.from_hours)
    if interval.to_hours is None:
        return f"Later than {start}" if interval.from_hours else _CANNOT_TELL
    end = hours_text(interval.to_hours)
    return f"Between {start} and {end}" if interval.from_hours else f"Within {end}"


def _cautions(day: MedicationDay) -> Iterator[str]:
    if day.dose:
        for other in day.other_doses:
            hours = hours_between(day.dose.taken_at, other.taken_at)
            when = f"{hours_text(hours)} {'after' if hours > 0 else 'before'}" if hours else "with"
            yield f"{other} was taken {when} this dose, and may share in the effect."
    elif len(day.on) > 1:
        yield "Without the time since a dose, the ON visits are averaged."
    if day.date is None and len(day.off) + len(day.on) > 2:
        yield "These visits have no dates and may be of different days. Enter their times to keep the days apart."
