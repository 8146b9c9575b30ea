"""The first branching, against quadrature of the paper's Sudakov integral with the RGE solved numerically."""
import math
from dataclasses import dataclass
from typing import Tuple

import numpy as np
from scipy import integrate, special

from program import Array, Json

from .harness import MOST_SIGMA, FirstBranchings, Harness, Outcome, minkowski

NC = 3
CF = 4 / 3
PT_BINS = 16
STEPS_PER_BIN = 200
XI_EDGES = np.linspace(0, 1, 21)


def beta_coefficients(nf: int) -> Tuple[float, float]:
    return (11 * NC - 2 * nf) / (12 * math.pi), (34 * NC**2 / 3 - 2 * CF * nf - 10 * NC * nf / 3) / (4 * math.pi) ** 2


@dataclass
class Case:
    name: str
    process: str
    nf: int
    scale: float
    energy: float
    cutoff: float
    mass: float = 0
    cmw: bool = False
    scale_factor: float = 1

    def settings(self) -> Json:
        return {
            "theory.nc": NC,
            "theory.nf": self.nf,
            "theory.quark_mass": self.mass,
            "coupling.lambda": self.scale,
            "shower.cutoff": self.cutoff,
            "shower.matrix_element": False,
            "shower.mass_effects": False,
            "shower.cmw": self.cmw,
            "shower.scale_factor": self.scale_factor,
            "process.type": self.process,
            "process.energy": self.energy,
        }

    def flavours(self, t: Array) -> Array:
        return np.where(np.exp(t / 2) > self.mass, self.nf, 0)

    def branching_alpha(self, t: Array) -> Array:
        alpha = self.alpha(np.maximum(t + 2 * math.log(self.scale_factor), 2 * math.log(self.cutoff)))
        cmw = NC * (67 / 18 - math.pi**2 / 6) - 5 * self.flavours(t) / 9 if self.cmw else 0
        return alpha * (1 + cmw * alpha / (2 * math.pi))

    def alpha(self, t: Array) -> Array:
        """At falling t = ln mu^2. SciPy's Lambert W gives only the first value."""
        beta0, beta1 = beta_coefficients(self.nf)
        z = math.exp(-(beta0**2) / beta1 * (t[0] - 2 * math.log(self.scale)) - 1)
        first = -beta0 / beta1 / (1 + (special.lambertw(-z, -1) if beta1 > 0 else special.lambertw(z)).real)

        def slope(at: float, alpha: Array) -> Array:
            b0, b1 = beta_coefficients(int(self.flavours(at)))
            return -b0 * alpha**2 - b1 * alpha**3

        return integrate.solve_ivp(slope, (t[0], t[-1]), [first], dense_output=True, rtol=1e-10, atol=1e-12).sol(t)[0]

    def kernel_integrals(self, t: Array) -> Tuple[Array, Array]:
        """For each t and each bin of xi, summed over the ends: gluon emission, and g -> q qbar."""
        r = np.exp(t[:, None] / 2) / self.energy
        xi = np.clip(XI_EDGES, r, 1 - r)
        if self.process == "qq":
            return np.diff(2 * CF * (-2 * np.log(1 - xi) - xi - xi**2 / 2)), np.diff(0 * xi)
        return (
            np.diff(2 * NC * (-2 * np.log(1 - xi) - xi - xi**2 / 2 - xi**3 / 3)),
            np.diff(self.flavours(t[:, None]) * (xi**3 - (1 - xi) ** 3) / 3),
        )

    def variables(self, sample: FirstBranchings) -> Tuple[Array, Array]:
        """ln pT^2 and xi, from the momenta alone."""
        xi = sample.radiator[:, 3] / (sample.radiator + sample.emitted)[:, 3]
        return np.log(xi * (1 - xi) * sample.pair_mass2), xi


class NllCase(Case):
    """The radiator gives up the share a = 1 - xi, and the recoiler b = pT^2/(a s)."""

    def settings(self) -> Json:
        return {**super().settings(), "shower.model": "nll"}

    def kernel_integrals(self, t: Array) -> Tuple[Array, Array]:
        product = np.exp(t[:, None, None]) / self.energy**2
        edges = np.log(np.maximum(1 - XI_EDGES[:, None], product))
        nodes, weights = special.roots_legendre(24)
        widths = edges[:, :-1] - edges[:, 1:]
        a = np.exp(edges[:, 1:] + widths * (nodes + 1) / 2)
        measure = widths * weights / 2 * a / (a + product / a)
        if self.process == "qq":
            return (2 * CF * measure * (1 + (1 - a) ** 2)).sum(axis=2), 0 * widths[:, :, 0]
        return (
            (2 * NC * measure * (1 + (1 - a) ** 3)).sum(axis=2),
            self.flavours(t[:, None]) * (measure * a * (a**2 + (1 - a) ** 2)).sum(axis=2),
        )

    def variables(self, sample: FirstBranchings) -> Tuple[Array, Array]:
        ends = minkowski(sample.radiator, sample.recoiler)
        a, b = (1 / (1 + ends / minkowski(sample.emitted, other)) for other in (sample.recoiler, sample.radiator))
        return np.log(a * b * self.energy**2), 1 - a


CASES = [
    Case("QL qq", "qq", 3, scale=1, energy=30, cutoff=1.1),
    Case("QL gg", "gg", 6, scale=1, energy=16, cutoff=1.5),
    Case("CW above Lambda", "qq", 12, scale=0.01, energy=30, cutoff=1),
    Case("CW below Lambda", "gg", 12, scale=1000, energy=8, cutoff=1),
    Case("CW across Lambda", "qq", 9, scale=3, energy=12, cutoff=2),
    Case("CW across a threshold", "gg", 12, scale=100, energy=16, cutoff=1.6, mass=2),
]
SHOWER_OPTION_CASES = [
    Case("QL qq, CMW and twice the scale", "qq", 3, scale=1, energy=30, cutoff=1.5, cmw=True, scale_factor=2),
    Case("CW gg, half the scale", "gg", 12, scale=100, energy=16, cutoff=1.6, mass=2, scale_factor=0.5),
    NllCase("nll: QL qq", "qq", 3, scale=1, energy=30, cutoff=1.5, cmw=True),
    NllCase("nll: QL gg, half the scale", "gg", 6, scale=1, energy=16, cutoff=2.5, scale_factor=0.5),
    NllCase("nll: CW across Lambda, twice the scale", "qq", 9, scale=3, energy=12, cutoff=2, cmw=True, scale_factor=2),
    NllCase("nll: CW across a threshold", "gg", 12, scale=100, energy=16, cutoff=1.8, mass=2.2, cmw=True),
]


class Quadrature:
    def __init__(self, case: Case) -> None:
        edges = np.linspace(2 * math.log(case.energy / 2), 2 * math.log(case.cutoff), PT_BINS * STEPS_PER_BIN + 1)
        t = (edges[1:] + edges[:-1]) / 2
        emission, splitting = case.kernel_integrals(t)
        measure = (case.branching_alpha(t) / (2 * math.pi) * (edges[0] - edges[1]))[:, None]
        exponent = (measure * (emission + splitting)).sum(axis=1)
        survived = np.exp(exponent / 2 - np.cumsum(exponent))[:, None]
        density = survived * measure * (emission + splitting)
        self.no_branching = math.exp(-exponent.sum())
        self.splitting = float((survived * measure * splitting).sum())
        self.t_edges = edges[::-STEPS_PER_BIN]
        self.by_t = density.sum(axis=1).reshape(PT_BINS, -1).sum(axis=1)[::-1]
        self.by_xi = density.sum(axis=0)


def binomial(count: int, events: int, probability: float) -> Tuple[float, float, float]:
    return count / events, probability, math.sqrt(probability * (1 - probability) / events)


def no_branching(sample: FirstBranchings, expected: Quadrature) -> Tuple[float, float, float]:
    return binomial(sample.events - sample.count, sample.events, expected.no_branching)


def compare_shares(
    harness: Harness, name: str, quantity: str, values: Array, events: int, edges: Array, shares: Array
) -> None:
    """`shares` is the expected part of all events in each bin."""
    filled = shares * events > 25
    harness.histogram(
        name,
        quantity,
        ((edges[1:] + edges[:-1]) / 2)[filled],
        np.histogram(values, edges)[0][filled] / events,
        shares[filled],
        np.sqrt(shares * (1 - shares) / events)[filled],
    )


def compare(harness: Harness, case: Case) -> None:
    sample, expected = harness.first_branchings(case.settings()), Quadrature(case)
    harness.pull(case.name, "no branching", *no_branching(sample, expected))
    harness.pull(
        case.name,
        "g -> q qbar first",
        *binomial(int((sample.emitted_flavour != 0).sum()), sample.events, expected.splitting),
    )
    t, xi = case.variables(sample)
    for quantity, values, edges, shares in (
        ("ln pT^2", t, expected.t_edges, expected.by_t),
        ("xi", xi, XI_EDGES, expected.by_xi),
    ):
        compare_shares(harness, case.name, quantity, values, sample.events, edges, shares)


def expect_caught(harness: Harness, fault: str, case: Case, sample: FirstBranchings) -> None:
    measured, expected, error = no_branching(sample, Quadrature(case))
    pull = abs(measured - expected) / error
    harness.record(
        Outcome(
            f"planted fault: {fault}",
            f"no branching, {pull:.0f} sigma off",
            measured,
            expected,
            pull > MOST_SIGMA,
            None,
            f"over {MOST_SIGMA} sigma",
        )
    )


def check(harness: Harness) -> None:
    for case in CASES:
        compare(harness, case)
    quarks, gluons, threshold = CASES[0], CASES[1], CASES[-1]
    expect_caught(harness, "CF 5% high", quarks, harness.first_branchings(quarks.settings(), colour_errors=(1.05, 1)))
    expect_caught(harness, "CA 5% high", gluons, harness.first_branchings(gluons.settings(), colour_errors=(1, 1.05)))
    expect_caught(
        harness,
        "threshold dropped",
        threshold,
        harness.first_branchings({**threshold.settings(), "coupling.thresholds": False}),
    )
    for case in SHOWER_OPTION_CASES:
        compare(harness, case)
