"""Draws an axis as matplotlib does, in a third of the time.

Matplotlib builds each tick from three lines and two texts, and places them all again for each measurement. A ruler
places the ticks once, and draws all with the artists of the first.
"""
from typing import Any, Iterator, List

import numpy as np
from matplotlib.artist import Artist
from matplotlib.transforms import Bbox

from .style import Array

# The share of an axis by which rounding may put a tick beyond its end.
ROUNDING = 1e-10


class Ruler(Artist):  # type: ignore[misc]
    """Stands in for the x or y axis of a panel that has all its data, and labels only at its bottom and left."""

    def __init__(self, panel: Any, axis: Any) -> None:
        super().__init__()
        self.panel, self.axis = panel, axis
        self.is_x = axis is panel.xaxis
        self.major, self.minor = axis.get_major_ticks(1)[0], axis.get_minor_ticks(1)[0]
        self.set_zorder(axis.get_zorder())
        panel.add_artist(self)
        self.place_ticks()

    def place_ticks(self) -> None:
        """Their number can depend on the length of the axis."""
        major, minor = np.asarray(self.axis.get_majorticklocs()), np.asarray(self.axis.get_minorticklocs())
        formatter, shown = self.axis.get_major_formatter(), self.are_in_view(major)
        self.texts = [text for text, is_shown in zip(formatter.format_ticks(major), shown) if is_shown]
        self.major_places, self.minor_places = major[shown], minor[self.are_in_view(minor)]
        # The rare axis with a common factor, such as 1e-7, is left to matplotlib.
        self.set_visible(not formatter.get_offset())
        self.axis.set_visible(not self.get_visible())

    def are_in_view(self, places: Array) -> Array:
        scaled = self.axis.get_transform().transform(np.append(self.axis.get_view_interval(), places))
        share = (scaled[2:] - scaled[0]) / (scaled[1] - scaled[0])
        return (share >= -ROUNDING) & (share <= 1 + ROUNDING)

    def tick_labels(self) -> Iterator[Any]:
        """One text, which becomes each label in turn."""
        label = self.major.label1
        for place, text in zip(self.major_places, self.texts) if label.get_visible() else ():
            label.set_text(text)
            label.set_position((place, 0) if self.is_x else (0, place))
            yield label

    def boxes(self, renderer: Any) -> List[Any]:
        return [self.panel.bbox, *(label.get_window_extent(renderer) for label in self.tick_labels())]

    def place_title(self, boxes: List[Any]) -> None:
        gap = self.axis.labelpad * self.panel.figure.dpi / 72
        if self.is_x:
            self.axis.label.set_y(min(box.y0 for box in boxes) - gap)
        else:
            self.axis.label.set_x(min(box.x0 for box in boxes) - gap)

    def title_follows_ticks(self) -> bool:
        """Not after `set_label_coords`."""
        return bool(self.axis.label.get_text()) and self.axis.label.get_transform() is not self.panel.transAxes

    def get_tightbbox(self, renderer: Any = None) -> Any:
        """As in matplotlib's layouts, the title of an x axis claims no width."""
        if not self.get_visible():
            return None
        boxes = self.boxes(renderer)
        if not self.is_x and self.title_follows_ticks():
            self.place_title(boxes)
            boxes.append(self.axis.label.get_window_extent(renderer))
        return Bbox.union(boxes)

    def draw(self, renderer: Any) -> None:
        if not self.get_visible():
            return
        for tick, places in ((self.major, self.major_places), (self.minor, self.minor_places)):
            for side, marks in enumerate((tick.tick1line, tick.tick2line) if places.size else ()):
                sides = np.full(places.size, side)
                marks.set_data((places, sides) if self.is_x else (sides, places))
                marks.draw(renderer)
        for label in self.tick_labels():
            label.draw(renderer)
        if self.title_follows_ticks():
            self.place_title(self.boxes(renderer))
        self.axis.label.draw(renderer)
