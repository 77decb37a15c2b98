"""A subject's visits, doses and scores on the site's calendar."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta

from emgweb.scoring.shown import ShownScore
from emgweb.scoring.timeline import Timeline, TimelineVisit
from emgweb.studies.models import MedicationDose, Session, Site
from frontend.figures.axes import axis_name, titled
from frontend.figures.lanes import stacked
from frontend.figures.style import BLUE, GREEN, INK, MUTED, VERMILION, Json, plain
from frontend.templatetags.display import at, on, percent
from frontend.templatetags.scores import caution_label, question

_HOVER = {"type": "scatter", "mode": "markers", "hovertemplate": "%{text}<extra></extra>"}
_BACK_TO_OWN_RANGE = {"doubleClick": "reset", "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d"]}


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
    shown = [(score, visit.session) for visit in timeline.visits for score in drawn_scores(visit)]
    if scores := [_score_mark(score, session, site) for score, session in shown]:
        lanes.append((titled("Likelihood") | {"range": [-0.1, 1.1], "dtick": 0.5, "tickformat": ".0%"}, scores))
    data = [trace | {"yaxis": axis_name(lane)} for lane, (_, traces) in enumerate(lanes) for trace in traces]
    simulated = any(score.model and score.model.simulated for score, _ in shown)
    x = _calendar(visits, timeline.doses, site)
    if simulated:
        x["title"]["text"] += " · scores from a model of simulated data"
    drawn = stacked(data, [axis for axis, _ in lanes], x, height_px=90 + 90 * len(lanes))
    return drawn | {"config": drawn["config"] | _BACK_TO_OWN_RANGE}


def _calendar(visits: Sequence[Session], doses: Sequence[MedicationDose], site: Site) -> Json:
    """It shows no more precision than is known. Left to itself, Plotly spreads a lone visit over two milliseconds."""
    if doses or any(visit.started_at for visit in visits):
        axis, room = titled(f"Time in {site.time_zone}"), timedelta(hours=1)
    else:
        axis, room = titled("Date") | {"tickformat": "%e %b %Y", "ticklabelmode": "period"}, timedelta(days=1.5)
    if times := [*(visit.placed_at for visit in visits if visit.placed_at), *(dose.taken_at for dose in doses)]:
        room = max(room, (max(times) - min(times)) / 20)
        axis["range"] = [_on_clock(min(times) - room, site), _on_clock(max(times) + room, site)]
    return axis | {"type": "date"}


def _on_clock(time: datetime, site: Site) -> str:
    """Plotly knows no zones, so it is given the site's clock."""
    return f"{time.astimezone(site.zone):%Y-%m-%d %H:%M}"


def drawn_scores(visit: TimelineVisit) -> list[ShownScore]:
    """The current ones, or else the last. None that may be chance, since a point on a scale reads as a finding."""
    scores = (visit.scores or visit.earlier_scores[:1]) if visit.session.placed_at else []
    return [score for score in scores if score.probability is not None and not score.near_chance]


def _score_mark(score: ShownScore, session: Session, site: Site) -> Json:
    assert score.model
    assert score.interval
    assert score.probability is not None
    value, (low, high) = score.probability, score.interval
    said = [f"{question(score.model)}: {percent(value)} ({percent(low)} to {percent(high)}), {score.model}"]
    said += map(caution_label, score.cautions)
    text = " · ".join(said if score.current else ["Earlier score", *said])
    colour, symbol = (BLUE, "circle") if score.current else (MUTED, "x")
    bar = {"array": [high - value], "arrayminus": [value - low], "color": colour, "thickness": 1}
    return _marks(site, [(session, value, text)], colour, symbol) | {"error_y": bar}


def _marks(site: Site, marks: Sequence[tuple[Session | MedicationDose, float, str]], colour: str, symbol: str) -> Json:
    """A visit that has a date alone stands hollow, at noon."""
    times = [each.placed_at if isinstance(each, Session) else each.taken_at for each, _, _ in marks]
    timed = [not (isinstance(each, Session) and each.started_on) for each, _, _ in marks]
    said = [
        at(time, site) if known else f"{on(time, site)}, time not known"
        for time, known in zip(times, timed, strict=True)
    ]
    # Marks that lie on one another, as two visits of one date do, each tell of all.
    places = [(when, value) for when, (_, value, _) in zip(said, marks, strict=True)]
    texts = defaultdict(list)
    for place, (_, _, text) in zip(places, marks, strict=True):
        texts[place].append(plain(text))
    return _HOVER | {
        "x": [time and _on_clock(time, site) for time in times],
        "y": [value for _, value, _ in marks],
        "text": ["<br>".join([*texts[when, value], when]) for when, value in places],
        "marker": {"color": colour, "symbol": [symbol if known else f"{symbol}-open" for known in timed], "size": 10},
    }
