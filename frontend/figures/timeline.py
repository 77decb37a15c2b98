"""A subject's visits, doses and scores on the site's calendar."""

from collections.abc import Iterator, Sequence

from emgweb.scoring.timeline import Timeline
from emgweb.studies.models import MedicationDose, Session, Site
from frontend.figures.axes import axis_name, titled
from frontend.figures.lanes import stacked
from frontend.figures.style import BLUE, GREEN, INK, VERMILION, Json, plain
from frontend.templatetags.display import at, group_name, on, percent

_HOVER = {"type": "scatter", "mode": "markers", "hovertemplate": "%{text}<extra></extra>"}


def timeline_figure(timeline: Timeline, site: Site) -> Json:
    visits = [visit.session for visit in timeline.visits if visit.session.placed_at]
    events = [
        _marks(site, [(each, 1, each.get_medication_state_display()) for each in visits], INK, "square"),
        _marks(site, [(dose, 0, str(dose)) for dose in timeline.doses], GREEN, "triangle-down"),
    ]
    lanes = [({"tickvals": [0, 1], "ticktext": ["Doses", "Visits"], "range": [-0.6, 1.6]}, events)]
    rated = [(each, each.updrs_iii, f"UPDRS-III {each.updrs_iii}") for each in visits if each.updrs_iii is not None]
    if rated:
        scale = {"range": [0, 1.2 * max(4, *(rating for _, rating, _ in rated))]}
        lanes.append((titled("UPDRS-III") | scale, [_marks(site, rated, VERMILION, "diamond")]))
    if scores := list(_scores(timeline, site)):
        lanes.append((titled("Likelihood") | {"range": [-0.1, 1.1], "dtick": 0.5, "tickformat": ".0%"}, scores))
    data = [trace | {"yaxis": axis_name(lane)} for lane, (_, traces) in enumerate(lanes) for trace in traces]
    simulated = any(score.model.simulated for visit in timeline.visits for score in visit.scores)
    x = titled(f"Time in {site.time_zone}" + (" · scores from a model of simulated data" if simulated else ""))
    return stacked(data, [axis for axis, _ in lanes], x | {"type": "date"}, height_px=90 + 90 * len(lanes))


def _scores(timeline: Timeline, site: Site) -> Iterator[Json]:
    for visit in timeline.visits:
        for score in visit.scores:
            if visit.session.placed_at and (value := score.probability) is not None:
                low, high = score.detail["interval"]
                text = f"{group_name(score.model.positive)}: {percent(value)} ({percent(low)} to {percent(high)})"
                bar = {"array": [high - value], "arrayminus": [value - low], "color": BLUE, "thickness": 1}
                yield _marks(site, [(visit.session, value, f"{text}, {score.model}")], BLUE, "circle") | {
                    "error_y": bar
                }


def _marks(site: Site, marks: Sequence[tuple[Session | MedicationDose, float, str]], colour: str, symbol: str) -> Json:
    """A visit that has a date alone stands hollow, at noon."""
    times = [each.placed_at if isinstance(each, Session) else each.taken_at for each, _, _ in marks]
    timed = [not (isinstance(each, Session) and each.started_on) for each, _, _ in marks]
    said = [
        at(time, site) if known else f"{on(time, site)}, time not known"
        for time, known in zip(times, timed, strict=True)
    ]
    return _HOVER | {
        # Plotly knows no zones, so it is given the site's clock.
        "x": [time and f"{time.astimezone(site.zone):%Y-%m-%d %H:%M}" for time in times],
        "y": [value for _, value, _ in marks],
        "text": [f"{plain(text)}<br>{when}" for (_, _, text), when in zip(marks, said, strict=True)],
        "marker": {"color": colour, "symbol": [symbol if known else f"{symbol}-open" for known in timed], "size": 10},
    }
