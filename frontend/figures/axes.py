"""Axes, and the lanes of a figure that has several."""

from frontend.figures.style import AXIS, MUTED, Json


def axis_name(lane: int) -> str:
    """What a trace calls the vertical axis of a lane, counted from 0."""
    return f"y{lane + 1 if lane else ''}"


def axis_key(lane: int) -> str:
    """What the layout calls it."""
    return axis_name(lane).replace("y", "yaxis")


def titled(title: str) -> Json:
    return AXIS | {"title": {"text": title, "font": {"size": 12, "color": MUTED}}}


def lane_label(text: str, *, y: float) -> Json:
    place = {"xref": "paper", "yref": "paper", "x": 0, "y": y, "xanchor": "left", "yanchor": "bottom"}
    return place | {"text": text, "showarrow": False}
