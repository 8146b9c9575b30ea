"""Limits and symmetries that the shower must respect, and the growth of its multiplicity."""
import math

from program import Json

from .harness import Harness

SHOWER = {"shower.cutoff": 1, "process.energy": 200}


def theory(nc: int, nf: int) -> Json:
    return {"theory.nc": nc, "theory.nf": nf}


def check_massless_limit(harness: Harness, model: str) -> None:
    base = {**theory(3, 12), "coupling.lambda": 10, "shower.model": model, **SHOWER}
    harness.same_means(
        f"{model}: masses to zero",
        harness.means({**base, "theory.quark_mass": 1e-4}),
        harness.means({**base, "shower.mass_effects": False}),
    )


def check_fixed_point(harness: Harness, model: str) -> None:
    alpha_star = 6 * math.pi / 25  # beta0 = 3/(4 pi) and beta1 = -25/(8 pi^2).
    base: Json = {**theory(3, 12), "shower.model": model, **SHOWER}
    harness.same_means(
        f"{model}: far below Lambda",
        harness.means({**base, "coupling.lambda": 1e25}),
        harness.means({**base, "coupling.backend": "fixed", "coupling.alpha": alpha_star}),
    )


def check_window_edge(harness: Harness) -> None:
    """The theories share a value of alpha. A shared Lambda moves the running by ln|gamma|/gamma, which is 0.3% in the
    multiplicity even for these neighbours.
    """
    coupling = {"coupling.alpha": 0.0018, "coupling.at_scale": 3}
    qcd_like, conformal = ({**theory(1000, nf), **coupling, **SHOWER} for nf in (2615, 2616))
    regimes = [harness.program.describe(settings)["regime"] for settings in (qcd_like, conformal)]
    if regimes != ["qcd_like", "conformal_window"]:
        raise RuntimeError(f"the two theories do not straddle the boundary: {regimes}")
    harness.same_means("across the QL/CW boundary", harness.means(conformal), harness.means(qcd_like))


def check_large_nc(harness: Harness) -> None:
    """Corrections go as 1/Nc^2, so Nc = 3 and 1000 predict the values between."""
    means = {nc: harness.means({**theory(nc, 4 * nc), "coupling.lambda": 10, **SHOWER}) for nc in (3, 12, 48, 1000)}
    for nc in (12, 48):
        share = (3 / nc) ** 2
        predicted = {
            name: {
                "mean": share * means[3][name]["mean"] + (1 - share) * limit["mean"],
                "error": math.hypot(share * means[3][name]["error"], (1 - share) * limit["error"]),
            }
            for name, limit in means[1000].items()
        }
        harness.same_means(f"Nf/Nc = 4 at Nc = {nc}, against 1/Nc^2", means[nc], predicted)


def check_scaling(harness: Harness, model: str) -> None:
    """With one seed the events are the same, so the means agree to rounding."""

    def scaled(factor: float) -> Json:
        return harness.means(
            {
                **theory(3, 12),
                "theory.quark_mass": [factor * mass for mass in [1] * 8 + [3, 5, 20, 90]],
                "coupling.lambda": 30 * factor,
                "shower.model": model,
                "process.energy": 200 * factor,
                "run.seed": seed,
            }
        )

    seed = next(harness.seeds)
    original = scaled(1)
    for name, measured in scaled(137).items():
        harness.within(f"{model}: every mass times 137", name, measured["mean"], original[name]["mean"], 1e-9)


def check_multiplicity_growth(harness: Harness) -> None:
    """For gluons at fixed alpha, d ln n/d ln E = g - 11 g^2/24 + O(g^3), with g = sqrt(2 Nc alpha/pi).

    The tolerance is half of g^3, the order that the formula leaves out. The first correction is well outside it.
    """
    for alpha, low, high in ((0.02, 1e7, 1e11), (0.05, 1e6, 1e9), (0.1, 1e4, 1e7)):
        counts = [
            harness.means(
                {
                    **theory(3, 0),
                    "coupling.backend": "fixed",
                    "coupling.alpha": alpha,
                    "shower.cutoff": 1,
                    "process.type": "gg",
                    "process.energy": energy,
                    "analysis.observables": ["n_partons"],
                    "run.events": max(harness.events // 4, 5000),
                }
            )["n_partons"]
            for energy in (low, high)
        ]
        slope = math.log(counts[1]["mean"] / counts[0]["mean"]) / math.log(high / low)
        error = math.hypot(*(count["error"] / count["mean"] for count in counts)) / math.log(high / low)
        g = math.sqrt(6 * alpha / math.pi)
        harness.within(
            f"multiplicity growth, alpha = {alpha}",
            f"d ln n/d ln E +- {error:.4f}; leading term {g:.4f}",
            slope,
            g - 11 * g**2 / 24,
            g**3 / 2,
        )


def check(harness: Harness) -> None:
    check_massless_limit(harness, "dipole")
    check_fixed_point(harness, "dipole")
    check_window_edge(harness)
    check_large_nc(harness)
    check_scaling(harness, "dipole")
    check_multiplicity_growth(harness)
    for with_model in (check_massless_limit, check_fixed_point, check_scaling):
        with_model(harness, "nll")
