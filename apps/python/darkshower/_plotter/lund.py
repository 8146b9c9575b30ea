"""Lund planes and their ratios, and the Lund density beside the coupling that made it."""
import itertools
import math
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Dict, List, Tuple

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator, NullLocator

from .canvas import Canvas
from .conditions import conditions_of, errors_key
from .data import MOST_BANDS, Comparison, Observable, Point
from .distributions import draw_curve, range_of, table_of
from .gallery import Picture, Table
from .histograms import Curve, bulk_of, curve_of, is_filled, jets_per_event, span_of
from .notation import number, plain
from .overviews import coupling_of, mark_fixed_points
from .style import STYLES, Array, Style, log_ticks, set_log_axis

PLANE, DENSITY = "lund_plane", "lund_density"
# A cell has a ratio if the contents of both planes are this many errors over zero.
FEWEST_ERRORS = 4

Range = Tuple[float, float]


@dataclass
class Plane:
    x: Array
    y: Array
    # By x and then y. NaN where there is no value.
    values: Array
    errors: Array

    def table(self) -> Table:
        yield "x_low x_high y_low y_high value error".split()
        cells = itertools.product(zip(self.x, self.x[1:]), zip(self.y, self.y[1:]))
        yield from ([*a, *b, *rest] for (a, b), *rest in zip(cells, self.values.flat, self.errors.flat))

    def measured_on(self, other: "Plane") -> Tuple[Array, Array]:
        """Its values and relative errors in the cells of the other, where it has just those and measures them well."""
        places = []
        for own, wanted in ((self.x, other.x), (self.y, other.y)):
            bins = {pair: i for i, pair in enumerate(zip(own, own[1:]))}
            places.append([bins.get(pair, -1) for pair in zip(wanted, wanted[1:])])
        values = np.where((self.values > FEWEST_ERRORS * self.errors) & (self.errors > 0), self.values, np.nan)
        first, second = (np.pad(each, (0, 1), constant_values=np.nan) for each in (values, self.errors / values))
        return first[np.ix_(*places)], second[np.ix_(*places)]

    def over(self, reference: "Plane") -> "Plane":
        (top, top_error), (bottom, bottom_error) = self.measured_on(self), reference.measured_on(self)
        return Plane(self.x, self.y, top / bottom, top / bottom * np.hypot(top_error, bottom_error))


def plane_of(point: Point, per_jet: bool) -> Plane:
    histogram = point.result["observables"][PLANE]["histogram"]
    x, y = (np.array(histogram[key], float) for key in ("edges", "y_edges"))
    jets = (per_jet and jets_per_event(point.result)) or 1
    values, errors = (np.array(histogram[key], float).reshape(len(x) - 1, -1) for key in ("density", "density_error"))
    return Plane(x, y, values / jets, errors / jets)


def ranges_of(points: List[Point]) -> Tuple[Range, Range]:
    histograms = [point.result["observables"][PLANE]["histogram"] for point in points]
    grids = [(h, np.abs([h["counts"], h["sumw"]]).reshape(2, len(h["edges"]) - 1, -1)) for h in histograms]
    return (
        span_of(bulk_of(h["edges"], *contents.sum(axis=2)) for h, contents in grids),
        span_of(bulk_of(h["y_edges"], *contents.sum(axis=1)) for h, contents in grids),
    )


class Planes:
    """Those of the overlaid points, on the same axes."""

    def __init__(self, comparison: Comparison, numbered: Dict[int, Point]) -> None:
        self.comparison, self.numbered = comparison, numbered
        self.per_jet = all(jets_per_event(point.result) for point in numbered.values())
        self.planes = {point: plane_of(point, self.per_jet) for point in numbered.values()}
        self.ranges = ranges_of(list(self.planes))

    def canvas_with(self, plane: Plane, points: List[Point], label: str, **colours: Any) -> Canvas:
        canvas = Canvas(conditions_of([[point] for point in points], [self.comparison.listed[PLANE]]).in_lines())
        axes, stored = canvas.panels[0], points[0].result["observables"][PLANE]
        filled = np.where(plane.values == 0, np.nan, plane.values)
        canvas.add_colour_bar(axes.pcolormesh(plane.x, plane.y, filled.T, edgecolors="face", lw=0.4, **colours), label)
        axes.set(xlabel=stored["label"], ylabel=stored["y_label"], xlim=self.ranges[0], ylim=self.ranges[1])
        return canvas

    def draw(self, point: Point) -> Canvas:
        highest = max(np.abs(np.nan_to_num(plane.values)).max() for plane in self.planes.values())
        label = rf"primary Lund density $\rho$ per {'jet' if self.per_jet else 'event'}"
        return self.canvas_with(self.planes[point], [point], label, vmin=0, vmax=highest, cmap="YlGnBu")

    def draw_ratio(self, ratio: Plane, point: Point, reference: Point) -> Canvas:
        widest = math.exp(max(0.25, np.nanquantile(np.abs(np.log(ratio.values)), 0.95)))
        names = (each.label if point.case == reference.case else each.case for each in (point, reference))
        label = " / ".join(map(plain, names))
        label = label if len(label) < 34 and "\n" not in label else "ratio to the reference"
        canvas = self.canvas_with(ratio, [point, reference], label, norm=LogNorm(1 / widest, widest), cmap="RdBu_r")
        # White is a ratio of 1, so an empty cell needs another colour.
        canvas.panels[0].set_facecolor("#dddddd")
        canvas.extras[-1].yaxis.set(
            major_locator=FixedLocator(log_ticks(1 / widest, widest, 6)),
            major_formatter=FuncFormatter(lambda tick, _: number(tick)),
            minor_locator=NullLocator(),
        )
        return canvas

    def ratios(self) -> List[Picture]:
        pictures = []
        for n, point in self.numbered.items():
            reference = self.comparison.reference_of(point)
            if reference is point or not is_filled(reference.result, PLANE):
                continue
            ratio = self.planes[point].over(plane_of(reference, self.per_jet))
            if np.isfinite(ratio.values).any():
                caption = f"The Lund plane of {point.label} over that of {reference.label}. Grey has too few entries."
                drawing = partial(self.draw_ratio, ratio, point, reference)
                pictures.append(Picture(drawing, ratio.table(), f"lund_ratio_{n}", caption))
        return pictures


def lund_planes(comparison: Comparison) -> List[Picture]:
    """The ratios come first."""
    numbered = {n: point for n, point in enumerate(comparison.overlaid, 1) if is_filled(point.result, PLANE)}
    if not numbered or PLANE not in comparison.listed:
        return []
    planes = Planes(comparison, numbered)
    pictures = planes.ratios()
    for n, point in numbered.items():
        caption = f"The primary Lund plane of {point.label}."
        pictures.append(Picture(partial(planes.draw, point), planes.planes[point].table(), f"{PLANE}_{n}", caption))
    return pictures


def colour_charge(point: Point) -> float:
    """Of the parton that starts each jet. NaN where that is not known."""
    colours = point.theory.get("nc", math.nan)
    return float({"qq": (colours**2 - 1) / (2 * colours), "gg": colours}.get(point.setting("process.type"), math.nan))


def kt_of(logarithms: Array) -> Array:
    """A user's bins may reach past the range of a float."""
    return np.exp(np.clip(logarithms, -100, 100))


def draw_density(curves: Dict[Point, Curve], styles: Dict[Point, Style], observable: Observable) -> Canvas:
    conditions = conditions_of([[point] for point in curves], [observable])
    legend = [(styles[point].handle(), parts) for point, parts in zip(curves, conditions.legends)]
    showered = {point: styles[point] for point in curves if point.theory}
    key = errors_key(list(curves))
    predicted = [point for point in showered if math.isfinite(colour_charge(point)) and len(curves) <= MOST_BANDS]
    lines = ["\nthin lines: $2C\\alpha(k_t)/\\pi$"] * bool(predicted)
    canvas = Canvas([*conditions.common, key, *lines], legend, (1.65, 0.95) if showered else (2,))
    top, bottom = canvas.panels[0], canvas.panels[-1]
    low, high = kt_of(range_of(list(curves.values())))
    for point, curve in curves.items():
        in_kt = replace(curve, edges=kt_of(curve.edges))
        draw_curve(top, in_kt, styles[point], True, len(curves) > MOST_BANDS)
    highest = max(np.nanmax(np.fmax(curve.high, curve.values)) for curve in curves.values())
    strengths = []
    for point, style in showered.items():
        mu, alpha, _, in_shower = coupling_of(point)
        if point in predicted:
            top.plot(mu[in_shower], 2 * colour_charge(point) * alpha[in_shower] / math.pi, color=style.colour, lw=0.4)
        style.line(bottom, mu[in_shower], alpha[in_shower])
        strengths += [*alpha[in_shower & (mu > 2 * point.theory["cutoff"])], point.theory["alpha_star"] or 0]
    set_log_axis(bottom, "x", low, high)
    bottom.set_xlabel("$k_t$ [GeV]")
    top.set(ylim=(0, 1.3 * highest), ylabel=r"Lund density $\rho$")
    if showered:
        mark_fixed_points(bottom, showered, False)
        bottom.set(ylim=(0, 1.3 * max(strengths) or None), ylabel=r"$\alpha(k_t)$")
        bottom.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], prune="upper"))
    return canvas


def densities(comparison: Comparison) -> List[Picture]:
    observable = comparison.listed.get(DENSITY)
    points = [point for point in comparison.overlaid if is_filled(point.result, DENSITY)]
    if not observable or not points:
        return []
    curves = {point: curve_of(point, observable, False, True, 1) for point in points}
    drawing = partial(draw_density, curves, dict(zip(comparison.overlaid, STYLES)), observable)
    caption = "Primary emissions for each jet, unit of η and unit of ln kt. To leading order they draw the coupling."
    return [Picture(drawing, table_of(curves, {}), DENSITY, caption)]
