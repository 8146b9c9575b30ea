"""Three- and four-loop running, as the commands show it and the showers take it."""
import json
import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from cli import generate, refused, run, sets, write

ZETA3 = 1.2020569031595943


def rge(loops, nf):
    """d alpha/d ln mu^2 of SU(3), from hep-ph/9701390."""
    terms = [
        11 - 2 * nf / 3,
        102 - 38 * nf / 3,
        2857 / 2 - 5033 * nf / 18 + 325 * nf**2 / 54,
        (149753 / 6 + 3564 * ZETA3)
        - (1078361 / 162 + 6508 * ZETA3 / 27) * nf
        + (50065 / 162 + 6472 * ZETA3 / 81) * nf**2
        + 1093 * nf**3 / 729,
    ]
    return lambda t, alpha: -alpha * sum(b * (alpha / 4 / math.pi) ** n for n, b in enumerate(terms[:loops], 1))


@pytest.mark.parametrize("model", ["dipole", "nll"])
@pytest.mark.parametrize("backend, loops", [("three_loop", 3), ("four_loop", 4)])
def test_a_shower_takes_the_running_that_scipy_integrates_across_a_mass(backend, loops, model):
    table, alpha = {}, 0.3
    for nf, scales in ((12, np.geomspace(50, 3, 200)), (0, np.geomspace(3, 2, 200))):
        t = 2 * np.log(scales)
        values = solve_ivp(rge(loops, nf), t[[0, -1]], [alpha], t_eval=t, rtol=1e-11, atol=0).y[0]
        table.update(zip(scales, values))
        alpha = values[-1]
    write("alpha.csv", "".join(f"{mu},{value}\n" for mu, value in sorted(table.items())))
    text = f"theory: {{nc: 3, nf: 12, quark_mass: 3}}\nshower: {{model: {model}, cutoff: 2}}\n"
    text += "process: {energy: 100}\nanalysis: {observables: [n_partons, n_quarks, c_parameter]}\n"

    def means(*coupling):
        return [each["mean"] for each in generate(*sets(*coupling), content=text)["observables"].values()]

    # One seed gives nearly the same events, so the means agree far within their errors.
    expected = pytest.approx(means("coupling.backend=table", "coupling.file=alpha.csv"), rel=5e-4)
    assert means(f"coupling.backend={backend}", "coupling.alpha=0.3", "coupling.at_scale=50") == expected
    assert means("coupling.alpha=0.3", "coupling.at_scale=50") != expected


@pytest.mark.parametrize(
    "backend, nf, regime, alpha_star",
    [
        ("three_loop", 12, "conformal_window", 0.435),
        ("four_loop", 12, "conformal_window", 0.470),
        ("four_loop", 8, "conformal_window", 1.550),
        ("four_loop", 7, "qcd_like", None),
        ("three_loop", 20, "infrared_free", None),
    ],
)
def test_the_summary_is_that_of_the_chosen_order(backend, nf, regime, alpha_star):
    file = write("run.yaml", f"theory: {{nc: 3, nf: {nf}}}\ncoupling: {{backend: {backend}, lambda: 10}}\n")
    theory = json.loads(run("describe", file, "--json").stdout)
    assert (theory["regime"], theory["lambda"]) == (regime, 10)
    assert theory["alpha_star"] == (alpha_star and pytest.approx(alpha_star, abs=5e-4))
    assert (theory["confinement_scale"] is not None) == (regime == "qcd_like")
    assert ("alpha*" in run("describe", file).stdout) == bool(alpha_star)


def test_eight_flavours_need_a_mass_to_confine_at_four_loops():
    file = write("run.yaml", "theory: {nc: 3, nf: 8, confinement_scale: 1}\ncoupling: {backend: four_loop}\n")
    refused("describe", file, saying=["run.yaml:1", "theory.confinement_scale", "does not confine"])
    theory = json.loads(run("describe", file, "--json", *sets("theory.quark_mass=2")).stdout)
    assert [stretch["regime"] for stretch in theory["stretches"]] == ["qcd_like", "conformal_window"]
