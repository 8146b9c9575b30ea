"""An observable that a user's function measures."""
import sys
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._batch import Arrays, Batch, Floats
from ._errors import InputError
from ._fingerprint import fingerprint
from ._monitor import Monitor
from ._settings import Writer

# Sums of weighted squares must not overflow.
LARGEST_VALUE = 1e50


@dataclass(frozen=True, eq=False, repr=False)
class Observable:
    """An observable of your own, for `generate` and `scan`.

    `function` gets a Batch, and returns a value for each of its events or for each of its jets. NaN and infinity give
    no entry. It is called in your own thread, one batch at a time, but not always in their order.

    `bins` are edges, or a dict as for analysis.binning: {"from": 1, "to": 100, "bins": 20, "spacing": "log"}.
    """

    function: Callable[[Batch], Any]
    bins: ArrayLike | Mapping[str, Any]
    _: KW_ONLY
    per: Literal["event", "jet"] | None = None
    """Without it, the function is first tried on a few events, and the length of its answer decides."""
    label: str | None = None
    """Of its axis: words, a symbol between dollars, and a unit in brackets. Each may be left out."""
    infrared_safe: bool = False
    """The report keeps safe observables apart from the others."""
    version: str | None = None
    """A scan resumes, and shards merge, only with the same version. Without it, it is a checksum of the function."""

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise InputError(f"Observable: {self.function!r} is not a function of a batch")
        if self.per not in (None, "event", "jet"):
            raise InputError(f"Observable: per: {self.per!r} is unknown: use 'event' or 'jet'")

    def __repr__(self) -> str:
        name = getattr(self.function, "__qualname__", type(self.function).__name__)
        return f"<Observable: {name}{f', for each {self.per}' if self.per else ''}>"


def summable(name: str, values: Floats) -> Floats:
    huge = values[np.isfinite(values) & (abs(values) > LARGEST_VALUE)]
    if len(huge):
        fault = f"the function returned {huge[0]:g}, which is beyond the limit of {LARGEST_VALUE:g}"
        raise InputError(f"observables: {name}: {fault}: return its logarithm, or NaN for no entry")
    return values


def values_of(name: str, observable: Observable, batch: Batch) -> Floats:
    given = observable.function(batch)
    ak = sys.modules.get("awkward")
    if ak and isinstance(given, ak.Array):
        given = ak.to_numpy(ak.ravel(ak.fill_none(given, np.nan)))
    values = np.asarray(given)
    lengths = {"event": len(batch), "jet": len(batch.jets)}
    wanted = {kind: length for kind, length in lengths.items() if observable.per in (None, kind)}
    if values.dtype.kind not in "biuf" or values.ndim != 1:
        fault = f"{type(given).__name__} of {values.dtype} in the shape {values.shape}" if values.ndim else repr(given)
    elif len(values) not in wanted.values():
        fault = f"{len(values)} values"
    else:
        masked = given.mask if isinstance(given, np.ma.MaskedArray) else False
        return summable(name, np.where(masked, np.nan, values.astype(np.float64)))
    needed = " or ".join(f"each of the batch's {length} {kind}s" for kind, length in wanted.items())
    others = [kind for kind, length in lengths.items() if values.shape == (length,) and kind not in wanted]
    hint = f", or pass per={others[0]!r}" if others else ""
    raise InputError(f"observables: {name}: the function returned {fault}: return a real number for {needed}{hint}")


def measured(name: str, observable: Observable, arrays: Arrays, jet_arrays: Arrays) -> Floats:
    return values_of(name, observable, Batch(arrays, jet_arrays))


def decided(name: str, observable: Observable, batch: Batch) -> Observable:
    return replace(observable, per="event" if len(values_of(name, observable, batch)) == len(batch) else "jet")


def define(file: _core.RunFile, observables: Mapping[str, Observable]) -> None:
    writer = Writer("observables")
    for name, each in observables.items():
        if name != name.lower():
            raise InputError(f"observables: {name!r}: write it in lower case, as a result has every name")
        given: dict[str, object] = {"kind": "function", "quantity": each.per, "label": each.label}
        given.update(infrared_safe=each.infrared_safe, version=each.version)
        definition = {key: value for key, value in given.items() if value is not None}
        file.define(name, writer.text(definition, name), writer.text(getattr(each.bins, "edges", each.bins), name))


def add_to(
    file: _core.RunFile, observables: Mapping[str, Observable] | None, monitor: Monitor
) -> dict[str, Callable[[Arrays, Arrays], Floats]]:
    """Defines them in the settings, and returns the functions that the library is to call."""
    given = {} if observables is None else observables
    if not isinstance(given, Mapping) or not all(
        isinstance(name, str) and isinstance(each, Observable) for name, each in given.items()
    ):
        raise InputError(
            "observables: must be a dict such as {'mine': Observable(function, bins)}; the built-in ones are chosen "
            "with the setting analysis.observables"
        )
    own = {name: replace(each, version=each.version or fingerprint(each.function)) for name, each in given.items()}
    undecided = [name for name, each in own.items() if each.per is None]
    if undecided:
        trial = file.copy()
        define(trial, own)
        arrays = _core.trial_batch(trial, monitor)
        # Bad settings have no batch, and their run will say what is wrong.
        if arrays:
            own.update({name: decided(name, own[name], Batch(*arrays)) for name in undecided})
    define(file, own)
    return {name: partial(measured, name, each) for name, each in own.items()}
