"""Overlaid distributions, with a panel of ratios to the reference."""
from typing import Any, Dict, List, Optional, Sequence, Tuple

import numpy as np
from matplotlib.ticker import FixedLocator, MaxNLocator

from .canvas import Canvas, width_of
from .conditions import conditions_of, errors_key
from .data import MOST_BANDS, Comparison, Observable, Point
from .gallery import Picture, Table
from .histograms import HIDDEN_TAIL, Curve, bulk_of, curve_of, is_filled, jets_per_event, spacing_of, span_of
from .notation import density_label, plain
from .style import SMALL_TEXT, STYLES, Style, linear_ticks, set_log_axis

MOST_BINS = 45
RATIO_HEIGHT = 0.85
# It keeps the highest label of the ratios off the lowest of the panel above.
RATIO_HEADROOM = 0.12


def bins_to_join(points: Sequence[Point], observable: Observable) -> int:
    """The default bins can be too fine for a column. Errors add exactly only where an event has one entry."""
    if observable.kind != "event" or any(point.setting(f"analysis.binning.{observable.name}") for point in points):
        return 1
    if spacing_of(points[0].result["observables"][observable.name]["histogram"]) != "linear":
        return 1
    curves = [curve_of(point, observable, False, False, 1) for point in points]
    low, high = range_of(curves)
    bins = (high - low) / (curves[0].edges[1] - curves[0].edges[0])
    return next((joined for joined in (1, 2, 4) if bins <= MOST_BINS * joined + 0.5), 4)


def range_of(curves: Sequence[Curve]) -> Tuple[float, float]:
    return span_of(bulk_of(curve.edges, curve.central.counts, curve.central.weights) for curve in curves)


def draw_curve(axes: Any, curve: Curve, style: Style, per_log: bool, crowded: bool) -> None:
    edges = curve.edges
    steps = np.repeat(edges, 2)[1:-1]
    style.band(axes, steps, np.repeat(curve.low, 2), np.repeat(curve.high, 2), crowded)
    style.line(axes, steps, np.repeat(curve.values, 2))
    centres = np.sqrt(edges[1:] * edges[:-1]) if per_log else (edges[1:] + edges[:-1]) / 2
    style.bars(axes, centres, curve.values, curve.errors)


def scale_densities(axes: Any, curves: Sequence[Curve], low: float, high: float) -> None:
    visible = np.concatenate([curve.values[curve.inside(low, high)] for curve in curves])
    positive = visible[visible > 0]
    if not positive.size:
        return
    tops = (np.fmax(c.high, c.values + np.nan_to_num(c.errors))[c.inside(low, high)] for c in curves)
    top = max(each.max() for each in tops)
    if positive.max() > 15 * np.median(positive):
        set_log_axis(axes, "y", np.quantile(positive, 0.05) / 2, top * 2)
    else:
        axes.set_ylim(min(0, visible.min()), top * 1.07)
        axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))


def scale_ratios(axes: Any, ratios: Sequence[Curve], low: float, high: float) -> None:
    extremes = [0.8, 1.25]
    for ratio in ratios:
        sharp = ratio.inside(low, high) & (ratio.errors < 0.25 * ratio.values)
        ends = np.concatenate([ratio.values[sharp], np.fmax(ratio.low, ratio.values / 3)[sharp], ratio.high[sharp]])
        extremes += list(ends[ends > 0])
    bottom, top = max(min(extremes), 1e-3), min(max(extremes), 1e3)
    if top > 5 * bottom:
        set_log_axis(axes, "y", bottom / (top / bottom) ** 0.06, top, 4, RATIO_HEADROOM)
    else:
        axes.yaxis.set_major_locator(FixedLocator(linear_ticks(bottom, top, 5)))
        axes.set_ylim(bottom - 0.06 * (top - bottom), top + RATIO_HEADROOM * (top - bottom))
    axes.axhline(1, color="grey", lw=0.4, zorder=0)


def table_of(curves: Dict[Point, Curve], ratios: Dict[Point, Curve]) -> Table:
    yield "point x_low x_high value error band_low band_high ratio ratio_error ratio_low ratio_high".split()
    for point, curve in curves.items():
        columns = [curve.edges[:-1], curve.edges[1:], curve.values, curve.errors, curve.low, curve.high]
        ratio = ratios.get(point)
        columns += [ratio.values, ratio.errors, ratio.low, ratio.high] if ratio else [np.nan * curve.values] * 4
        yield from ([point.label, *row] for row in zip(*columns))


def references_of(comparison: Comparison, points: List[Point], observable: Observable) -> Dict[Point, Point]:
    """If the points have several references, those get no ratio, since they would all lie at 1."""
    pairs = ((point, comparison.reference_of(point)) for point in points)
    references = {a: b for a, b in pairs if a is not b and is_filled(b.result, observable.name)}
    distinct = set(references.values())
    return dict.fromkeys(points, distinct.pop()) if len(distinct) == 1 else references


class Overlay:
    """One observable at the overlaid points."""

    def __init__(self, comparison: Comparison, observable: Observable, points: List[Point]) -> None:
        self.observable = observable
        self.styles = dict(zip(comparison.overlaid, STYLES))
        self.references = references_of(comparison, points, observable)
        needed = list(dict.fromkeys([*points, *self.references.values()]))
        spacings = {spacing_of(point.result["observables"][observable.name]["histogram"]) for point in needed}
        self.spacing = spacings.pop() if len(spacings) == 1 else "listed"
        self.per_jet = observable.per_jet and all(jets_per_event(point.result) for point in needed)
        joined = bins_to_join(needed, observable)
        curves = {point: curve_of(point, observable, self.spacing == "log", self.per_jet, joined) for point in needed}
        self.curves = {point: curves[point] for point in points}
        self.ratios = {point: curves[point].over(curves[other]) for point, other in self.references.items()}
        self.low, self.high = range_of(list(self.curves.values()))

    def reference_name(self) -> Optional[str]:
        """None if the points have several references, which are then those of one case."""
        labels = {other.label for other in self.references.values()}
        return labels.pop() if len(labels) == 1 else None

    def draw(self) -> Canvas:
        points, per_log = list(self.curves), self.spacing == "log"
        conditions = conditions_of([[point] for point in points], [self.observable])
        legends = dict(zip(points, conditions.legends))
        ratio_label = self.ratio_label(legends) if self.ratios else None
        marked = () if ratio_label else self.references.values()
        legend = [(self.styles[point].handle(), legends[point] + ["reference"] * (point in marked)) for point in points]
        canvas = Canvas([*conditions.common, errors_key(points)], legend, (1.75, RATIO_HEIGHT) if self.ratios else (2,))
        top, bottom = canvas.panels[0], canvas.panels[-1]
        for axes, curves in ((top, self.curves), (bottom, self.ratios)):
            for point, curve in curves.items():
                draw_curve(axes, curve, self.styles[point], per_log, len(curves) > MOST_BANDS)
        bottom.set(xlim=(self.low, self.high), xlabel=self.observable.label)
        if per_log:
            set_log_axis(bottom, "x", self.low, self.high)
        elif self.spacing == "count":
            bottom.xaxis.set_major_locator(MaxNLocator(8, integer=True, steps=[1, 2, 5, 10]))
        top.set_ylabel(density_label(self.observable, per_log, self.per_jet))
        scale_densities(top, list(self.curves.values()), self.low, self.high)
        if self.ratios:
            scale_ratios(bottom, list(self.ratios.values()), self.low, self.high)
            bottom.set_ylabel(ratio_label or "ratio to reference", size=SMALL_TEXT)
        return canvas

    def ratio_label(self, legends: Dict[Point, List[str]]) -> Optional[str]:
        """None if the name of the reference does not fit beside the panel."""
        first = next(iter(self.references.values()))
        namesakes = sum(point.case == first.case for point in self.curves)
        name = ", ".join(legends.get(first, [])) if namesakes > 1 and self.reference_name() else plain(first.case)
        label = f"ratio to {name}"
        return label if name and "\n" not in name and width_of(label) < 1.1 * RATIO_HEIGHT else None

    def caption(self) -> str:
        text = self.observable.caption
        if self.ratios:
            text += f", with ratios to {self.reference_name() or 'the reference at the same grid values'}"
        shown = (c.central.counts[c.inside(self.low, self.high)].sum() / c.entries for c in self.curves.values())
        outside = 1 - min(shown)
        if outside > 3 * HIDDEN_TAIL:
            text += f". Up to {outside:.1%} of the entries are zero or off the axis"
        return text + "."


def overlays(comparison: Comparison) -> List[Picture]:
    pictures = []
    for observable in comparison.of_kind("event", "jet", "spectrum"):
        points = [point for point in comparison.overlaid if is_filled(point.result, observable.name)]
        # A spectrum says more than the mean that it shares with another observable.
        if points and (observable.kind == "spectrum" or not observable.same_as) and observable.name != "lund_density":
            overlay = Overlay(comparison, observable, points)
            table = table_of(overlay.curves, overlay.ratios)
            pictures.append(Picture(overlay.draw, table, f"distribution_{observable.name}", overlay.caption()))
    return pictures
