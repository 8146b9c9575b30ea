"""The NLL shower's energy correlators against their evolution, and its Lund density against the coupling."""
import math
from itertools import product
from typing import Dict, Tuple

import numpy as np
from scipy import linalg

from program import Array, Json

from .extrapolation import Series
from .harness import Harness
from .logarithms import judge_limit
from .lund_samples import run_settings
from .resummation import Coupling, Theory, integral

# The angle is exp(-L). Since alpha L is fixed, the evolution stays as large while alpha goes to 0.
LOGARITHMS, ALPHA_L = (6, 9, 14, 23), 0.25
# With a running coupling, the term in alpha^2 is far over the errors, so the limit is that of a parabola.
DEGREE = 2
OBSERVABLES = {2: "e2c", 3: "e3c"}

ENERGY, STRIP = 1e7, [0.5, 2]
LN_KT = np.arange(3.0, 10.0, 2)
# The coupling is its value at the highest kt, times this power of kt.
POWER, ALPHAS = -0.1, (0.005, 0.01, 0.02)


def anomalous_dimensions(theory: Theory, j: int) -> Array:
    """The rows and the columns are those of a quark, and of a gluon."""
    s, p = sum(1 / k for k in range(1, j + 1)), j * j + j + 2
    from_gluons = 4 * theory.nc * (s - 1 / (j * (j - 1)) - 1 / ((j + 1) * (j + 2))) - 11 * theory.nc / 3
    return np.array(
        [
            [theory.cf * (4 * s - 3 - 2 / (j * (j + 1))), -2 * theory.nf * p / (j * (j + 1) * (j + 2))],
            [-2 * theory.cf * p / ((j - 1) * j * (j + 1)), from_gluons + 2 * theory.nf / 3],
        ]
    )


def evolved(coupling: Coupling, process: str, points: int, big_l: float) -> float:
    """The cumulative correlator of two jets, at leading order."""
    time = integral(coupling.bare, 0, big_l) / (2 * math.pi)
    evolution = linalg.expm(-anomalous_dimensions(coupling.theory, points + 1) * time)
    return float(2.0 ** (1 - points) * evolution[:, int(process == "gg")].sum())


def under_first_edge(result: Json, name: str) -> Tuple[float, float]:
    sums, events = result["observables"][name]["histogram"]["underflow"], result["events"]
    mean = sums["sumw"] / events
    return mean, math.sqrt((sums["sumw2"] / events - mean**2) / events)


def correlator_series(harness: Harness, theory: Theory, process: str, splits: bool) -> Dict[int, Series]:
    found = {points: Series("nll", theory.name, process, name) for points, name in OBSERVABLES.items()}
    for big_l in LOGARITHMS:
        coupling = Coupling(theory, ALPHA_L / big_l, 0, big_l + 4)
        run = {
            "shower.gluon_splitting": splits,
            "run.events": 2 * harness.events,
            "run.seed": next(harness.seeds),
            "analysis.observables": list(OBSERVABLES.values()),
            **{f"analysis.binning.{name}": [math.exp(-big_l), 4] for name in OBSERVABLES.values()},
        }
        with run_settings("nll", process, coupling) as settings:
            result = harness.program.generate({**settings, **run})
        for points, series in found.items():
            mean, error = under_first_edge(result, series.test)
            series.add(coupling.alpha, math.log(mean / evolved(coupling, process, points, big_l)), error / mean)
    return found


def check_correlators(harness: Harness) -> None:
    for nf, running, process in product((3, 14), ("fixed", "two loops"), ("qq", "gg")):
        theory = Theory(f"Nf = {nf}, {running}", 3, nf, running)
        for series in correlator_series(harness, theory, process, True).values():
            judge_limit(harness, f"{theory.name}, {process}", series, False, DEGREE)
        # A quark must first make a gluon, so the splitting moves its correlators by under 1%.
        if (nf, process) == (14, "gg"):
            for series in correlator_series(harness, theory, process, False).values():
                judge_limit(harness, f"{theory.name}, {process}, without g -> q qbar", series, True, DEGREE)


def check_lund_density(harness: Harness, process: str) -> None:
    """Here kt is fixed as alpha goes to 0, since the density has terms in alpha ln kt."""
    theory = Theory("Lund density", 3, 3, "fixed")
    ln_mu = np.linspace(LN_KT[0] - 1.5, math.log(ENERGY), 50)
    shape = np.diff(np.exp(POWER * (LN_KT - LN_KT[-1]))) / POWER / np.diff(LN_KT)
    bins = [Series("nll", theory.name, process, f"ln kt from {low:g}") for low in LN_KT[:-1]]
    slope = Series("nll", theory.name, process, "slope")
    for alpha in ALPHAS:
        table = np.column_stack([np.exp(ln_mu), alpha * np.exp(POWER * (ln_mu - LN_KT[-1]))])
        result = harness.program.generate(
            {
                "theory": {"nc": theory.nc, "nf": theory.nf},
                "coupling": {"backend": "table", "table": table.tolist()},
                "shower": {"model": "nll", "cutoff": table[1, 0]},
                "process": {"type": process, "energy": ENERGY},
                "run": {"events": round(0.1 * harness.events / alpha), "seed": next(harness.seeds)},
                "analysis": {"observables": "lund_density", "jets": {"count": 2}, "lund_strip": STRIP},
                "analysis.binning.lund_density": LN_KT.tolist(),
                "analysis.slopes.kt": np.exp(LN_KT[[0, -1]]).tolist(),
            }
        )
        histogram = result["observables"]["lund_density"]["histogram"]
        expected = result["jet_weights"] / result["events"] * 2 * theory.charge(process) * alpha * shape / math.pi
        for series, density, error, wanted in zip(bins, histogram["density"], histogram["density_error"], expected):
            series.add(alpha, math.log(density / wanted), error / density)
        slope.add(alpha, *(result["slopes"]["lund_density"][key] for key in ("slope", "error")))
    for series, wanted in (*((each, 0) for each in bins), (slope, POWER)):
        limit, error, _ = series.line()
        harness.pull(f"{series.theory}, {process}", f"{series.test} +- {error:.4f}", limit, wanted, error)


def check(harness: Harness) -> None:
    check_correlators(harness)
    for process in ("qq", "gg"):
        check_lund_density(harness, process)
