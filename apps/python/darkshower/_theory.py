"""A theory and its coupling, without events."""
import json
from collections.abc import Mapping
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._monitor import Monitor
from ._settings import Settings, read


def describe(
    settings: Settings, *, changes: Mapping[str, Any] | None = None, case: str | None = None
) -> dict[str, Any]:
    """The theory, as `darkshower describe --json` gives it: its regime, alpha_star, confinement_scale and more.

    `changes` go over the settings, as --set does. `case` names a case or a point of a scan.
    """
    monitor = Monitor()
    return dict(json.loads(_core.describe(read(settings, changes, case, monitor), monitor)))


class Coupling:
    """alpha as a function of the scale in GeV, from `coupling`."""

    def __init__(self, solved: _core.Coupling) -> None:
        self._solved = solved

    @overload
    def __call__(self, mu: float) -> float:  # type: ignore[misc]
        ...

    @overload
    def __call__(self, mu: ArrayLike) -> NDArray[np.float64]:
        ...

    def __call__(self, mu: ArrayLike) -> float | NDArray[np.float64]:
        """In the shape of `mu`. It is NaN where there is no alpha, as under the confinement scale."""
        scales = np.asarray(mu, np.float64)
        alpha = self._solved.alpha(scales)
        return alpha.reshape(scales.shape) if scales.ndim else float(alpha[0])

    def __repr__(self) -> str:
        return "<Coupling: the {} backend for Nc = {}, Nf = {}>".format(*self._solved.facts())


def coupling(settings: Settings, *, changes: Mapping[str, Any] | None = None, case: str | None = None) -> Coupling:
    """The function alpha(mu) of some settings, for a number or an array. The keywords are those of `describe`.

    In any settings, the key "coupling" may hold a function of your own. It is tabulated once for each call.
    """
    monitor = Monitor()
    return Coupling(_core.Coupling(read(settings, changes, case, monitor), monitor))
