"""A user's function as the rows of coupling.table. The library chooses the scales."""
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _core
from ._errors import InputError


class Sampler:
    """It takes a function of arrays or of numbers, which need not be defined everywhere."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.first_error: Exception | None = None

    def __call__(self, scales: list[float]) -> list[float]:
        with np.errstate(all="ignore"):
            try:
                values = np.broadcast_to(self.function(np.array(scales)), len(scales)).astype(complex)
            except Exception:
                values = np.array([self.at(mu) for mu in scales], complex)
        return [value.real if value.imag == 0 else np.nan for value in values]

    def at(self, mu: float) -> complex:
        try:
            return complex(self.function(mu))
        except (ArithmeticError, ValueError) as error:
            self.first_error = self.first_error or error
            return np.nan


def rows_of(function: Callable[..., Any], place: str) -> list[tuple[float, float]]:
    sampler = Sampler(function)
    try:
        rows = _core.tabulate(sampler)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    if not rows:
        fault = "the function gives no alpha from 1e-9 to 1000 at scales from 1e-6 to 1e12 GeV: check it"
        raise InputError(f"{place}: {fault}") from sampler.first_error
    return rows
