"""The first gluon of a heavy parent's decay, and of a pair of them, against quadrature of the massive eikonal.

The eikonal is the square of the classical current of two charges, which knows nothing of the shower's variables.
"""
import math
from typing import Tuple

import numpy as np
from scipy import integrate, stats

from program import Array

from .harness import MODELS, MOST_SIGMA, Harness, Outcome, bare_weights

MASS, CF = 1000.0, 4 / 3
BINS = 8
# In GeV: soft enough that recoil changes the rate by under 0.5%, and far above the cutoff.
SOFT = (0.02, 2.0)
# A hard gluon is counted if the cosine of its angle to the dark quark is under this.
WIDE = 0.98
# Of the dark quark and of the other daughter, in GeV.
LIGHT, HEAVY = (0.0, 0.0), (50.0, 173.0)


def eikonal(cosine: float, forward: float, backward: float) -> float:
    """The squared energy of the gluon times the squared current, for ends with these velocities along z and -z."""
    return float((1 - cosine**2) * ((forward + backward) / ((1 - forward * cosine) * (1 + backward * cosine))) ** 2)


def samples(
    harness: Harness, model: str, exact: bool, alpha: float, cutoff: float, masses: Tuple[float, float], velocity: float
) -> Array:
    settings = {
        "theory": {"nc": 3, "nf": 1, "quark_mass": masses[0]},
        "coupling": {"backend": "fixed", "alpha": alpha},
        "shower": {"model": model, "cutoff": cutoff, "cmw": False, "matrix_element": exact},
        "run": {"events": 10 * harness.events, "seed": next(harness.seeds)},
    }
    return harness.program.tool_rows("heavy_parents", settings, (MASS, velocity, masses[1]), 7)


def compare(
    harness: Harness, check: str, quantity: str, edges: Array, values: Array, weights: Array, expected: Array
) -> None:
    measured, variances = (np.histogram(values, edges, weights=weights**power)[0] for power in (1, 2))
    harness.histogram(check, quantity, (edges[1:] + edges[:-1]) / 2, measured, expected, np.sqrt(variances))


def soft_gluons(harness: Harness, check: str, gluons: Array, alpha: float, velocities: Tuple[float, float]) -> None:
    edges = np.linspace(0.4, 2.75, BINS + 1) if velocities[1] else np.geomspace(0.05, 2.9, BINS + 1)
    scale = alpha * CF / (2 * math.pi) * math.log(SOFT[1] / SOFT[0])
    bounds = zip(np.cos(edges[1:]), np.cos(edges[:-1]))
    expected = scale * np.array([integrate.quad(eikonal, low, high, velocities)[0] for low, high in bounds])
    pt, energy, cosine = gluons.T
    weights = bare_weights(pt, len(pt)) * (energy > SOFT[0]) * (energy < SOFT[1])
    compare(harness, check, "angle of a soft gluon", edges, np.arccos(cosine), weights, expected)


def notices_a_light_partner(harness: Harness, check: str, gluons: Array, alpha: float) -> None:
    """A massless colour partner, in place of the parent at rest, would put this many gluons behind the dark quark."""
    wrong = alpha * CF / (2 * math.pi) * math.log(SOFT[1] / SOFT[0]) * integrate.quad(eikonal, -0.9, 0, (1, 1))[0]
    pt, energy, cosine = gluons.T
    weights = bare_weights(pt, len(pt))[(energy > SOFT[0]) & (energy < SOFT[1]) & (cosine > -0.9) & (cosine < 0)]
    sigmas = abs(weights.sum() - wrong) / math.sqrt((weights**2).sum())
    harness.record(
        Outcome(check, "a massless partner is noticed", sigmas, MOST_SIGMA, sigmas > MOST_SIGMA, None, "more")
    )


def hard_gluons(harness: Harness, check: str, gluons: Array, alpha: float, masses: Tuple[float, float]) -> None:
    """Over the Dalitz plot, which is flat in the two energies. A dark quark adds its collinear term."""
    quark_mass, other_mass = masses
    edges = np.linspace(0.05, 0.4, BINS + 1) * MASS
    points = stats.qmc.Sobol(2, seed=1).random_base2(21)
    gluon, quark = stats.qmc.scale(points, [edges[0], quark_mass], [edges[-1], quark_mass + MASS / 2]).T
    velocity = np.sqrt(1 - (quark_mass / quark) ** 2)
    recoil2 = (MASS - quark - gluon) ** 2 - other_mass**2
    cosine = (recoil2 - (velocity * quark) ** 2 - gluon**2) / (2 * velocity * quark * gluon)
    allowed = (MASS - quark - gluon > other_mass) & (cosine > -1) & (cosine < WIDE)
    born = math.sqrt((MASS**2 - (quark_mass + other_mass) ** 2) * (MASS**2 - (quark_mass - other_mass) ** 2)) / 2
    current2 = velocity**2 * (1 - cosine**2) / (gluon * (1 - velocity * cosine)) ** 2
    collinear = 1 / ((quark + gluon) ** 2 * quark * (1 - velocity * cosine))
    density = alpha * CF / (2 * math.pi) * MASS * (current2 * MASS / born + collinear)
    cell = (edges[-1] - edges[0]) * MASS / 2 / len(points)
    expected = np.histogram(gluon[allowed], edges, weights=cell * density[allowed])[0]

    pt, energy, measured_cosine = gluons.T
    compare(
        harness,
        check,
        "energy of a hard gluon",
        edges,
        energy,
        bare_weights(pt, len(pt)) * (measured_cosine < WIDE),
        expected,
    )


def check(harness: Harness) -> None:
    for model, masses, velocity in zip(2 * MODELS, 2 * [LIGHT] + 2 * [HEAVY], (0.4, 0.4, 0.95, 0.95)):
        for exact in (True, False):
            rows = samples(harness, model, exact, 0.01, 3e-4, masses, velocity)
            name = f"{model}, a dark quark of {masses[0]:g} GeV, matrix_element {exact}"
            energy = (MASS**2 + masses[0] ** 2 - masses[1] ** 2) / (2 * MASS)
            soft_gluons(harness, f"decay: {name}", rows[:, :3], 0.01, (math.sqrt(1 - (masses[0] / energy) ** 2), 0))
            if masses == LIGHT and not exact:
                notices_a_light_partner(harness, f"decay: {name}", rows[:, :3], 0.01)
            if exact:
                soft_gluons(harness, f"{model}: pair at v = {velocity}", rows[:, 3:6], 0.01, (velocity, velocity))
    for model, masses in zip(MODELS, (LIGHT, HEAVY)):
        rows = samples(harness, model, True, 0.1, 2, masses, 0.7)
        hard_gluons(harness, f"decay: a dark quark of {masses[0]:g} GeV", rows[:, :3], 0.1, masses)
        harness.within(f"{model}: heavy parents", "largest relative change of a mass", rows[:, 6].max(), 0, 1e-12)
