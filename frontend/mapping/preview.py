"""A channel's shape as an SVG path, small enough for hundreds on a page."""

from collections.abc import Sequence

WIDTH, HEIGHT = 200, 40


def preview_path(values: Sequence[float | None]) -> str:
    """Scaled to fill the box. A flat channel runs along the middle, and a gap stays open."""
    recorded = [value for value in values if value is not None]
    if not recorded:
        return ""
    low, high = min(recorded), max(recorded)
    steps, pen = [], "M"
    for position, value in enumerate(values):
        if value is not None:
            height = (high - value) / (high - low) if high > low else 0.5
            steps.append(f"{pen}{round(position * WIDTH / len(values))} {round(height * HEIGHT)}")
        pen = "M" if value is None else "L"
    return "".join(steps)
