"""The first branching of scalar -> q qbar, against quadrature of the rate from Dirac matrices, and against Pythia."""
import csv
import math
from typing import Tuple

import numpy as np
import yaml
from scipy import stats

from program import REFERENCE, Array, Json

from . import decay_rates, masses, references
from .first_branching import CF, Case, binomial, compare_shares
from .harness import MODELS, MOST_SIGMA, FirstBranchings, Harness, Outcome

FOLDER = REFERENCE / "scalars"
BINS = 12
CASES = [
    Case("massless", "qq", 3, scale=1, energy=30, cutoff=1.5),
    Case("m/E = 0.2", "qq", 3, scale=0.2, energy=30, cutoff=1, mass=6),
    Case("m/E = 0.42", "qq", 3, scale=0.05, energy=30, cutoff=0.5, mass=12.6),
]


def ordering_variable(model: str, a: Array, b: Array) -> Array:
    """pT^2/s, where the radiator has the energy fraction 1 - a, and the recoiler 1 - b."""
    xi = (1 - a) / (1 + b)
    return b * (a if model == "nll" else xi * (1 - xi))


def exact_share(x1: Array, x2: Array, mass: float) -> Array:
    return decay_rates.density(x1, x2, mass, spin=0) * (1 - x1) / (2 - x1 - x2)


def quadrature(case: Case, model: str, bits: int) -> Tuple[Array, Array, Array]:
    """A Sobol sum over the phase space: each point's ln pT^2, x of the gluon, and probability of coming first."""
    mass, lowest = case.mass / case.energy, case.cutoff / case.energy
    velocity = math.sqrt(1 - 4 * mass**2)
    low, high = np.log([lowest, max(lowest**2, (1 - velocity) / 2)]), np.log([velocity**2, 1])
    gluon, share = np.exp(low + (high - low) * stats.qmc.Sobol(2, seed=1).random_base2(bits)).T
    a, b = gluon * (1 - share), gluon * share
    pt2 = ordering_variable(model, a, b)
    with np.errstate(invalid="ignore"):
        allowed = np.flatnonzero((np.abs(decay_rates.opening_cosine(1 - a, 1 - b, mass)) < 1) & (pt2 > lowest**2))
    order = allowed[np.argsort(-pt2[allowed])]
    t = np.log(pt2[order] * case.energy**2)
    alpha = case.branching_alpha(np.append(2 * math.log(case.energy / 2), t))[1:]
    area = (gluon * b)[order] * np.prod(high - low) / 2**bits
    both_ends = 2 * alpha * CF / (2 * math.pi) * exact_share(1 - a[order], 1 - b[order], mass) * area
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


def gluon_spectra(harness: Harness, name: str, changes: Json) -> Tuple[Array, Array, Array, Array]:
    """The bins of the first gluon's x, our share and Pythia's of all events in each, and their combined error."""
    with (FOLDER / f"{name}.first_gluon.csv").open() as table:
        low, high, counts, events = np.array(list(csv.reader(table))[1:], float).T
    sample = harness.first_branchings({**yaml.safe_load((FOLDER / f"{name}.yaml").read_text()), **changes})
    ours = np.histogram(energy_fractions(sample)[1], np.append(low, high[-1]))[0]
    pooled = (ours + counts) / (sample.events + events)
    errors = np.sqrt(pooled * (1 - pooled) * (1 / sample.events + 1 / events))
    return (low + high) / 2, ours / sample.events, counts / events, errors


def compare_with_pythia(harness: Harness, name: str) -> None:
    harness.histogram(f"scalar, {name}", "x of the first gluon", *gluon_spectra(harness, name, {}))
    vector = {"process": {"energy": masses.ENERGY, "spin": 1}}
    _, ours, theirs, errors = gluon_spectra(harness, name, vector)
    pull = float(np.abs((ours - theirs) / errors).max())
    fault = f"planted fault: a vector's rate for {name}"
    harness.record(Outcome(fault, "the worst bin's pull", pull, 0, pull > MOST_SIGMA, None, f"over {MOST_SIGMA} sigma"))


def check(harness: Harness) -> None:
    for model in MODELS:
        for case in CASES:
            compare_with_quadrature(harness, case, model)
    for name in ("pythia_massless", "pythia_heavy"):
        references.compare(harness, FOLDER / f"{name}.yaml", f"scalar, {name}")
        compare_with_pythia(harness, name)
