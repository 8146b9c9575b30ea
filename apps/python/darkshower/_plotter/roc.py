"""ROC curves: what a cut on one observable keeps of a point, and rejects of its reference."""
from dataclasses import dataclass
from functools import partial
from typing import Dict, List, Sequence, Tuple

import numpy as np

from .canvas import Canvas
from .conditions import conditions_of
from .data import Comparison, Json, Observable, Point, has_verdict
from .gallery import Picture, Table
from .histograms import effective_events, envelope_of
from .notation import plain, short_label
from .style import SMALL_TEXT, STYLES, Array, set_log_axis

CURVES_IN_A_FIGURE = 4
# A rejection is drawn up to where the reference has this many effective entries left.
FEWEST_ENTRIES = 20
EFFICIENCIES = np.linspace(0.005, 1, 200)


def share_from(stored: Json, cuts: Array) -> Array:
    """The share of the entries at or over each cut, which is an edge of the binning."""
    histogram = stored["histogram"]
    tails = np.cumsum([histogram["overflow"]["sumw"], *histogram["sumw"][::-1]])[::-1]
    return tails[np.minimum(np.searchsorted(histogram["edges"], cuts), len(tails) - 1)] / stored["sums"]["n"]


def efficiencies(signal: Json, background: Json, keeps_high: bool) -> Tuple[Array, Array, Array]:
    """The cuts, and the shares of both that pass each, from none to all."""
    first, second = signal["histogram"], background["histogram"]
    if first["binning"] == second["binning"]:
        edges = np.union1d(first["edges"], second["edges"])
    else:
        edges = np.intersect1d(first["edges"][:-1], second["edges"][:-1])
    cuts = np.concatenate([[-np.inf], edges, [np.inf]])
    kept, mistaken = (np.concatenate([[1], share_from(stored, edges), [0]]) for stored in (signal, background))
    return (cuts[::-1], kept[::-1], mistaken[::-1]) if keeps_high else (cuts, 1 - kept, 1 - mistaken)


def rising(shares: Array) -> Array:
    """Negative weights can make the share that a looser cut keeps smaller, or take it outside 0 to 1."""
    within = np.clip(shares, 0, 1)
    return (np.maximum.accumulate(within) + np.minimum.accumulate(within[::-1])[::-1]) / 2


def effective_entries(stored: Json) -> float:
    sums = stored["sums"]
    return float(stored["entries"] * effective_events(sums["n"], sums["nn"]) / sums["events"])


@dataclass
class Roc:
    observable: Observable
    area: float
    # By variation, as `efficiencies` gives them.
    runs: Dict[str, Tuple[Array, Array, Array]]

    def mistaken_at(self, kept: Array) -> Tuple[Array, Array, Array]:
        """The reference's efficiency at the point's: the central one, and the ends of its band."""
        curves = [np.interp(kept, rising(run[1]), rising(run[2])) for run in self.runs.values()]
        low, high = envelope_of(curves)
        return curves[0], low, high


def roc_of(point: Point, reference: Point, observable: Observable, area: float) -> Roc:
    """Both take the same variation, or the central run if they lack it."""
    runs = {}
    for name in dict.fromkeys([*point.runs, *reference.runs]):
        signal, background = (p.runs.get(name, p.result)["observables"][observable.name] for p in (point, reference))
        if signal["sums"]["n"] > 0 and background["sums"]["n"] > 0:
            runs[name] = efficiencies(signal, background, area >= 0.5)
    return Roc(observable, area, runs)


def table_of(rocs: Sequence[Roc]) -> Table:
    yield "observable keeps cut efficiency reference_efficiency band_low band_high".split()
    for roc in rocs:
        cuts, kept, mistaken = roc.runs[""]
        _, low, high = roc.mistaken_at(kept)
        rows = zip(cuts, kept, mistaken, np.minimum(low, mistaken), np.maximum(high, mistaken))
        yield from ([roc.observable.name, "above" if roc.area >= 0.5 else "below", *row] for row in rows)


def draw(point: Point, reference: Point, rocs: Sequence[Roc]) -> Canvas:
    conditions = conditions_of([[point], [reference]], [roc.observable for roc in rocs])
    header = conditions.common
    for role, parts, each in zip(("signal", "background"), conditions.legends, (point, reference)):
        first, *rest = parts or [plain(each.label)]
        header += [f"\n{role}: {first}", *rest]
    if point.has_band or reference.has_band:
        header.append("\nbands: theory uncertainty, the same variation in both")
    legend = [
        (style.handle(), [short_label(roc.observable), f"area {max(roc.area, 1 - roc.area):.3f}"])
        for roc, style in zip(rocs, STYLES)
    ]
    canvas = Canvas(header, legend)
    axes = canvas.panels[0]
    entries = min(effective_entries(reference.result["observables"][roc.observable.name]) for roc in rocs)
    highest = min(max(entries / FEWEST_ENTRIES, 10), 1e4)
    for roc, style in zip(rocs, STYLES):
        central, low, high = (1 / np.maximum(curve, 0.1 / highest) for curve in roc.mistaken_at(EFFICIENCIES))
        style.band(axes, EFFICIENCIES, low, high)
        style.line(axes, EFFICIENCIES, central)
    axes.plot(EFFICIENCIES, 1 / EFFICIENCIES, color="grey", lw=0.5)
    axes.text(0.04, 2.6, "random", color="dimgrey", size=SMALL_TEXT)
    axes.set(xlim=(0, 1), xlabel=r"signal efficiency $\varepsilon_s$", ylabel=r"background rejection $1/\varepsilon_b$")
    set_log_axis(axes, "y", 1, highest, 5)
    return canvas


def groups_of(observables: List[Observable], are_chosen: bool) -> Dict[str, List[Observable]]:
    if are_chosen:
        starts = range(0, len(observables), CURVES_IN_A_FIGURE)
        return {f"chosen_{n}": observables[start:][:CURVES_IN_A_FIGURE] for n, start in enumerate(starts, 1)}
    groups = {name: [o for o in observables if o.infrared_safe == (name == "safe")] for name in ("safe", "unsafe")}
    return {name: group[:CURVES_IN_A_FIGURE] for name, group in groups.items() if group}


def curves(comparison: Comparison) -> List[Picture]:
    pictures = []
    for number, (point, rows) in enumerate(comparison.pairs, 1):
        reference = comparison.reference_of(point)
        judged = [comparison.listed[name] for name, row in rows.items() if has_verdict(row)]
        for name, group in groups_of(judged, comparison.is_chosen).items():
            rocs = [roc_of(point, reference, observable, rows[observable.name]["area"]) for observable in group]
            names = ", ".join(observable.caption for observable in group)
            caption = f"{point.label} as signal and {reference.label} as background, with a cut on one of {names}."
            drawing = partial(draw, point, reference, rocs)
            pictures.append(Picture(drawing, table_of(rocs), f"roc_{number}_{name}", caption))
    return pictures
