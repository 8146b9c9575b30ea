"""Events as NumPy columns."""
import importlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
# By the names of particles.h5.
Arrays = dict[str, NDArray[Any]]


def frozen(indices: Indices) -> Indices:
    indices.setflags(write=False)
    return indices


def sums_by(index: Indices, values: Floats, length: int) -> Floats:
    return np.bincount(index, values, length).astype(np.float64, copy=False)


@dataclass(frozen=True, eq=False, repr=False)
class Jets:
    """The leading jets of a batch, event by event and hardest first. Momenta are in GeV, in the frame of the event."""

    px: Floats
    py: Floats
    pz: Floats
    e: Floats
    event_index: Indices
    """The place of its event in the batch."""
    rank: Indices
    """1 for the hardest jet of an event."""

    def __len__(self) -> int:
        return len(self.e)

    def __repr__(self) -> str:
        return f"<Jets: {len(self)} with px, py, pz, e, event_index, rank>"


class Batch:
    """Consecutive events. Their final particles are in one long column for each quantity, event after event.

    These are hadrons if the settings have them, the visible particles of Pythia's collisions, or else partons. The
    columns are read-only, and stay valid as long as you keep them.
    """

    def __init__(self, arrays: Arrays, jet_arrays: Arrays | Callable[[], Arrays]) -> None:
        self.number: NDArray[np.int64] = arrays["events/number"]
        """For each event: its number in the run, from 1."""
        self.weight: Floats = arrays["events/weight"]
        """For each event: its nominal weight."""
        self.count: NDArray[np.int32] = arrays["events/count"]
        """For each event: how many particles it has."""
        self.px: Floats = arrays["particles/px"]
        self.py: Floats = arrays["particles/py"]
        self.pz: Floats = arrays["particles/pz"]
        self.e: Floats = arrays["particles/e"]
        self.code: NDArray[np.int32] = arrays["particles/code"]
        """For each particle: its PDG code."""
        self._jet_arrays = jet_arrays

    def _found(self) -> Arrays:
        if callable(self._jet_arrays):
            self._jet_arrays = self._jet_arrays()
        return self._jet_arrays

    @property
    def jet(self) -> NDArray[np.int16]:
        """For each particle: the rank of the leading jet that holds it, from 1, or 0."""
        return self._found()["particles/jet"]

    @cached_property
    def jets(self) -> Jets:
        """Those of analysis.jets. `events` finds them when you first ask, since that takes most of the time."""
        arrays = self._found()
        event_index = np.searchsorted(self.number, arrays["jets/event"])
        rank = np.arange(len(event_index)) - np.searchsorted(event_index, event_index) + 1
        px, py, pz, e = (arrays[f"jets/{name}"] for name in ("px", "py", "pz", "e"))
        return Jets(px, py, pz, e, frozen(event_index), frozen(rank))

    @cached_property
    def event_index(self) -> Indices:
        """For each particle: the place of its event in the batch."""
        return frozen(np.repeat(np.arange(len(self)), self.count))

    @cached_property
    def jet_index(self) -> Indices:
        """For each particle: the place of its jet in `jets`, or -1."""
        first = np.searchsorted(self.jets.event_index, np.arange(len(self)))
        return frozen(np.where(self.jet > 0, first[self.event_index] + self.jet - 1, -1))

    def sum_per_event(self, values: ArrayLike) -> Floats:
        """Adds up a value for each particle, or one for all, over each event."""
        return sums_by(self.event_index, self._per_particle(values), len(self))

    def sum_per_jet(self, values: ArrayLike) -> Floats:
        """The same over each jet. The values of particles in no jet are not used."""
        return sums_by(self.jet_index + 1, self._per_particle(values), len(self.jets) + 1)[1:]

    def _per_particle(self, values: ArrayLike) -> Floats:
        return np.broadcast_to(np.asarray(values, np.float64), self.e.shape)

    def to_awkward(self) -> Any:
        """An Awkward array of events, with number, weight, particles and jets. It needs the package awkward.

        After `vector.register_awkward()`, particles and jets are momenta, with pt, eta, mass and so on.
        """
        try:
            ak = importlib.import_module("awkward")
        except ImportError as error:
            raise ImportError("to_awkward needs the package awkward: install it with pip or conda") from error

        def momenta(source: "Batch | Jets", names: str, counts: ArrayLike) -> Any:
            fields = {name: getattr(source, name) for name in names.split()}
            return ak.unflatten(ak.zip(fields, with_name="Momentum4D"), counts)

        particles = momenta(self, "px py pz e code jet", self.count)
        jets = momenta(self.jets, "px py pz e rank", np.bincount(self.jets.event_index, minlength=len(self)))
        return ak.Array({"number": self.number, "weight": self.weight, "particles": particles, "jets": jets})

    def __len__(self) -> int:
        """The number of events."""
        return len(self.number)

    def __getstate__(self) -> dict[str, Any]:
        self._found()
        return self.__dict__

    def __repr__(self) -> str:
        return f"<Batch: events {self.number[0]} to {self.number[-1]}, with {len(self.e)} particles>"
