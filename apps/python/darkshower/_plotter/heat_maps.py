"""Means against two scanned parameters."""
import itertools
import json
from functools import partial
from typing import Any, Dict, List, Tuple

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from .canvas import Canvas
from .conditions import conditions_of
from .data import Comparison, Observable, Point, spread
from .gallery import Picture
from .notation import mean_label, setting_label, tick_text
from .trends import Value, is_qcd_like, means_table, series_along

MAPPED_OBSERVABLES = 4
MOST_MAPS = 6
# White in black shows on any colour of the map, and in grey.
BOUNDARY = {"color": "white", "lw": 1.2, "path_effects": [withStroke(linewidth=2.6, foreground="black")]}

# Two keys, and the points on their grid.
Slice = Tuple[Tuple[str, str], List[Point]]


def edge_lies_between(point: Point, other: Point) -> bool:
    has_window = point.theory.get("window_edge") and other.theory.get("window_edge")
    return bool(has_window) and is_qcd_like(point) != is_qcd_like(other)


def draw_map(
    members: List[Point], axes_values: Dict[str, List[Any]], observable: Observable, value: Value, label: str
) -> Tuple[Canvas, Any]:
    """The canvas, and the cells on it."""
    (x_key, xs), (y_key, ys) = axes_values.items()
    cells = {(xs.index(p.coordinates[x_key]), ys.index(p.coordinates[y_key])): p for p in members}
    grid = np.full((len(ys), len(xs)), np.nan)
    for (x, y), point in cells.items():
        grid[y, x] = value(point)[0]
    borders = [
        ([x + dx, x + 1], [y + dy, y + 1])
        for (x, y), point in cells.items()
        for dx, dy in ((1, 0), (0, 1))
        if edge_lies_between(point, cells.get((x + dx, y + dy), point))
    ]
    cases = [[p for p in members if p.case == case] for case in dict.fromkeys(point.case for point in members)]
    conditions = conditions_of(cases, [observable])
    legend = [(Line2D([], [], **BOUNDARY), ["QL/CW boundary"])] if borders else []
    canvas = Canvas(conditions.in_lines(), legend)
    axes = canvas.panels[0]
    mesh = axes.pcolormesh(np.arange(len(xs) + 1), np.arange(len(ys) + 1), grid, edgecolors="face", lw=0.4)
    canvas.add_colour_bar(mesh, label)
    for border in borders:
        axes.plot(*border, solid_capstyle="butt", **BOUNDARY)
    for axis, key, values in ((axes.xaxis, x_key, xs), (axes.yaxis, y_key, ys)):
        ticks = range(0, len(values), -(-len(values) // 7))
        axis.set_ticks([i + 0.5 for i in ticks], [tick_text(key, values[i], len(ticks) + 1) for i in ticks])
        axis.set_label_text(setting_label(key))
    axes.tick_params(direction="out", top=False, right=False)
    return canvas, mesh


def draw(members: List[Point], axes_values: Dict[str, List[Any]], observable: Observable) -> Canvas:
    return draw_map(members, axes_values, observable, lambda p: p.mean(observable.name), mean_label(observable))[0]


def drawn_slices(comparison: Comparison, points: List[Point]) -> Tuple[List[Slice], str]:
    """With a note for the caption, if there are too many for all to be drawn."""
    slices: List[Slice] = []
    for keys in itertools.combinations(comparison.scanned, 2):
        # Cases with ranges of their own, which do not overlap, share one map.
        placed = [p for p in points if all(key in p.coordinates for key in keys)]
        if placed and len({json.dumps(p.coordinates) for p in placed}) == len(placed) and len(comparison.scanned) == 2:
            slices.append((keys, placed))
        else:
            slices += [(keys, members) for members in series_along(placed, *keys)]
    note = f" {MOST_MAPS} of {len(slices)} slices are drawn." if len(slices) > MOST_MAPS else ""
    return spread(slices, MOST_MAPS), note


def heat_maps(comparison: Comparison) -> List[Picture]:
    slices, note = drawn_slices(comparison, comparison.finished)
    pictures = []
    for number, (keys, members) in enumerate(slices, 1):
        for observable in comparison.single_valued[: None if comparison.is_chosen else MAPPED_OBSERVABLES]:
            drawing = partial(draw, members, {key: comparison.scanned[key] for key in keys}, observable)
            name, caption = f"heat_map_{observable.name}_{number}", f"{observable.name}. A blank cell has no result."
            pictures.append(Picture(drawing, means_table(members, keys, observable), name, caption + note))
    return pictures
