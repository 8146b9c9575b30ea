"""A stored histogram, with the plotting protocol of Unified Histogram Indexing (UHI)."""
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._batch import Floats

Json = Mapping[str, Any]


@dataclass(frozen=True)
class Traits:
    circular: bool = False
    discrete: bool = False


class Axis:
    """A sequence of bins, each as its lower and upper edge."""

    traits = Traits()

    def __init__(self, edges: Floats, label: str) -> None:
        self.edges = edges
        self.label = label

    def __len__(self) -> int:
        return len(self.edges) - 1

    def __getitem__(self, index: int) -> tuple[float, float]:
        return float(self.edges[:-1][index]), float(self.edges[1:][index])

    def __iter__(self) -> Iterator[tuple[float, float]]:
        return (self[index] for index in range(len(self)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Axis) and np.array_equal(self.edges, other.edges)

    def __str__(self) -> str:
        return f"{len(self)} bins from {self.edges[0]:.4g} to {self.edges[-1]:.4g}"

    def __repr__(self) -> str:
        return f"<Axis: {self}>"


class Histogram:
    """The bins of an observable, which mplhep, hist and other UHI libraries draw as they are.

    `values` are sums of weights, without the entries outside the edges. `density` is for one event and one unit of the
    axis, and has an error and a band. Default bins are trimmed to those that the run or a variation has filled.
    """

    kind = "COUNT"

    def __init__(self, observable: Json, variations: Sequence[Json]) -> None:
        self._runs: list[Json] = [run["histogram"] for run in (observable, *variations)]
        self._prefixes = ["", "y_"] if "y_edges" in self._runs[0] else [""]
        filled = [run for run in self._runs if any(run["counts"])] or self._runs[:1]
        self.axes = tuple(
            Axis(np.unique([x for run in filled for x in run[f"{prefix}edges"]]), observable.get(f"{prefix}label", ""))
            for prefix in self._prefixes
        )

    def _column(self, run: Json, name: str) -> Floats:
        column = np.zeros([len(axis) for axis in self.axes])
        if any(run["counts"]):
            stored = [run[f"{prefix}edges"][:-1] for prefix in self._prefixes]
            places = np.ix_(*(np.searchsorted(axis.edges, lows) for axis, lows in zip(self.axes, stored)))
            column[places] = np.array(run[name], np.float64).reshape([len(lows) for lows in stored])
        return column

    def values(self) -> Floats:
        """The sum of the weights in each bin."""
        return self._column(self._runs[0], "sumw")

    def variances(self) -> Floats:
        """The sum of the squares of what each event adds to a bin, since the entries of one event are correlated."""
        return self._column(self._runs[0], "sumw2")

    def counts(self) -> Floats:
        """The entries in each bin, or their effective number if they have weights."""
        entries, values, variances = self._column(self._runs[0], "counts"), self.values(), self.variances()
        effective: Floats = values**2 / np.where(variances > 0, variances, np.inf)
        return entries if np.array_equal(entries, values) else effective

    @property
    def edges(self) -> Floats:
        """Of the first axis."""
        return self.axes[0].edges

    @property
    def density(self) -> Floats:
        return self._column(self._runs[0], "density")

    @property
    def density_error(self) -> Floats:
        """Statistical."""
        return self._column(self._runs[0], "density_error")

    @property
    def density_band(self) -> tuple[Floats, Floats] | None:
        """The lowest and the highest density of each bin, over the run and its variations. None without any."""
        runs = np.array([self._column(run, "density") for run in self._runs])
        return (runs.min(axis=0), runs.max(axis=0)) if len(runs) > 1 else None

    def __repr__(self) -> str:
        return f"<Histogram: {' by '.join(map(str, self.axes))}, with {sum(self._runs[0]['counts'])} entries>"
