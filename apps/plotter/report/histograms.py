"""Stored histograms as densities, with their statistical errors and their bands."""
from dataclasses import dataclass
from typing import Iterable, Optional, Sequence, Tuple

import numpy as np

from .data import Json, Observable, Point
from .style import Array

# The share of a distribution, at each end, that may fall outside its plot.
HIDDEN_TAIL = 1e-3
# Each has an entry of weight 1 for every jet.
JET_COUNTERS = ("jet_energy", "jet_pt", "jet_mass", "jet_constituents", "jet_girth", "jet_profile", "lund_multiplicity")


def spacing_of(histogram: Json) -> str:
    binning = histogram["binning"]
    return str(binning["spacing"]) if isinstance(binning, dict) else "listed"


def is_filled(run: Json, name: str) -> bool:
    return name in run["observables"] and sum(run["observables"][name]["histogram"]["counts"]) > 0


def jets_per_event(run: Json) -> Optional[float]:
    """Results of release 1.0 do not store it, but most have an observable that tells."""
    counted = (run["observables"][name]["sums"]["n"] for name in JET_COUNTERS if name in run["observables"])
    jets = run.get("jet_weights") or next(counted, None)
    return float(jets / run["weights"]["sum"]) if jets and run["weights"]["sum"] else None


def bulk_of(edges: Array, counts: Array) -> Tuple[float, float]:
    first, last = np.searchsorted(np.cumsum(counts) / np.sum(counts), [HIDDEN_TAIL, 1 - HIDDEN_TAIL])
    return edges[first], edges[last + 1]


def span_of(ranges: Iterable[Tuple[float, float]]) -> Tuple[float, float]:
    lows, highs = zip(*ranges)
    return min(lows), max(highs)


def envelope_of(runs: Sequence[Array]) -> Tuple[Array, Array]:
    """The two ends of a band. They are NaN if there is only the central run."""
    varied = np.array(runs) * (1 if len(runs) > 1 else np.nan)
    return varied.min(axis=0), varied.max(axis=0)


def density_in(run: Json, name: str, edges: Array, widths: Array) -> Tuple[Array, Array, Array]:
    """For one event, in bins that each join whole stored ones: the density, its error, and the entries."""
    histogram, total = run["observables"][name]["histogram"], run["weights"]
    stored = np.array(histogram["edges"], float)
    place = np.searchsorted(edges, (stored[1:] + stored[:-1]) / 2) - 1
    within = (place >= 0) & (place < len(widths))
    sumw, sumw2, sumw_event, counts = (
        np.bincount(place[within], np.array(histogram[key], float)[within], len(widths))
        for key in ("sumw", "sumw2", "sumw_event", "counts")
    )
    events, weight = run["events"], total["sum"] or np.nan
    share = sumw / weight
    residuals = np.maximum(0, sumw2 - 2 * share * sumw_event + share**2 * total["sum_of_squares"])
    return share / widths, np.sqrt(residuals * events / max(events - 1, 1)) / abs(weight) / widths, counts


def edges_of(point: Point, name: str, joined: int) -> Array:
    """They reach over the bins of all variations. With `joined` over 1, the binning must be linear."""
    histograms = [run["observables"][name]["histogram"] for run in point.runs.values() if is_filled(run, name)]
    edges = np.unique(np.concatenate([histogram["edges"] for histogram in histograms]))
    if joined == 1:
        return edges
    binning = histograms[0]["binning"]
    lattice = np.linspace(binning["from"], binning["to"], binning["bins"] + 1)
    first = min(histogram["first_bin"] for histogram in histograms) // joined * joined
    last = max(histogram["first_bin"] + len(histogram["counts"]) for histogram in histograms)
    return lattice[np.minimum(np.arange(first, last + joined, joined), binning["bins"])]


@dataclass
class Curve:
    edges: Array
    values: Array
    errors: Array
    # NaN where there is no band.
    low: Array
    high: Array
    counts: Array
    entries: int

    def inside(self, low: float, high: float) -> Array:
        return (self.edges[:-1] >= low) & (self.edges[1:] <= high)

    def over(self, reference: "Curve") -> "Curve":
        """In the bins that both have, and in which the reference is clearly over zero. The errors are those of both."""
        measured = reference.values > 3 * reference.errors
        bins = {pair: i for i, pair in enumerate(zip(reference.edges, reference.edges[1:])) if measured[i]}
        index = np.array([bins.get(pair, -1) for pair in zip(self.edges, self.edges[1:])])
        below = np.where((index >= 0) & (self.values > 0), reference.values[index], np.nan)
        ratio = self.values / below
        errors = np.hypot(self.errors, 0 if self is reference else ratio * reference.errors[index]) / below
        return Curve(self.edges, ratio, errors, self.low / below, self.high / below, self.counts, self.entries)


def curve_of(point: Point, observable: Observable, per_log: bool, per_jet: bool, joined: int) -> Curve:
    edges = edges_of(point, observable.name, joined)
    widths = np.diff(np.log(edges) if per_log else edges)
    runs = [
        density_in(run, observable.name, edges, widths * ((jets_per_event(run) or 1) if per_jet else 1))
        for run in point.runs.values()
    ]
    values, errors, counts = runs[0]
    low, high = envelope_of([run[0] for run in runs])
    entries = point.result["observables"][observable.name]["entries"]
    return Curve(edges, values, errors, low, high, counts, entries)
