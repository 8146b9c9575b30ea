"""The matrix element, the dead cone and g -> Q Qbar. The Sudakov factor is divided out, so these compare bare rates."""
import math
from typing import Callable, Tuple

import numpy as np
from scipy import integrate, stats

from program import Array, Json

from . import decay_rates
from .harness import MODELS, FirstBranchings, Harness

CF = 4 / 3
ENERGY = 1000


def settings(model: str, alpha: float, mass: object, cutoff: float, matrix_element: bool = True) -> Json:
    return {
        "theory.nc": 3,
        "theory.nf": len(mass) if isinstance(mass, list) else 1,
        "theory.quark_mass": mass,
        "coupling.backend": "fixed",
        "coupling.alpha": alpha,
        "shower.model": model,
        "shower.cmw": False,
        "shower.cutoff": cutoff,
        "shower.matrix_element": matrix_element,
        "process.energy": ENERGY,
    }


def rates(sample: FirstBranchings, bins: Array, count: int) -> Tuple[Array, Array, Array]:
    """The bare rate, its error and the entries in each bin. Bins outside 0 to count - 1 are dropped."""
    inside = (bins >= 0) & (bins < count)
    weights = sample.bare_rate_weights()[inside]
    return (
        np.bincount(bins[inside], weights, count),
        np.sqrt(np.bincount(bins[inside], weights**2, count)),
        np.bincount(bins[inside], minlength=count),
    )


def quasi_collinear(x1: Array, x2: Array, mass: float) -> Array:
    """The density from the end of quark 1, by hep-ph/0011222, in units of alpha CF/(2 pi)."""
    xi = x1 / (2 - x2)
    return ((1 + xi**2) / (1 - xi) - 2 * mass**2 / (1 - x2)) / ((1 - x2) * (2 - x2))


def exact_share(x1: Array, x2: Array, mass: float) -> Array:
    return decay_rates.density(x1, x2, mass) * (1 - x1) / (2 - x1 - x2)


def check_dalitz_plane(
    harness: Harness, model: str, name: str, mass: float, end_density: Callable[[Array, Array, float], Array]
) -> None:
    """In 1 - x of the radiator and of the recoiler. The calculation is a Sobol sum, whose error is counted."""
    alpha, cutoff, side, low, replicas = 0.1, 0.005, 7, 0.01, 8

    def bin_of(x1: Array, x2: Array) -> Array:
        i, j = (np.floor(side * (1 - np.log(np.maximum(1 - x, 1e-300)) / math.log(low))).astype(int) for x in (x1, x2))
        return np.where((i >= 0) & (j >= 0), side * i + j, -1)

    def replica(seed: int) -> Array:
        x1, x2 = 1 - low ** stats.qmc.Sobol(2, seed=seed).random_base2(bits).T
        with np.errstate(invalid="ignore"):
            xi = x1 / (2 - x2)
            pt2 = (1 - x2) * (1 - x1 if model == "nll" else xi * (1 - xi))
            allowed = (np.abs(decay_rates.opening_cosine(x1, x2, mass)) < 1) & (pt2 > cutoff**2)
        x1, x2 = x1[allowed], x2[allowed]
        weights = end_density(x1, x2, mass) * (1 - x1) * (1 - x2) * math.log(low) ** 2 / 2**bits
        return 2 * alpha * CF / (2 * math.pi) * np.bincount(bin_of(x1, x2), weights, side**2)

    bits = 16 if harness.events > 50_000 else 13
    sums = np.array([replica(seed) for seed in range(replicas)])
    name = f"{model}: {name}"
    sample = harness.first_branchings(
        settings(model, alpha, mass * ENERGY, cutoff * ENERGY, end_density is exact_share)
    )
    bins = bin_of(2 * sample.radiator[:, 3] / ENERGY, 2 * sample.recoiler[:, 3] / ENERGY)
    measured, error, entries = rates(sample, bins, side**2)
    filled = entries > 100
    harness.histogram(
        name,
        "bin of (x1, x2)",
        np.arange(side**2)[filled],
        measured[filled],
        sums.mean(axis=0)[filled],
        np.sqrt(error**2 + sums.var(axis=0, ddof=1) / replicas)[filled],
    )
    harness.pull(
        name,
        "total rate",
        measured.sum(),
        sums.mean(axis=0).sum(),
        math.sqrt((error**2).sum() + sums.sum(axis=1).var(ddof=1) / replicas),
    )


def check_dead_cone(harness: Harness, model: str, matrix_element: bool, cone: float = 0.02) -> None:
    """Soft gluons around a quark with m/E = `cone`, against the eikonal current of the pair."""
    alpha, softest, hardest = 0.02, 1e-4, 2e-3
    velocity = math.sqrt(1 - cone**2)
    sample = harness.first_branchings(settings(model, alpha, cone * ENERGY / 2, 1e-4, matrix_element))
    share = 2 * sample.emitted[:, 3] / ENERGY
    axis, gluon = sample.recoiler[:, :3], sample.emitted[:, :3]
    angle = np.arctan2(np.linalg.norm(np.cross(axis, gluon), axis=1), np.abs((axis * gluon).sum(axis=1)))
    edges = cone * 2 ** np.arange(-2, 4.1, 0.5)
    edges = edges[edges < math.pi / 2]

    def eikonal(theta: float) -> float:
        return 2 * velocity**2 * math.sin(theta) ** 3 / (1 - (velocity * math.cos(theta)) ** 2) ** 2

    both_cones = 2 * alpha * CF / math.pi * math.log(hardest / softest)
    expected = both_cones * np.array([integrate.quad(eikonal, a, b)[0] for a, b in zip(edges, edges[1:])])
    bins = np.where((share > softest) & (share < hardest), np.digitize(angle, edges) - 1, -1)
    measured, error, _ = rates(sample, bins, len(expected))
    name = f"{model}: dead cone at m/E = {cone} {'with' if matrix_element else 'without'} the matrix element"
    harness.histogram(
        name, "log2(angle E/m)", np.log2(np.sqrt(edges[1:] * edges[:-1]) / cone), measured, expected, error
    )
    inside = edges[1:] < 1.01 * cone
    harness.pull(name, "rate under m/E", measured[inside].sum(), expected[inside].sum(), math.hypot(*error[inside]))


def pair_rate(alpha: float, mass: float) -> float:
    """Of one flavour from the four ends of gg, over the pair's mass and decay angle. It never meets the cutoff."""

    def integrand(cosine: float, ln_mass2: float) -> float:
        mass2 = math.exp(ln_mass2)
        reach = math.sqrt(1 - 4 * mass**2 / mass2) * (ENERGY**2 - mass2) / (ENERGY**2 + mass2) / 2
        xi = 0.5 + reach * cosine
        return reach * (xi**2 + (1 - xi) ** 2 + 2 * mass**2 / mass2)

    return float(
        alpha / (2 * math.pi) * integrate.dblquad(integrand, math.log(4 * mass**2), math.log(ENERGY**2), -1, 1)[0]
    )


def nll_pair_rate(alpha: float, mass: float) -> float:
    """The same, over pT and the share a. The pair's squared mass is (kappa^2 + m^2)/(a (1 - a))."""

    def integrand(a: float, t: float) -> float:
        pt2 = math.exp(t)
        pair_mass2 = ((1 - a) ** 2 * (pt2 - mass**2) + mass**2) / (a * (1 - a))
        jacobian = (1 - a) / a * pt2 / pair_mass2
        return a / (a + pt2 / (a * ENERGY**2)) * jacobian * (a**2 + (1 - a) ** 2 + 2 * mass**2 / pair_mass2)

    limits = math.log(mass**2), math.log(ENERGY**2 / 4), lambda t: math.exp(t) / ENERGY**2, 1
    return float(alpha / (2 * math.pi) * integrate.dblquad(integrand, *limits)[0])


def check_pair_creation(harness: Harness, model: str) -> None:
    alpha, masses = 0.02, [10, 60, 250]
    sample = harness.first_branchings({**settings(model, alpha, masses, 8), "process.type": "gg"})
    measured, error, _ = rates(sample, sample.emitted_flavour.astype(int) - 1, len(masses))
    for index, mass in enumerate(masses):
        name = f"{model}: g -> Q Qbar, m = {mass} GeV"
        expected = (nll_pair_rate if model == "nll" else pair_rate)(alpha, mass)
        harness.pull(name, "rate", measured[index], expected, error[index])
        lightest = math.sqrt(sample.pair_mass2[sample.emitted_flavour == index + 1].min())
        harness.within(name, "lightest pair over 2m, from 1 to 1.1", lightest / (2 * mass), 1.05, 0.05)


def check(harness: Harness) -> None:
    for model in MODELS:
        check_dalitz_plane(harness, model, "matrix element, massless", 0, exact_share)
        check_dalitz_plane(harness, model, "matrix element, m/E = 0.1", 0.1, exact_share)
        if model == "dipole":
            check_dalitz_plane(harness, model, "quasi-collinear kernel, m/E = 0.1", 0.1, quasi_collinear)
        for matrix_element in (True, False):
            check_dead_cone(harness, model, matrix_element)
        check_pair_creation(harness, model)
    check_dalitz_plane(harness, "nll", "matrix element, m/E = 0.35", 0.35, exact_share)
    # The dipole shower has the eikonal only near the quark's direction.
    check_dead_cone(harness, "nll", False, cone=0.55)
