"""Means against one scanned parameter."""
import json
from collections import defaultdict
from functools import partial
from typing import Any, Callable, Dict, List, Sequence, Set, Tuple

import numpy as np
from matplotlib.ticker import MaxNLocator

from .canvas import Canvas
from .conditions import conditions_of, errors_key
from .data import MOST_CURVES, Comparison, Observable, Point, is_numeric, spread
from .gallery import Picture, Table
from .notation import mean_label, setting_label, tick_text, value_text
from .style import SMALL_TEXT, STYLES, Array, Style, set_log_axis

MOST_LABELLED_VALUES = 4

# What is drawn of a point: a number, its error, and the two ends of its band.
Value = Callable[[Point], List[float]]


def series_along(points: Sequence[Point], *keys: str) -> List[List[Point]]:
    """The points that have these keys, grouped by their case and their other coordinates."""
    groups: Dict[Tuple[str, str], List[Point]] = defaultdict(list)
    for point in points:
        if all(key in point.coordinates for key in keys):
            rest = {key: value for key, value in point.coordinates.items() if key not in keys}
            groups[point.case, json.dumps(rest)].append(point)
    return list(groups.values())


def window_edges(key: str, points: Sequence[Point]) -> Set[float]:
    """The values of a key, Nf or Nc, at which the library puts the QL/CW boundary."""
    return {point.theory.get("window_edge", {}).get(key) for point in points} - {None}


def is_qcd_like(point: Point) -> bool:
    return point.theory.get("regime") == "qcd_like"


def means_table(points: Sequence[Point], keys: Sequence[str], observable: Observable) -> Table:
    yield ["point", *keys, "mean", "error", "band_low", "band_high"]
    for point in points:
        yield [point.label, *(point.coordinates[key] for key in keys), *point.mean(observable.name)]


def shape_axis(axes: Any, key: str, values: List[Any], points: Sequence[Point]) -> None:
    axes.set_xlabel(setting_label(key))
    if not is_numeric(values):
        axes.set_xticks(range(len(values)), [tick_text(key, value, len(values)) for value in values])
        axes.set_xlim(-0.5, len(values) - 0.5)
        return
    if values[0] > 0 and values[-1] >= 12 * values[0] and key not in ("theory.nf", "run.seed"):
        margin = (values[-1] / values[0]) ** 0.05
        set_log_axis(axes, "x", values[0] / margin, values[-1] * margin)
        if len(values) <= MOST_LABELLED_VALUES:
            axes.set_xticks(values, [value_text(value) for value in values])
        low, high = axes.dataLim.intervaly
        if 0 < 8 * low < high:
            set_log_axis(axes, "y", low / 1.15, high * 1.15)
    elif all(isinstance(value, int) for value in values):
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    for edge in sorted(window_edges(key, points)):
        if values[0] < edge < values[-1]:
            axes.axvline(edge, color="grey", ls=":", lw=0.7)
            for name, side in zip(("QL", "CW") if key == "theory.nf" else ("CW", "QL"), (-1, 1)):
                place = {"xycoords": ("data", "axes fraction"), "textcoords": "offset points", "ha": "center"}
                axes.annotate(name, (edge, 1), (9 * side, -11), color="dimgrey", size=SMALL_TEXT, **place)
            axes.margins(y=0.14)


def places_of(series: List[List[Point]], key: str, values: List[Any]) -> List[Array]:
    """On an axis of names, the series stand side by side."""
    if is_numeric(values):
        return [np.array([point.coordinates[key] for point in points]) for points in series]
    shifts = (np.arange(len(series)) - (len(series) - 1) / 2) * min(0.15, 0.7 / len(series))
    places = [np.array([values.index(point.coordinates[key]) for point in points]) for points in series]
    return [each + shift for each, shift in zip(places, shifts)]


def draw_series(axes: Any, points: List[Point], x: Array, joined: bool, value: Value, style: Style) -> None:
    mean, error, low, high = np.array([value(point) for point in points]).T
    if joined and len(points) > 1:
        style.line(axes, x, mean)
        style.band(axes, x, low, high)
    else:
        style.spans(axes, x, low, high, alpha=0.25, lw=5)
    style.bars(axes, x, mean, error)
    faces = ["white" if is_qcd_like(point) else style.colour for point in points]
    axes.scatter(x, mean, s=13, marker=style.marker, edgecolors=style.colour, c=faces, lw=0.7, zorder=3.5)


def canvas_for(series: List[List[Point]], observable: Observable, heights: Sequence[float] = (2.0,)) -> Canvas:
    points = [point for members in series for point in members]
    keys = [errors_key(points)] + ["\nopen markers: QCD-like"] * any(map(is_qcd_like, points))
    conditions = conditions_of(series, [observable])
    legend = [(style.handle(marked=True), parts) for style, parts in zip(STYLES, conditions.legends) if parts]
    for (handle, _), members in zip(legend, series):
        handle.set_markerfacecolor("white" if all(map(is_qcd_like, members)) else handle.get_color())
    return Canvas([*conditions.common, *keys], legend, heights)


def draw_all_series(axes: Any, series: List[List[Point]], key: str, values: List[Any], value: Value) -> None:
    for members, x, style in zip(series, places_of(series, key, values), STYLES):
        draw_series(axes, members, x, is_numeric(values), value, style)


def draw(series: List[List[Point]], key: str, values: List[Any], observable: Observable) -> Canvas:
    canvas = canvas_for(series, observable)
    axes = canvas.panels[0]
    draw_all_series(axes, series, key, values, lambda point: point.mean(observable.name))
    axes.set_ylabel(mean_label(observable))
    shape_axis(axes, key, values, [point for members in series for point in members])
    return canvas


def drawn_series(points: Sequence[Point], key: str, values: List[Any]) -> Tuple[List[List[Point]], str]:
    """With a note for the caption, if there are too many for all to be drawn."""
    every = series_along(points, key)
    for members in every:
        members.sort(key=lambda point: values.index(point.coordinates[key]))
    series = spread(every, MOST_CURVES)
    return series, f" {len(series)} of {len(every)} curves are drawn." if len(series) < len(every) else ""


def means(comparison: Comparison, key: str) -> List[Picture]:
    values = comparison.scanned[key]
    series, note = drawn_series(comparison.finished, key, values)
    points = [point for members in series for point in members]
    pictures = []
    for observable in comparison.single_valued if series else ():
        drawing = partial(draw, series, key, values, observable)
        table = means_table(points, [key], observable)
        name = observable.name
        pictures.append(Picture(drawing, table, f"mean_{name}_against_{key}", f"{name}.{note}"))
    return pictures
