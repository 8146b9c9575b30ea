"""The first branching, against quadrature of the paper's Sudakov integral with the RGE solved numerically."""
import math
from dataclasses import dataclass
from typing import Tuple

import numpy as np
from scipy import integrate, special

from program import Array, Json

from .harness import MOST_SIGMA, FirstBranchings, Harness, Outcome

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

    def settings(self) -> Json:
        return {
            "theory.nc": NC,
            "theory.nf": self.nf,
            "theory.quark_mass": self.mass,
            "coupling.lambda": self.scale,
            "shower.cutoff": self.cutoff,
            "shower.matrix_element": False,
            "shower.mass_effects": False,
            "process.type": self.process,
            "process.energy": self.energy,
        }

    def flavours(self, t: Array) -> Array:
        return np.where(np.exp(t / 2) > self.mass, self.nf, 0)

    def alpha(self, t: Array) -> Array:
        """At falling t = ln pT^2. SciPy's Lambert W gives only the first value."""
        beta0, beta1 = beta_coefficients(self.nf)
        z = math.exp(-(beta0**2) / beta1 * (t[0] - 2 * math.log(self.scale)) - 1)
        first = -beta0 / beta1 / (1 + (special.lambertw(-z, -1) if beta1 > 0 else special.lambertw(z)).real)

        def slope(at: float, alpha: Array) -> Array:
            b0, b1 = beta_coefficients(int(self.flavours(at)))
            return -b0 * alpha**2 - b1 * alpha**3

        return integrate.solve_ivp(slope, (t[0], t[-1]), [first], t_eval=t, rtol=1e-10, atol=1e-12).y[0]

    def kernel_integrals(self, t: Array, xi: Array) -> Tuple[Array, Array]:
        """From 0 up to xi, within the limits and summed over the ends: gluon emission, and g -> q qbar."""
        r = np.exp(t / 2) / self.energy
        xi = np.clip(xi, r, 1 - r)
        if self.process == "qq":
            return 2 * CF * (-2 * np.log(1 - xi) - xi - xi**2 / 2), 0 * xi
        return (
            2 * NC * (-2 * np.log(1 - xi) - xi - xi**2 / 2 - xi**3 / 3),
            self.flavours(t) * (xi**3 - (1 - xi) ** 3) / 3,
        )


CASES = [
    Case("QL qq", "qq", 3, scale=1, energy=30, cutoff=1.1),
    Case("QL gg", "gg", 6, scale=1, energy=16, cutoff=1.5),
    Case("CW above Lambda", "qq", 12, scale=0.01, energy=30, cutoff=1),
    Case("CW below Lambda", "gg", 12, scale=1000, energy=8, cutoff=1),
    Case("CW across Lambda", "qq", 9, scale=3, energy=12, cutoff=2),
    Case("CW across a threshold", "gg", 12, scale=100, energy=16, cutoff=1.6, mass=2),
]


class Quadrature:
    def __init__(self, case: Case) -> None:
        edges = np.linspace(2 * math.log(case.energy / 2), 2 * math.log(case.cutoff), PT_BINS * STEPS_PER_BIN + 1)
        t = (edges[1:] + edges[:-1]) / 2
        emission, splitting = (np.diff(part) for part in case.kernel_integrals(t[:, None], XI_EDGES[None, :]))
        measure = (case.alpha(t) / (2 * math.pi) * (edges[0] - edges[1]))[:, None]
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
    return binomial(sample.events - len(sample.pt), sample.events, expected.no_branching)


def compare(harness: Harness, case: Case) -> None:
    sample, expected = harness.first_branchings(case.settings()), Quadrature(case)
    harness.pull(case.name, "no branching", *no_branching(sample, expected))
    harness.pull(
        case.name,
        "g -> q qbar first",
        *binomial(int((sample.emitted_flavour != 0).sum()), sample.events, expected.splitting),
    )
    for quantity, values, edges, shares in (
        ("ln pT^2", 2 * np.log(sample.pt), expected.t_edges, expected.by_t),
        ("xi", sample.xi, XI_EDGES, expected.by_xi),
    ):
        filled = shares * sample.events > 25
        harness.histogram(
            case.name,
            quantity,
            ((edges[1:] + edges[:-1]) / 2)[filled],
            np.histogram(values, edges)[0][filled] / sample.events,
            shares[filled],
            np.sqrt(shares * (1 - shares) / sample.events)[filled],
        )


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
