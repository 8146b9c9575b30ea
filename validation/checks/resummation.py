"""What resummation predicts, for any coupling. A scale is given by ell = ln(M/kt)."""
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Callable, Tuple

import numpy as np
from scipy import integrate

from program import Array


@dataclass(frozen=True)
class Theory:
    name: str
    nc: int
    nf: int
    # "two loops", "rescaled" or "fixed".
    running: str

    @property
    def cf(self) -> float:
        return (self.nc**2 - 1) / (2 * self.nc)

    @property
    def beta0(self) -> float:
        return (11 * self.nc - 2 * self.nf) / (12 * math.pi)

    @property
    def beta1(self) -> float:
        return (34 * self.nc**2 / 3 - 2 * self.cf * self.nf - 10 * self.nc * self.nf / 3) / (4 * math.pi) ** 2

    @property
    def cmw(self) -> float:
        return self.nc * (67 / 18 - math.pi**2 / 6) - 5 * self.nf / 9

    def charge(self, process: str) -> float:
        return self.cf if process == "qq" else self.nc

    def hard_collinear(self, process: str) -> float:
        return 3 / 4 if process == "qq" else math.pi * self.beta0 / self.nc


@dataclass
class Coupling:
    """It is `alpha` at ell = `anchor`, and is known from ell = 0 to `deepest`.

    Letting alpha go to 0 at fixed Nf would leave the fixed point behind. So a rescaled window has beta1/epsilon in
    place of beta1, which keeps alpha at the anchor at 0.3 epsilon and the fixed point at epsilon alpha*.
    """

    theory: Theory
    alpha: float
    anchor: float
    deepest: float

    @cached_property
    def solution(self) -> Callable[[Array], Array]:
        beta0, beta1 = self.theory.beta0, self.theory.beta1
        if self.theory.running == "rescaled":
            beta1 *= 0.3 / self.alpha

        def slope(_: float, alpha: Array) -> Array:
            return 2 * alpha**2 * (beta0 + beta1 * alpha)

        def solve(start: float, end: float, alpha: float) -> Array:
            return integrate.solve_ivp(slope, (start, end), [alpha], rtol=1e-11, atol=0, dense_output=True)

        solved = solve(0, self.deepest, solve(self.anchor, 0, self.alpha).y[0, -1])
        return lambda ell: solved.sol(ell)[0]

    def bare(self, ell: Array) -> Array:
        return self.alpha + 0 * ell if self.theory.running == "fixed" else self.solution(ell)

    def effective(self, ell: Array) -> Array:
        alpha = self.bare(ell)
        return alpha * (1 + self.theory.cmw * alpha / (2 * math.pi))


def integral(function: Callable[[Array], Array], low: float, high: float) -> float:
    return float(integrate.fixed_quad(function, low, high, n=60)[0])


def multiple_emissions(slope: float, additive: bool) -> float:
    """F(R') of a sum over emissions, or of a maximum."""
    return math.exp(-np.euler_gamma * slope) / math.gamma(1 + slope) if additive else 1


def fraction_under(coupling: Coupling, process: str, big_l: float, b: int, additive: bool) -> float:
    """Of events with V < exp(-L) at NLL, where a soft gluon gives V = (kt/M) exp(-b |eta|)."""
    theory, turn = coupling.theory, big_l / (1 + b)
    radiator = integral(lambda ell: coupling.effective(ell) * (ell - theory.hard_collinear(process)), 0, turn)
    if b == 0:
        slope = float(coupling.bare(big_l)) * big_l
    else:
        radiator += integral(lambda ell: coupling.effective(ell) * (big_l - ell) / b, turn, big_l)
        slope = integral(coupling.bare, turn, big_l) / b
    strength = 4 * theory.charge(process) / math.pi
    return math.exp(-strength * radiator) * multiple_emissions(strength * slope, additive)


def heavy_fraction_under(theory: Theory, alpha: float, big_l: float, ell_mass: float, additive: bool) -> float:
    """The same for b = 0 and a fixed coupling, if the first quarks are of one heavy flavour with ell = `ell_mass`."""
    above, below = (alpha * (1 + (theory.cmw + gone * 5 / 9) * alpha / (2 * math.pi)) for gone in (0, 1))
    radiator = above * (ell_mass**2 / 2 - 3 / 4 * ell_mass) + below * (ell_mass - 1 / 2) * (big_l - ell_mass)
    strength = 4 * theory.cf / math.pi
    return math.exp(-strength * radiator) * multiple_emissions(strength * alpha * ell_mass, additive)


def mean_partons(coupling: Coupling, process: str, big_l: float) -> float:
    """At next-to-double logarithms, for a cutoff at ell = L."""
    theory = coupling.theory

    def slopes(x: float, state: Array) -> Tuple[float, float, float]:
        emitted, quark, gluon = state
        alpha = float(coupling.bare(big_l - x))
        return (
            alpha * gluon,
            2 * theory.cf / math.pi * (emitted - 3 / 4 * alpha * gluon),
            2 * theory.nc / math.pi * (emitted - 11 / 12 * alpha * gluon)
            + alpha * theory.nf / (3 * math.pi) * (2 * quark - gluon),
        )

    _, quark, gluon = integrate.solve_ivp(slopes, (0, big_l), [0, 1, 1], rtol=1e-9, atol=1e-12).y[:, -1]
    return 2 * float(quark if process == "qq" else gluon)
