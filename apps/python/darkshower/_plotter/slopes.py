"""Figures of slopes: how a mean changes along a scan's axis, and the ratio of two correlators."""
import math
from functools import partial
from typing import Any, Dict, List

import numpy as np

from .canvas import Canvas
from .conditions import conditions_of
from .data import MOST_BANDS, Comparison, Observable, Point, is_numeric, numbers
from .distributions import draw_curve, range_of, table_of
from .gallery import Picture, Table
from .histograms import FEWEST_IN_A_BIN, Curve, density_in, edges_of, envelope_of, is_filled
from .notation import mean_label, parts_of
from .ranking import best_slopes
from .style import STYLES, set_log_axis
from .trends import canvas_for, draw_all_series, drawn_series, shape_axis

SLOPES_FOR_AN_AXIS = 3


def means_in(point: Point, name: str) -> Dict[str, float]:
    """By variation. The central run has the empty name."""
    varied = point.entry["bands"].get(name, {}).get("variations", {})
    return dict(zip(["", *varied], numbers([point.mean(name)[0], *(run["mean"] for run in varied.values())])))


def change_from(first: Point, point: Point, observable: Observable) -> List[float]:
    """The ratio of the means, or their difference for a logarithm, with its error and its band."""
    before, after = means_in(first, observable.name), means_in(point, observable.name)
    errors = np.array([each.mean(observable.name)[1] for each in (first, point)]) * (point is not first)
    shared = [name for name in before if name in after]
    starts, ends = (np.array([means[name] for name in shared]) for means in (before, after))
    if observable.is_logarithm:
        changes, error = ends - starts, math.hypot(*errors)
    else:
        changes = ends / np.where(starts == 0, np.nan, starts)
        error = math.hypot(changes[0] * errors[0], errors[1]) / (abs(starts[0]) or math.nan)
    return [changes[0], error, *envelope_of(list(changes))]


def changes_table(changes: Dict[Point, List[float]], key: str) -> Table:
    yield ["point", key, "change", "error", "band_low", "band_high"]
    yield from ([point.label, point.coordinates[key], *change] for point, change in changes.items())


def draw_changes(
    series: List[List[Point]], changes: Dict[Point, List[float]], key: str, values: List[Any], observable: Observable
) -> Canvas:
    canvas = canvas_for(series, observable)
    axes = canvas.panels[0]
    axes.axhline(0 if observable.is_logarithm else 1, color="grey", lw=0.4, zorder=0)
    draw_all_series(axes, series, key, values, changes.__getitem__)
    ratio = rf"$\langle {parts_of(observable)[1]}\rangle$ over its first value"
    axes.set_ylabel(f"change in {mean_label(observable)}" if observable.is_logarithm else ratio)
    shape_axis(axes, key, values, list(changes))
    return canvas


def changes_along(comparison: Comparison, key: str) -> List[Picture]:
    """For the slopes that tell the cases apart best."""
    values = comparison.scanned[key]
    drawn = [observable.name for observable in comparison.single_valued]
    names = [name for name in best_slopes(comparison, key) if name in drawn] if is_numeric(values) else []
    series, note = drawn_series(comparison.finished, key, values) if names else ([], "")
    pictures = []
    for name in names[:SLOPES_FOR_AN_AXIS]:
        observable = comparison.listed[name]
        changes = {point: change_from(points[0], point, observable) for points in series for point in points}
        drawing = partial(draw_changes, series, changes, key, values, observable)
        caption = f"How the mean of {observable.caption} changes. In a band, all points take the same variation.{note}"
        pictures.append(Picture(drawing, changes_table(changes, key), f"slope_{name}_against_{key}", caption))
    return pictures


def ratio_curve(point: Point, names: List[str]) -> Curve:
    """It has no errors, since results do not hold the covariance of the two in each bin."""
    edges = edges_of(point, names[1], 1)
    runs = [[density_in(run, name, edges, np.diff(edges)) for name in names] for run in point.runs.values()]
    ratios = [
        top.values / np.where(bottom.effective_events > FEWEST_IN_A_BIN, bottom.values, np.nan) for top, bottom in runs
    ]
    return Curve(edges, ratios[0], np.nan * ratios[0], *envelope_of(ratios), runs[0][1], 0)


def draw_ratio(comparison: Comparison, curves: Dict[Point, Curve], observable: Observable) -> Canvas:
    styles = dict(zip(comparison.overlaid, STYLES))
    conditions = conditions_of([[point] for point in curves], [observable])
    legend = [(styles[point].handle(), parts) for point, parts in zip(curves, conditions.legends)]
    key = ["\nbands: theory uncertainty"] * any(point.has_band for point in curves)
    canvas = Canvas([*conditions.common, *key], legend)
    axes = canvas.panels[0]
    for point, curve in curves.items():
        draw_curve(axes, curve, styles[point], True, len(curves) > MOST_BANDS)
    low, high = range_of(list(curves.values()))
    set_log_axis(axes, "x", low or high / 1000, high)
    axes.set(xlabel=observable.label, ylabel=r"$\mathrm{d}\Sigma_3/\mathrm{d}\Sigma_2$")
    return canvas


def have_same_bins(point: Point, names: List[str]) -> bool:
    if not all(is_filled(point.result, name) for name in names):
        return False
    first, second = (point.result["observables"][name]["histogram"]["binning"] for name in names)
    return bool(first == second)


def correlator_ratios(comparison: Comparison) -> List[Picture]:
    pictures = []
    for ratio in dict.fromkeys(row["observable"] for row in comparison.slopes if "/" in row["observable"]):
        names = ratio.split("/")
        curves = {point: ratio_curve(point, names) for point in comparison.overlaid if have_same_bins(point, names)}
        if curves:
            drawing = partial(draw_ratio, comparison, curves, comparison.listed[names[0]])
            caption = f"{ratio}, without statistical errors. At a fixed point, it is a power of a small angle."
            pictures.append(Picture(drawing, table_of(curves, {}), f"ratio_{ratio}", caption))
    return pictures
