"""Overlaid distributions with error bands and a ratio panel."""
from dataclasses import dataclass
from typing import Any, List, Tuple

import numpy as np
from matplotlib.ticker import MaxNLocator

from .data import Comparison, Json
from .figures import COLOURS, Gallery, Picture, legend, new_figure

Array = Any

# The share of a distribution, at each end, that may fall outside its plot.
HIDDEN_TAIL = 1e-3


@dataclass
class Curve:
    label: str
    colour: str
    edges: Array
    values: Array
    errors: Array
    counts: Array
    entries: int

    def bulk(self) -> Tuple[float, float]:
        share = np.cumsum(self.counts) / self.counts.sum()
        first, last = np.searchsorted(share, [HIDDEN_TAIL, 1 - HIDDEN_TAIL])
        return self.edges[first], self.edges[last + 1]

    def share_outside(self, low: float, high: float) -> float:
        return float(1 - self.counts[(self.edges[:-1] >= low) & (self.edges[1:] <= high)].sum() / self.entries)


def spacing_of(histogram: Json) -> str:
    binning = histogram["binning"]
    return str(binning["spacing"]) if isinstance(binning, dict) else "listed"


def curve_of(observable: Json, label: str, colour: str, per_log: bool) -> Curve:
    histogram = observable["histogram"]
    edges = np.array(histogram["edges"], float)
    scale = np.diff(edges) / np.diff(np.log(edges)) if per_log else 1
    return Curve(
        label,
        colour,
        edges,
        scale * np.array(histogram["density"], float),
        scale * np.nan_to_num(np.array(histogram["density_error"], float)),
        np.array(histogram["counts"]),
        observable["entries"],
    )


def draw_band(axes: Any, edges: Array, values: Array, errors: Array, colour: str) -> Any:
    steps = np.repeat(edges, 2)[1:-1]
    axes.fill_between(
        steps, np.repeat(values - errors, 2), np.repeat(values + errors, 2), color=colour, alpha=0.25, lw=0
    )
    return axes.plot(steps, np.repeat(values, 2), color=colour, lw=1.2)[0]


def draw_ratios(axes: Any, curves: List[Curve]) -> None:
    """Over the first curve, in the bins that both have. Each band holds both errors, except the first's own."""
    first = curves[0]
    bins = {
        pair: i for i, pair in enumerate(zip(first.edges, first.edges[1:])) if first.values[i] > 2 * first.errors[i]
    }
    extremes = [0.8, 1.25]
    for curve in curves:
        index = np.array([bins.get(pair, -1) for pair in zip(curve.edges, curve.edges[1:])])
        below = np.where((index >= 0) & (curve.values > 0), first.values[index], np.nan)
        ratio = curve.values / below
        errors = np.hypot(curve.errors, 0 if curve is first else ratio * first.errors[index]) / below
        draw_band(axes, curve.edges, ratio, errors, curve.colour)
        extremes += list(ratio[errors < 0.4 * ratio])
    low, high = max(min(extremes) / 1.15, 1e-3), min(max(extremes) * 1.15, 1e3)
    axes.set(ylim=(low, high), yscale="log" if high / low > 10 else "linear", ylabel="ratio")


def draw_overlay(curves: List[Curve], label: str, spacing: str) -> Tuple[Any, str]:
    figure = new_figure()
    top, bottom = figure.subplots(2, sharex=True, gridspec_kw={"height_ratios": [3, 1], "hspace": 0.05, "top": 0.97})
    handles = [draw_band(top, c.edges, c.values, c.errors, c.colour) for c in curves]
    low, high = min(c.bulk()[0] for c in curves), max(c.bulk()[1] for c in curves)
    visible = np.concatenate([c.values[(c.edges[:-1] >= low) & (c.edges[1:] <= high)] for c in curves])
    positive = visible[visible > 0]
    if positive.size and positive.max() > 40 * np.median(positive):
        top.set(yscale="log", ylim=(np.quantile(positive, 0.05) / 2, positive.max() * 8))
    elif positive.size:
        top.set_ylim(min(0, visible.min()), positive.max() * 1.3)
    top.set_ylabel(
        r"$\mathrm{d}N/\mathrm{d}\ln x$ per event" if spacing == "log" else r"$\mathrm{d}N/\mathrm{d}x$ per event"
    )
    draw_ratios(bottom, curves)
    bottom.set(xscale="log" if spacing == "log" else "linear", xlim=(low, high), xlabel=label)
    if spacing == "count":
        bottom.xaxis.set_major_locator(MaxNLocator(integer=True))
    legend(top, handles, [c.label for c in curves])
    outside = max(c.share_outside(low, high) for c in curves)
    return figure, f" Up to {outside:.1%} of the entries are zero or off the axis." if outside > 3 * HIDDEN_TAIL else ""


def overlays(comparison: Comparison, gallery: Gallery) -> List[Picture]:
    pictures = []
    for name, example in comparison.of_kind("event", "jet", "spectrum").items():
        stored = [
            (point.result["observables"].get(name), point.label, colour)
            for point, colour in zip(comparison.overlaid, COLOURS)
        ]
        filled = [item for item in stored if item[0] and sum(item[0]["histogram"]["counts"]) > 0]
        if not filled:
            continue
        spacings = {spacing_of(item[0]["histogram"]) for item in filled}
        spacing = spacings.pop() if len(spacings) == 1 else "listed"
        curves = [curve_of(*item, per_log=spacing == "log") for item in filled]
        figure, note = draw_overlay(curves, example["label"], spacing)
        pictures.append(gallery.add(figure, f"distribution_{name}", f"{name}, with ratios to {curves[0].label}.{note}"))
    return pictures
