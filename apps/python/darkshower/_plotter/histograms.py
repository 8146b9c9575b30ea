"""Stored histograms as densities, with their statistical errors and their bands."""
from dataclasses import dataclass
from typing import Iterable, NamedTuple, Optional, Sequence, Tuple

import numpy as np

from .data import Json, Observable, Point
from .style import Array

# The share of a distribution, at each end, that may fall outside its plot.
HIDDEN_TAIL = 1e-3
# As many unweighted entries are three errors over zero. The last digits are for rounding.
FEWEST_IN_A_BIN = 9 - 1e-9
# Each has an entry of weight 1 for every jet.
JET_COUNTERS = ("jet_energy", "jet_pt", "jet_mass", "jet_constituents", "jet_girth", "jet_profile", "lund_multiplicity")


def spacing_of(histogram: Json) -> str:
    binning = histogram["binning"]
    return str(binning["spacing"]) if isinstance(binning, dict) else "listed"


def selected(run: Json) -> Json:
    """The number and the weights of the events that its distributions are of."""
    return dict(run.get("cut_flow", [run])[-1])


def is_filled(run: Json, name: str) -> bool:
    """Weights that cancel leave no mean, and nothing to normalise by."""
    stored = run["observables"].get(name)
    has_mean = stored and selected(run)["weights"]["sum"] and stored["mean"] is not None
    return bool(has_mean and any(stored["histogram"]["counts"]))


def effective_events(total: float, squares: float) -> float:
    return total / squares * total if squares else 0


def jets_per_event(run: Json) -> Optional[float]:
    """Results of release 1.0 do not store it, but most have an observable that tells."""
    counted = (run["observables"][name]["sums"]["n"] for name in JET_COUNTERS if name in run["observables"])
    jets = run.get("jet_weights") or next(counted, None)
    weight = selected(run)["weights"]["sum"]
    return float(jets / weight) if jets and weight else None


def bulk_of(edges: Array, *contents: Array) -> Tuple[float, float]:
    """The range that holds nearly all of each of the contents, such as the entries and the weight."""
    sums = (np.cumsum(np.abs(content)) for content in contents if np.any(content))
    ends = [end for each in sums for end in np.searchsorted(each / each[-1], [HIDDEN_TAIL, 1 - HIDDEN_TAIL])]
    return edges[min(ends)], edges[max(ends) + 1]


def span_of(ranges: Iterable[Tuple[float, float]]) -> Tuple[float, float]:
    lows, highs = zip(*ranges)
    return min(lows), max(highs)


def envelope_of(runs: Sequence[Array]) -> Tuple[Array, Array]:
    """The two ends of a band. They are NaN if there is only the central run."""
    varied = np.array(runs) * (1 if len(runs) > 1 else np.nan)
    return varied.min(axis=0), varied.max(axis=0)


class Density(NamedTuple):
    values: Array
    errors: Array
    counts: Array
    weights: Array
    effective_events: Array


def density_in(run: Json, name: str, edges: Array, widths: Array) -> Density:
    """For one event, in bins that each join whole stored ones."""
    histogram, total = run["observables"][name]["histogram"], selected(run)["weights"]
    stored = np.array(histogram["edges"], float)
    place = np.searchsorted(edges, (stored[1:] + stored[:-1]) / 2) - 1
    within = (place >= 0) & (place < len(widths))
    sumw, sumw2, sumw_event, counts = (
        np.bincount(place[within], np.array(histogram[key], float)[within], len(widths))
        for key in ("sumw", "sumw2", "sumw_event", "counts")
    )
    events, weight = selected(run)["events"], total["sum"] or np.nan
    share = sumw / weight
    residuals = np.maximum(0, sumw2 - 2 * share * sumw_event + share**2 * total["sum_of_squares"])
    # As in result.json, one effective event has no error.
    has_error = effective_events(total["sum"], total["sum_of_squares"]) > 1 + 1e-9
    errors = np.sqrt(residuals * (events / (events - 1) if has_error else np.nan)) / abs(weight)
    effective = sumw / np.where(sumw2 > 0, sumw2, np.inf) * sumw
    return Density(share / widths, errors / np.abs(widths), counts, sumw, effective)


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
    central: Density
    entries: int

    def inside(self, low: float, high: float) -> Array:
        return (self.edges[:-1] >= low) & (self.edges[1:] <= high)

    def over(self, reference: "Curve") -> "Curve":
        """In the bins that both have, and in which the reference is clearly over zero. The errors are those of both."""
        # A bin that holds one event with most of the weight seems to have no error.
        measured = (reference.values > 3 * reference.errors) & (reference.central.effective_events > FEWEST_IN_A_BIN)
        bins = {pair: i for i, pair in enumerate(zip(reference.edges, reference.edges[1:])) if measured[i]}
        index = np.array([bins.get(pair, -1) for pair in zip(self.edges, self.edges[1:])])
        below = np.where((index >= 0) & (self.values > 0), reference.values[index], np.nan)
        ratio = self.values / below
        errors = np.hypot(self.errors, 0 if self is reference else ratio * reference.errors[index]) / below
        return Curve(self.edges, ratio, errors, self.low / below, self.high / below, self.central, self.entries)


def curve_of(point: Point, observable: Observable, per_log: bool, per_jet: bool, joined: int) -> Curve:
    edges = edges_of(point, observable.name, joined)
    widths = np.diff(np.log(edges) if per_log else edges)
    runs = [
        density_in(run, observable.name, edges, widths * ((jets_per_event(run) or 1) if per_jet else 1))
        for run in point.runs.values()
    ]
    low, high = envelope_of([run.values for run in runs])
    entries = point.result["observables"][observable.name]["entries"]
    return Curve(edges, runs[0].values, runs[0].errors, low, high, runs[0], entries)
