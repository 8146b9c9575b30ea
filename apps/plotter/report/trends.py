"""Means against one scanned parameter, and heat maps against two."""
import itertools
import json
from collections import defaultdict
from typing import Any, Dict, List, Sequence, Set, Tuple

import numpy as np
from matplotlib.ticker import MaxNLocator

from .data import MOST_CURVES, Comparison, Point, is_numeric, shown_value, spread
from .figures import COLOURS, Gallery, Picture, legend, new_figure, plain

MAPPED_OBSERVABLES = 4
MOST_MAPS = 6


def series_along(points: Sequence[Point], *keys: str) -> List[Tuple[str, List[Point]]]:
    """The points that have these keys, grouped by their case and their other coordinates, with a label."""
    groups: Dict[Tuple[str, str], List[Point]] = defaultdict(list)
    for point in points:
        if all(key in point.coordinates for key in keys):
            rest = {key: value for key, value in point.coordinates.items() if key not in keys}
            groups[point.case, json.dumps(rest)].append(point)

    def label(case: str, rest: str) -> str:
        parts = [f"{key.split('.')[-1]}={shown_value(value)}" for key, value in json.loads(rest).items()]
        return ", ".join(filter(None, [case, *parts]))

    return [(label(*identity), members) for identity, members in groups.items()]


def window_edges(key: str, points: Sequence[Point]) -> Set[float]:
    """The values of a key, Nf or Nc, at which the library puts the QL/CW boundary."""
    return {point.theory.get("window_edge", {}).get(key) for point in points} - {None}


def is_qcd_like(point: Point) -> bool:
    return point.theory.get("regime") == "qcd_like"


def edge_lies_between(point: Point, other: Point) -> bool:
    has_window = point.theory.get("window_edge") and other.theory.get("window_edge")
    return bool(has_window) and is_qcd_like(point) != is_qcd_like(other)


def shape_axis(axes: Any, key: str, values: List[Any], points: Sequence[Point]) -> None:
    axes.set_xlabel(plain(key))
    if not is_numeric(values):
        axes.set_xticks(range(len(values)), [plain(shown_value(value), 14) for value in values])
        return
    if values[0] > 0 and values[-1] >= 12 * values[0] and key not in ("theory.nf", "run.seed"):
        axes.set_xscale("log")
    elif all(isinstance(value, int) for value in values):
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    for edge in sorted(window_edges(key, points)):
        if values[0] < edge < values[-1]:
            axes.axvline(edge, color="grey", ls="--", lw=0.9)
            axes.annotate(
                "QL | CW" if key == "theory.nf" else "CW | QL",
                (edge, 1.01),
                ha="center",
                va="bottom",
                xycoords=("data", "axes fraction"),
                color="grey",
            )


def means(comparison: Comparison, key: str, gallery: Gallery) -> List[Picture]:
    values = comparison.scanned[key]
    every_series = series_along(comparison.finished, key)
    series = spread(every_series, MOST_CURVES)
    note = f" {len(series)} of {len(every_series)} curves are drawn." if len(series) < len(every_series) else ""
    if any(map(is_qcd_like, comparison.finished)):
        note = " Open markers are QCD-like." + note
    pictures = []
    for name, example in comparison.of_kind("event", "jet").items() if series else ():
        figure = new_figure()
        axes = figure.subplots()
        handles = []
        for (_, members), colour in zip(series, COLOURS):
            ordered = sorted(members, key=lambda point: values.index(point.coordinates[key]))
            x = np.array(
                [p.coordinates[key] if is_numeric(values) else values.index(p.coordinates[key]) for p in ordered]
            )
            mean, error = np.array([point.mean(name) for point in ordered]).T
            handles += axes.plot(x, mean, color=colour, lw=1.2, ls="-" if is_numeric(values) else ":")
            axes.vlines(x, mean - error, mean + error, color=colour, zorder=4)
            axes.scatter(
                x,
                mean,
                s=22,
                edgecolors=colour,
                zorder=3,
                c=["white" if is_qcd_like(point) else colour for point in ordered],
            )
        axes.set_ylabel(f"mean {example['label']}")
        shape_axis(axes, key, values, [point for _, members in series for point in members])
        if any(label for label, _ in series):
            legend(axes, handles, [label for label, _ in series])
        pictures.append(gallery.add(figure, f"mean_{name}_against_{key}", f"{name}.{note}"))
    return pictures


def draw_heat_map(members: List[Point], axes_values: Dict[str, List[Any]], name: str, label: str, title: str) -> Any:
    (x_key, xs), (y_key, ys) = axes_values.items()
    cells = {(xs.index(p.coordinates[x_key]), ys.index(p.coordinates[y_key])): p for p in members}
    grid = np.full((len(ys), len(xs)), np.nan)
    for (x, y), point in cells.items():
        grid[y, x] = point.mean(name)[0]
    figure = new_figure()
    axes = figure.subplots(gridspec_kw={"right": 0.93})
    mesh = axes.pcolormesh(np.arange(len(xs) + 1), np.arange(len(ys) + 1), grid)
    figure.colorbar(mesh, label=f"mean {label}")
    for (x, y), point in cells.items():
        for dx, dy in ((1, 0), (0, 1)):
            if edge_lies_between(point, cells.get((x + dx, y + dy), point)):
                axes.plot([x + dx, x + 1], [y + dy, y + 1], color="red", lw=2)
    for axis, key, values in ((axes.xaxis, x_key, xs), (axes.yaxis, y_key, ys)):
        ticks = range(0, len(values), -(-len(values) // 8))
        axis.set_ticks([i + 0.5 for i in ticks], [plain(shown_value(values[i]), 10) for i in ticks])
        axis.set_label_text(plain(key))
    axes.set_title(plain(title))
    return figure


def heat_maps(comparison: Comparison, gallery: Gallery) -> List[Picture]:
    slices = []
    for keys in itertools.combinations(comparison.scanned, 2):
        # Cases with ranges of their own, which do not overlap, share one map.
        placed = [p for p in comparison.finished if all(key in p.coordinates for key in keys)]
        if placed and len({json.dumps(p.coordinates) for p in placed}) == len(placed) and len(comparison.scanned) == 2:
            slices.append((keys, ", ".join(filter(None, dict.fromkeys(p.case for p in placed))), placed))
        else:
            slices += [(keys, title, members) for title, members in series_along(placed, *keys)]
    note = f" {MOST_MAPS} of {len(slices)} slices are drawn." if len(slices) > MOST_MAPS else ""
    pictures = []
    for number, (keys, title, members) in enumerate(spread(slices, MOST_MAPS), 1):
        for name, example in list(comparison.of_kind("event", "jet").items())[:MAPPED_OBSERVABLES]:
            figure = draw_heat_map(
                members, {key: comparison.scanned[key] for key in keys}, name, example["label"], title
            )
            caption = f"{name}. A red line is the QL/CW boundary; a blank cell has no result.{note}"
            pictures.append(gallery.add(figure, f"heat_map_{name}_{number}", caption))
    return pictures
