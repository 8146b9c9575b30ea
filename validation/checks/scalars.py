"""The first branching of scalar -> q qbar, against quadrature of the rate from Dirac matrices, and against Pythia."""
import csv
import math
from typing import Callable, Tuple

import numpy as np
import yaml
from scipy import stats

from program import REFERENCE, Array

from . import decay_rates, references
from .first_branching import CF, Case, binomial, compare_shares
from .harness import MODELS, MOST_SIGMA, FirstBranchings, Harness, Outcome

FOLDER = REFERENCE / "scalars"
BINS = 12
# TimeShower:pTmin, in GeV, which Pythia also asks of a dark gluon after it has scaled that down.
PYTHIAS_LEAST_PT = 0.5
# The centres of the bins, the measured and the expected share of all events in each, and their error.
Spectra = Tuple[Array, Array, Array, Array]
CASES = [
    Case("massless", "qq", 3, scale=1, energy=30, cutoff=1.5),
    Case("m/E = 0.2", "qq", 3, scale=0.2, energy=30, cutoff=1, mass=6),
    Case("m/E = 0.42", "qq", 3, scale=0.05, energy=30, cutoff=0.5, mass=12.6),
]


class FixedCoupling(Case):
    """`scale` is alpha."""

    def alpha(self, t: Array) -> Array:
        return np.full_like(t, self.scale)


def ordering_variable(model: str, a: Array, b: Array, mass: float = 0) -> Array:
    """pT^2/s, where the radiator has the energy fraction 1 - a, and the recoiler 1 - b."""
    if model == "nll":
        return a * b
    # Pythia shares the energy as if the radiator were massless, and then scales the gluon down.
    gluon = (a + b) / (1 + b) * (1 + mass**2 / b if model == "pythia" else 1)
    return b * gluon * (1 - gluon)


def quadrature(case: Case, model: str, bits: int, spin: int = 0) -> Tuple[Array, Array, Array]:
    """A Sobol sum over the phase space: each point's ln pT^2, x of the gluon, and probability of coming first."""
    mass, lowest = case.mass / case.energy, case.cutoff / case.energy
    velocity = math.sqrt(1 - 4 * mass**2)
    low, high = np.log([lowest / 2, max(lowest**2, (1 - velocity) / 2)]), np.log([velocity**2, 1])
    gluon, share = np.exp(low + (high - low) * stats.qmc.Sobol(2, seed=1).random_base2(bits)).T
    a, b = gluon * (1 - share), gluon * share
    pt2 = ordering_variable(model, a, b, mass)
    resolved = pt2 > lowest**2
    if model == "pythia":
        resolved &= pt2 * (b / (b + mass**2)) ** 2 > (PYTHIAS_LEAST_PT / case.energy) ** 2
    with np.errstate(invalid="ignore"):
        allowed = np.flatnonzero((np.abs(decay_rates.opening_cosine(1 - a, 1 - b, mass)) < 1) & resolved)
    order = allowed[np.argsort(-pt2[allowed])]
    t = np.log(pt2[order] * case.energy**2)
    alpha = case.branching_alpha(np.append(2 * math.log(case.energy / 2), t))[1:]
    area = (gluon * b)[order] * np.prod(high - low) / 2**bits
    one_end = decay_rates.density(1 - a[order], 1 - b[order], mass, spin) * (1 - share[order])
    both_ends = 2 * alpha * CF / (2 * math.pi) * one_end * area
    return t, gluon[order], both_ends * np.exp(both_ends / 2 - np.cumsum(both_ends))


def energy_fractions(sample: FirstBranchings) -> Tuple[Array, Array, Array]:
    """Of the radiator, the gluon and the recoiler."""
    half = (sample.radiator + sample.emitted + sample.recoiler)[:, 3] / 2
    return sample.radiator[:, 3] / half, sample.emitted[:, 3] / half, sample.recoiler[:, 3] / half


def compare_with_quadrature(harness: Harness, case: Case, model: str) -> None:
    name = f"{model}: scalar, {case.name}"
    exact = {"shower.model": model, "shower.matrix_element": True, "shower.mass_effects": True, "process.spin": 0}
    sample = harness.first_branchings({**case.settings(), **exact})
    t, gluon, first = quadrature(case, model, 19 if harness.events > 50_000 else 15)
    harness.pull(name, "no branching", *binomial(sample.events - sample.count, sample.events, 1 - first.sum()))
    x_radiator, x_gluon, x_recoiler = energy_fractions(sample)
    found_t = np.log(ordering_variable(model, 1 - x_radiator, 1 - x_recoiler) * case.energy**2)
    for quantity, found, points in (("ln pT^2", found_t, t), ("x of the gluon", x_gluon, gluon)):
        shares, edges = np.histogram(points, BINS, weights=first)
        compare_shares(harness, name, quantity, found, sample.events, edges, shares)


def pythias_gluons(name: str) -> Tuple[Array, Array, float]:
    """The edges in the first gluon's x, Pythia's counts between them, and its number of events."""
    with (FOLDER / f"{name}.first_gluon.csv").open() as table:
        low, high, counts, events = np.array(list(csv.reader(table))[1:], float).T
    return np.append(low, high[-1]), counts, events[0]


def against_shower(harness: Harness, name: str, spin: int) -> Spectra:
    edges, counts, events = pythias_gluons(name)
    settings = yaml.safe_load((FOLDER / f"{name}.yaml").read_text())
    settings["process"]["spin"] = spin
    sample = harness.first_branchings(settings)
    ours = np.histogram(energy_fractions(sample)[1], edges)[0]
    pooled = (ours + counts) / (sample.events + events)
    errors = np.sqrt(pooled * (1 - pooled) * (1 / sample.events + 1 / events))
    return (edges[1:] + edges[:-1]) / 2, ours / sample.events, counts / events, errors


def against_quadrature(_: Harness, name: str, spin: int) -> Spectra:
    """Pythia orders massive branchings by another pT, so another gluon comes first. Its rate is still ours."""
    edges, counts, events = pythias_gluons(name)
    settings = yaml.safe_load((FOLDER / f"{name}.yaml").read_text())
    scales = settings["process"]["energy"], settings["shower"]["cutoff"], settings["theory"]["quark_mass"]
    case = FixedCoupling(name, "qq", 1, settings["coupling"]["alpha"], *scales)
    gluon, first = quadrature(case, "pythia", 17, spin)[1:]
    shares = np.histogram(gluon, edges, weights=first)[0]
    return (edges[1:] + edges[:-1]) / 2, counts / events, shares, np.sqrt(shares * (1 - shares) / events)


def compare_with_pythia(harness: Harness, name: str, spectra: Callable[[Harness, str, int], Spectra]) -> None:
    references.compare(harness, FOLDER / f"{name}.yaml", f"scalar, {name}")
    harness.histogram(f"scalar, {name}", "x of the first gluon", *spectra(harness, name, 0))
    _, measured, expected, errors = spectra(harness, name, 1)
    pull = float(np.abs((measured - expected) / errors).max())
    fault = f"planted fault: a vector's rate for {name}"
    harness.record(Outcome(fault, "the worst bin's pull", pull, 0, pull > MOST_SIGMA, None, f"over {MOST_SIGMA} sigma"))


def check(harness: Harness) -> None:
    for model in MODELS:
        for case in CASES:
            compare_with_quadrature(harness, case, model)
    compare_with_pythia(harness, "pythia_massless", against_shower)
    compare_with_pythia(harness, "pythia_heavy", against_quadrature)
