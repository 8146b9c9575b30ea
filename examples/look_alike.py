"""Fits QCD-like theories, and cards that Pythia can run, to the jets of another theory, and says what is left.

    python3 look_alike.py RUN_FILE [--events N] [--generations N]

The run file needs hadrons, with one mass for the pions and one for the rhos. This needs pandas and SciPy.
"""
import argparse
import tempfile
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import darkshower as ds
import numpy as np
import pandas as pd
from scipy.optimize import differential_evolution

NAMES = ["c_parameter", "ln_y23", "ln_y45", "jet_girth", "soft_drop_mass", "lund_multiplicity", "n_hadrons"]
# The fit makes chi^2 least for a discovery of this many events.
DISCOVERY = 1000

Settings = dict[str, Any]
# Its name, its fixed settings, the others as a function of its parameters, and the range of each parameter.
Rival = tuple[str, Settings, Callable[..., Settings], list[tuple[float, float]]]


def rivals(target: ds.Result) -> Iterator[Rival]:
    pion, rho = (target.settings["hadrons"][key] for key in ("pion_mass", "rho_mass"))
    shared = {"theory.nc": target.theory["nc"], "process": target.settings["process"]}
    scales = (pion / 10, target.theory["hard_scale"] / 5)

    def qcd_like(scale: float, mass: float, string: float) -> Settings:
        hadrons = {"pion_mass": mass, "rho_mass": mass * rho / pion, "constituent_mass": string}
        return {"theory.confinement_scale": scale, **{f"hadrons.{key}": value for key, value in hadrons.items()}}

    def natural(scale: float, pion_share: float) -> Settings:
        """Only the pion can be far lighter than the confinement scale."""
        return {**qcd_like(scale, pion_share * 2.4 * scale, scale), "hadrons.rho_mass": 2.4 * scale}

    def card(alpha: float, cutoff: float, string: float) -> Settings:
        return {"coupling.alpha": alpha, "shower.cutoff": cutoff, "hadrons.constituent_mass": string}

    nll = {**shared, "shower.model": "nll"}
    for nf in (3, 6, 8):
        yield f"QCD-like, Nf = {nf}", {**nll, "theory.nf": nf}, qcd_like, [scales] * 3
    yield "QCD-like, Nf = 8, natural rho", {**nll, "theory.nf": 8}, natural, [scales, (0.1, 1)]
    # Pythia's shower is the default one without g -> q qbar. A search knows which meson masses it simulates.
    shared |= {"theory.nf": 8, "shower.gluon_splitting": False, "hadrons.pion_mass": pion, "hadrons.rho_mass": rho}
    for coupling in ({"backend": "fixed"}, {"backend": "one_loop", "at_scale": target.theory["hard_scale"]}):
        yield f"Pythia, {coupling['backend']}", {**shared, "coupling": coupling}, card, [(0.1, 0.8), scales, scales]


def measure(settings: Any, seed: int, events: int, bands: bool, out: Any = None, **more: Any) -> ds.Result:
    analysis = {"observables": NAMES, "jets": {"count": 2}}
    changes = {"analysis": analysis, "run": {"seed": seed, "events": events, "uncertainty": bands}, **more}
    return ds.generate(settings, out=out, changes=changes, progress=False)


def means(result: ds.Result) -> Any:
    return np.array([result[name].mean for name in NAMES])


def nuisances(result: ds.Result) -> Any:
    """A covariance in which each variation is an independent shift of one standard deviation."""
    shifts = np.array([[run.mean - result[name].mean for run in result[name].variations.values()] for name in NAMES])
    return shifts @ shifts.T


def with_covariance(settings: Any, seed: int, events: int, **more: Any) -> tuple[ds.Result, Any]:
    """The covariance is that of one event, whose two jets are averaged."""
    with tempfile.TemporaryDirectory() as out:
        result = measure(settings, seed, events, True, out, output={"event_table": True, "jet_table": True}, **more)
        jets = pd.read_csv(f"{out}/jets.csv").groupby("event").mean()
        return result, pd.read_csv(f"{out}/events.csv").join(jets, "event", rsuffix="_jet")[NAMES].cov().to_numpy()


def fit(rival: Rival, goal: Any, covariance: Any, events: int, generations: int) -> Settings:
    """A global search, since chi^2 has several minima. Its second half has the nuisances of the first half's best."""
    _, fixed, free, ranges = rival

    def chi2(logarithms: Any, covariance: Any, events: int) -> float:
        try:
            gap = means(measure({**fixed, **free(*np.exp(logarithms))}, 2, events, False)) - goal
        except ds.ImpossiblePhysics:
            return np.inf
        return float(np.nan_to_num(gap @ np.linalg.solve(covariance, gap), nan=np.inf))

    search = {"bounds": np.log(ranges), "maxiter": generations, "popsize": 8, "polish": False, "seed": 1}
    first = differential_evolution(chi2, args=(covariance, events // 4), **search).x
    covariance = covariance + nuisances(measure({**fixed, **free(*np.exp(first))}, 2, 4 * events, True))
    return free(*np.exp(differential_evolution(chi2, args=(covariance, events), x0=first, **search).x))


def largest_gap(one: ds.Measurement, other: ds.Measurement) -> float:
    """The most by which the efficiency of a cut at a bin's edge differs."""
    edges = np.union1d(one.histogram.edges, other.histogram.edges)

    def kept(measured: ds.Measurement) -> Any:
        above = np.append(measured.histogram.values()[::-1].cumsum()[::-1], 0)
        return np.interp(edges, measured.histogram.edges, above / measured.entries)

    return float(abs(kept(one) - kept(other)).max())


def judge(found: ds.Result, truth: ds.Result, statistical: Any) -> None:
    gap, theory = means(found) - means(truth), nuisances(found) + nuisances(truth)
    sigmas = [np.sqrt(gap @ np.linalg.solve(statistical / events + theory, gap)) for events in (100, 1000, 10_000)]
    print(f"  At {truth.settings['process']['energy']:g} GeV,", end=" ")
    print("100, 1000 and 10000 events tell it by {:.1f}, {:.1f} and {:.1f} sigma".format(*sigmas))
    for name, true in truth.items():
        shift, band = found[name].mean / true.mean - 1, max(largest_gap(true, run) for run in true.variations.values())
        print(f"    {name:18} mean {shift:+6.1%}, cuts {largest_gap(true, found[name]):5.1%}, in the band {band:5.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("run_file")
    parser.add_argument("--events", type=int, default=50_000, help="to judge by; a trial of the fit has up to a tenth")
    parser.add_argument("--generations", type=int, default=15, help="of each half of a fit")
    given = parser.parse_args()
    # Most trials are odd theories, which would each warn.
    warnings.simplefilter("ignore", ds.RunWarning)
    target, statistical = with_covariance(given.run_file, 1, given.events)
    # Other seeds judge the fit, also at an energy that it has not seen.
    energies = [{"process.energy": factor * target.settings["process"]["energy"]} for factor in (1, 4)]
    truths = [with_covariance(given.run_file, 3, given.events, **energy) for energy in energies]
    covariance = statistical / DISCOVERY + nuisances(target)
    for rival in rivals(target):
        best = fit(rival, means(target), covariance, given.events // 10, given.generations)
        print(f"{rival[0]}:", ", ".join(f"{key} {value:.3g}" for key, value in best.items()), flush=True)
        for energy, truth in zip(energies, truths):
            judge(measure({**rival[1], **best}, 4, given.events, True, **energy), *truth)


if __name__ == "__main__":
    main()
