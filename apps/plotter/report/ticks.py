"""Cheap minor ticks. Matplotlib builds each from three lines and two texts, also those beyond the ends of the axis."""
from typing import Any, Sequence

import numpy as np
from matplotlib import rcParams
from matplotlib.lines import TICKDOWN, TICKLEFT, TICKRIGHT, TICKUP, Line2D
from matplotlib.ticker import NullLocator

# At the low and the high side of a panel.
INWARD_MARKERS = {"x": (TICKUP, TICKDOWN), "y": (TICKRIGHT, TICKLEFT)}


def add_minor_marks(panel: Any, name: str) -> None:
    axis = getattr(panel, f"{name}axis")
    low, high = axis.get_view_interval()
    places = [place for place in axis.get_minorticklocs() if low <= place <= high]
    for side, marker in enumerate(INWARD_MARKERS[name] if places else ()):
        sides = np.full(len(places), side)
        marks = Line2D(*((places, sides) if name == "x" else (sides, places)), marker=marker, ls="", color="black")
        marks.set(ms=rcParams[f"{name}tick.minor.size"], mew=rcParams[f"{name}tick.minor.width"], clip_on=False)
        marks.set(transform=getattr(panel, f"get_{name}axis_transform")(), zorder=axis.get_zorder())
        panel.add_artist(marks)


def draw_minor_ticks_at_once(panels: Sequence[Any]) -> None:
    """Replaces them by one line of markers on each side. The limits of the panels must be final."""
    for panel in panels:
        for name in "xy":
            add_minor_marks(panel, name)
    # Only now, since panels share the locator of their x axis.
    for panel in panels:
        panel.xaxis.set_minor_locator(NullLocator())
        panel.yaxis.set_minor_locator(NullLocator())
