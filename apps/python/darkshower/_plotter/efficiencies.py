"""The efficiency of a selection: against a parameter, as a map of two, and cut by cut."""
from functools import partial
from typing import Any, Dict, List, Sequence

import numpy as np
from matplotlib.ticker import MaxNLocator

from .canvas import Canvas
from .conditions import conditions_of
from .data import EFFICIENCY, Comparison, Observable, Point, numbers
from .gallery import Picture, Table
from .heat_maps import draw_map, drawn_slices
from .notation import plain
from .style import SMALL_TEXT, STYLES
from .trends import canvas_for, draw_all_series, drawn_series, shape_axis

RATIO_LABEL = "ratio to reference"


def efficiency_of(point: Point) -> List[float]:
    return point.mean(EFFICIENCY)


def have_ratios(points: Sequence[Point]) -> bool:
    return any(point.efficiency["ratio"] for point in points)


def table_of(points: Sequence[Point], keys: Sequence[str]) -> Table:
    yield ["point", *keys, *"efficiency error band_low band_high ratio ratio_error ratio_low ratio_high".split()]
    for point in points:
        yield [point.label, *(point.coordinates[key] for key in keys), *efficiency_of(point), *point.efficiency_ratio()]


def reference_note(comparison: Comparison, points: Sequence[Point]) -> str:
    references = list(dict.fromkeys(comparison.reference_of(point) for point in points if point.efficiency["ratio"]))
    if len(references) > 1:
        return f", and its ratio to {references[0].case} at the same grid values"
    return "".join(f", and its ratio to {reference.label}" for reference in references)


def keep_to_shares(axes: Any) -> None:
    axes.set_ylim(0, min(1.02, 1.08 * axes.dataLim.intervaly[1]) if axes.dataLim.intervaly[1] > 0 else 1)


def draw_trend(series: List[List[Point]], key: str, values: List[Any], observable: Observable) -> Canvas:
    points = [point for members in series for point in members]
    canvas = canvas_for(series, observable, (1.75, 1.0) if have_ratios(points) else (2.0,))
    top, bottom = canvas.panels[0], canvas.panels[-1]
    draw_all_series(top, series, key, values, efficiency_of)
    top.set_ylabel(observable.label)
    if have_ratios(points):
        draw_all_series(bottom, series, key, values, Point.efficiency_ratio)
        bottom.axhline(1, color="grey", lw=0.4, zorder=0)
        bottom.set_ylabel(RATIO_LABEL, size=SMALL_TEXT)
        bottom.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], prune="upper"))
    shape_axis(bottom, key, values, points)
    if top.get_yscale() == "linear":
        keep_to_shares(top)
    return canvas


def draw_efficiency_map(members: List[Point], axes_values: Dict[str, List[Any]], observable: Observable) -> Canvas:
    return draw_map(members, axes_values, observable, efficiency_of, observable.label)[0]


def draw_ratio_map(members: List[Point], axes_values: Dict[str, List[Any]], observable: Observable) -> Canvas:
    canvas, cells = draw_map(members, axes_values, observable, Point.efficiency_ratio, f"efficiency, {RATIO_LABEL}")
    reach = max(0.1, np.nanmax([abs(point.efficiency_ratio()[0] - 1) for point in members]))
    cells.set(cmap="RdBu", clim=(1 - reach, 1 + reach))
    (x_key, xs), (y_key, ys) = axes_values.items()
    for point in members:
        if point.efficiency["ratio"] and point.efficiency["ratio"]["verdict"] == "apart":
            x, y = xs.index(point.coordinates[x_key]), ys.index(point.coordinates[y_key])
            canvas.panels[0].plot(x + 0.5, y + 0.5, "o", ms=3.5, mfc="white", mec="black", mew=0.6)
    return canvas


def draw_cut_flows(points: List[Point], observable: Observable) -> Canvas:
    conditions = conditions_of([[point] for point in points], [observable])
    legend = [(style.handle(marked=True), parts) for style, parts in zip(STYLES, conditions.legends) if parts]
    canvas = Canvas([*conditions.common, "\nbars: statistical error"], legend)
    axes = canvas.panels[0]
    for point, style in zip(points, STYLES):
        steps = point.efficiency["cut_flow"]
        shares, errors = np.array([[1, 0], *(numbers([step["efficiency"], step["error"]]) for step in steps)]).T
        places = np.arange(len(shares))
        style.line(axes, places, shares)
        style.bars(axes, places, shares, errors)
        axes.plot(places, shares, style.marker, color=style.colour, ms=3.5)
    names = ["all", *(step["cut"] for step in points[0].efficiency["cut_flow"])]
    axes.set_xticks(range(len(names)), [plain(name.replace("_", " "), max(7, 44 // len(names))) for name in names])
    axes.set(ylabel="efficiency after each cut", ylim=(0, 1.05))
    return canvas


def cut_flow_table(points: Sequence[Point]) -> Table:
    yield ["point", "cut", "efficiency", "error"]
    for point in points:
        for step in point.efficiency["cut_flow"]:
            yield [point.label, step["cut"], *numbers([step["efficiency"], step["error"]])]


def pictures(comparison: Comparison) -> List[Picture]:
    points = [point for point in comparison.finished if point.efficiency]
    if EFFICIENCY not in comparison.listed or not points:
        return []
    observable, found = comparison.listed[EFFICIENCY], []
    for key, values in comparison.scanned.items():
        series, note = drawn_series(points, key, values)
        drawn = [point for members in series for point in members]
        if drawn:
            caption = f"The efficiency{reference_note(comparison, drawn)}.{note}"
            drawing = partial(draw_trend, series, key, values, observable)
            found.append(Picture(drawing, table_of(drawn, [key]), f"efficiency_against_{key}", caption))
    slices, note = drawn_slices(comparison, points)
    for number, (keys, members) in enumerate(slices, 1):
        axes_values = {key: comparison.scanned[key] for key in keys}
        drawing = partial(draw_efficiency_map, members, axes_values, observable)
        caption = f"The efficiency. A blank cell has no result.{note}"
        found.append(Picture(drawing, table_of(members, keys), f"efficiency_map_{number}", caption))
        if have_ratios(members):
            drawing = partial(draw_ratio_map, members, axes_values, observable)
            caption = f"The efficiency over that of the reference. A dot marks a point that is apart from it.{note}"
            found.append(Picture(drawing, table_of(members, keys), f"efficiency_ratio_map_{number}", caption))
    cuts = [step["cut"] for step in points[0].efficiency["cut_flow"]]
    alike = [p for p in comparison.overlaid if [step["cut"] for step in p.efficiency.get("cut_flow", [])] == cuts]
    if alike:
        drawing = partial(draw_cut_flows, alike, observable)
        found.append(Picture(drawing, cut_flow_table(alike), "cut_flow", "The share of events that each cut leaves."))
    return found
