"""Each visit's predicted rating against the one that it was given."""

from collections.abc import Sequence

from emgweb.evaluations.models import Entry
from frontend.figures.axes import titled
from frontend.figures.style import BLUE, MUTED, VERMILION, Json, figure, without_toolbar


def predictions(report: Json, visits: Sequence[Entry]) -> Json:
    """Both axes span the same range, so that predictions which barely vary look it."""
    mean = report["rating"]["mean"]
    rated, predicted = [each.rating for each in visits], [each.predicted for each in visits]
    values = [value for value in (mean, *rated, *predicted) if value is not None]
    margin = 0.05 * (max(values) - min(values)) or 1
    ends = [min(values) - margin, max(values) + margin]
    line = {"type": "scatter", "mode": "lines", "x": ends, "hoverinfo": "skip"}
    data = [
        line | {"y": ends, "line": {"color": MUTED, "dash": "dot", "width": 1}},
        line | {"y": [mean, mean], "line": {"color": VERMILION, "dash": "dash", "width": 1}},
        {
            "type": "scatter",
            "mode": "markers",
            "x": rated,
            "y": predicted,
            "marker": {"color": BLUE, "size": 7, "opacity": 0.7},
            "hovertemplate": "Rated %{x}, predicted %{y:.1f}<extra></extra>",
        },
    ]
    axis = {"range": ends, "fixedrange": True, "showgrid": True}
    layout = {
        "width": 276,
        "height": 266,
        "margin": {"l": 60, "r": 14, "t": 8, "b": 46},
        "showlegend": False,
        "xaxis": titled(f"{report['label']} as rated{' · simulated' * report['simulated']}") | axis,
        "yaxis": titled("Predicted") | axis,
    }
    return without_toolbar(figure(data, layout), responsive=False)
