"""darkshower's value for each quantitative statement of the paper. docs/paper.md gives the verdicts."""
import math
from typing import Iterator, Tuple

import numpy as np

from program import markdown_table

from . import sudakov
from .couplings import LARGE_NC, Couplings, large_nc, within_two_percent

Rows = Iterator[Tuple[str, str]]


def off(ratio: float) -> str:
    return "undefined" if math.isnan(ratio) else f"{ratio - 1:+.1%}"


def errors_at(couplings: Couplings, ratio: float, mu: float) -> str:
    line = couplings.line(ratio, mu, mu, 2)
    return ", ".join(f"{name.upper()} {off(line[f'ratio_{name}'][0])}" for name in ("pdg", "2oa", "3oa"))


def valid_above(couplings: Couplings, ratio: float, name: str) -> str:
    """The mu/Lambda above which an approximation stays within 2%."""
    line = couplings.line(ratio, 1.001, 1e30, 30_000)
    last_bad = np.flatnonzero(~within_two_percent(line, name))[-1]
    return f"{line['mu'][last_bad]:.3g}" if last_bad < len(line["mu"]) - 1 else "over 1e30"


def exact_coupling(couplings: Couplings) -> Rows:
    for nc in (LARGE_NC, 3):
        beta1 = [
            couplings.program.describe({**large_nc(0), "theory.nc": nc, "theory.nf": nf})["beta1"] for nf in (0, nc)
        ]
        yield f"the edge of the window at Nc = {nc}", f"Nf/Nc = {beta1[0] / (beta1[0] - beta1[1]):.3f}"
    yield "regimes at Nf/Nc = 5.499 and 5.501", ", ".join(couplings.theory(r)["regime"] for r in (5.499, 5.501))
    theory, line = couplings.theory(4), couplings.line(4, 1e-20, 1e-19, 2)
    gaps = theory["alpha_star"] - line["alpha"]
    power = math.log10(gaps[1] / gaps[0])
    yield "the power of mu in alpha* - alpha, and 2 gamma", f"{power:.5f}, {2 * theory['gamma']:.5f}"
    poles = [
        couplings.program.describe({"theory.nc": 3, "theory.nf": nf, "theory.quark_mass": 1, "coupling.lambda": 100})
        for nf in (9, 12, 14, 16)
    ]
    yield "confinement scale over Mq at Lambda = 100 Mq, Nf = 9, 12, 14, 16", ", ".join(
        f"{pole['confinement_scale']:.2g}" for pole in poles
    )
    yield "the largest gamma of a QL theory", f"{couplings.planes[0].columns['gamma'].max():.3f}"
    yield "gamma at Nf/Nc = 4", f"{theory['gamma']:.3f}"
    yield "alpha* Nc at Nf/Nc = 4.5", f"{LARGE_NC * couplings.theory(4.5)['alpha_star']:.2f}"
    near_pole = couplings.program.coupling(large_nc(1), "--range", 1.001, 1e6, 2000, "--backends", "one_loop")
    yield "the least one-loop over two-loop alpha at Nf/Nc = 1", f"{near_pole['ratio_one_loop'].min():.3f}"


def approximations(couplings: Couplings) -> Rows:
    for ratio, mu in ((1, 3), (1, 10), (2.3, 10), (4, 1000)):
        yield f"errors at Nf/Nc = {ratio}, mu = {mu} Lambda", errors_at(couplings, ratio, mu)
    for ratio in (0, 1, 2, 3, 4):
        yield f"mu/Lambda above which each is within 2% at Nf/Nc = {ratio}", ", ".join(
            f"{name.upper()} {valid_above(couplings, ratio, name)}" for name in ("pdg", "2oa", "3oa")
        )
    for plane in couplings.planes:
        pdg, third = (within_two_percent(plane.columns, name) for name in ("pdg", "3oa"))
        yield f"{plane.name} map: share valid for 3OA, for PDG, and for PDG but not 3OA", ", ".join(
            f"{share.mean():.2%}" for share in (third, pdg, pdg & ~third)
        )
    gamma = couplings.theory(3)["gamma"]
    yield "the contour's mu/Lambda at Nf/Nc = 3", f"{math.exp(abs(math.log(gamma) / gamma) / 0.04):.3g}"
    line = couplings.line(3, 0.1, 100, 20_000)
    v, uncovered = line["v"], ~within_two_percent(line, "patched")
    worst = np.argmax(np.abs(line["ratio_patched"] - 1))
    yield "no approximation is within 2%", (
        f"v = {v[uncovered][0]:.2f} to {v[uncovered][-1]:.1f}; at worst "
        f"{off(line['ratio_patched'][worst])} at v = {v[worst]:.2f}"
    )
    crossing = v[~uncovered & (v > v[uncovered][0]) & (v < v[uncovered][-1])]
    yield "except where the 3OA crosses the exact curve", f"v = {crossing[0]:.2f} to {crossing[-1]:.2f}"
    both = v[within_two_percent(line, "ir") & within_two_percent(line, "transition")]
    yield "both small-v expansions are within 2%", f"v under {both[-1]:.2f}"
    yield "the pole of the 3OA's alpha in the window", f"v = {v[np.nanargmax(line['alpha_3oa'])]:.2f}"


def sudakov_factors(couplings: Couplings) -> Rows:
    for ratio, names in ((1, ["3oa"]), (3, ["3oa"]), (3.5, ["3oa", "ir", "transition"]), (4.5, ["ir", "transition"])):
        line = sudakov.from_start(couplings, ratio)
        at = np.searchsorted(line["mu"], 5)
        yield f"Sudakov factor from 300 to 25 GeV^2 at Nf/Nc = {ratio}", ", ".join(
            f"{name} {off(line[f'sudakov_{name}'][at] / line['sudakov'][at])}" for name in names
        )
    ratios = sudakov.ratio_map(couplings)[1]
    yield "patched over exact Sudakov factor at Nf/Nc = 4", f"{np.nanmin(ratios):.2f} to {np.nanmax(ratios):.2f}"


def table(couplings: Couplings) -> str:
    return markdown_table(
        ["quantity", "value"], [*exact_coupling(couplings), *approximations(couplings), *sudakov_factors(couplings)]
    )
