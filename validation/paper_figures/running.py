"""The exact coupling: its running, its regimes, its fixed point and its contours."""
from typing import Any, Dict

import numpy as np

from .couplings import LARGE_NC, MU_LABEL, NF_LABEL, WINDOW_EDGE, Couplings, Plane, panels


def running(couplings: Couplings) -> Any:
    figure, (left, right) = panels(2)
    for axes, nf, mass, colour in ((left, 3, 0, "C0"), (right, 12, 0, "C0"), (right, 12, 1e-4, "C3")):
        settings = {"theory.nc": 3, "theory.nf": nf, "theory.quark_mass": mass, "coupling.lambda": 1}
        line = couplings.program.coupling(settings, "--range", 1e-6 if nf == 12 else 0.3, 1e6, 3000)
        axes.plot(line["mu"], line["alpha"], colour, label=rf"$M_q/\Lambda = {mass:g}$")
        axes.set(xscale="log", ylim=(0, 1.5), xlabel=MU_LABEL, ylabel=r"$\alpha$", title=f"$N_C = 3$, $N_F = {nf}$")
        axes.axvline(1, color="grey", ls=":")
    right.axhline(couplings.program.describe(settings)["alpha_star"], color="grey", ls="--", label=r"$\alpha_*$")
    right.legend()
    return figure


def fixed_point(couplings: Couplings) -> Any:
    """With the paper's diagram of the three regimes as its background."""
    figure, axes = panels(1)
    spans = {"QCD-like": (0, 2.61), "conformal window": (2.62, 5.499), "infrared\nfree": (5.501, 6.5)}
    for shade, (name, (low, high)) in zip(("#eef4fa", "#fdf1e6", "#eef7f1"), spans.items()):
        ratios = np.round(np.linspace(low, high, couplings.points), 3)
        theories = [couplings.theory(ratio) for ratio in ratios]
        axes.axvspan(low, high, color=shade)
        axes.text((low + high) / 2, -9.5, name, ha="center")
        lines = axes.plot(
            ratios,
            [LARGE_NC * theory["alpha_star"] for theory in theories],
            "C0",
            ratios,
            [theory["gamma"] for theory in theories],
            "C3",
        )
    axes.axvline(WINDOW_EDGE, color="grey", ls="--")
    axes.axhline(0, color="grey", lw=0.5)
    axes.set(xlim=(0, 6.5), ylim=(-10, 10), xlabel=NF_LABEL)
    axes.legend(lines, [r"$\alpha_* N_C$", r"$\gamma$"])
    return figure


def contours(plane: Plane) -> Any:
    qcd_like = plane.name == "QL"
    v_levels = [10, 1e2, 1e4, 1e6, 1e9, 1e15] if qcd_like else [1e-6, 1e-2, 0.1, np.exp(-1), 1, 10, 1e3, 1e9]
    others = (
        (r"$\gamma$", plane.columns["gamma"], [-10, -3, -2, -1.5, -1.25] if qcd_like else [0.01, 0.1, 0.3, 1, 3]),
        (
            r"$\alpha N_C$",
            LARGE_NC * plane.columns["alpha"],
            [0.2, 0.3, 0.5, 1, 2] if qcd_like else [0.1, 0.3, 0.5, 1, 2, 5],
        ),
    )
    figure, both = panels(2)
    for axes, (label, values, levels) in zip(both, others):
        axes.set(yscale="log", xlabel=NF_LABEL, ylabel=MU_LABEL, title=f"{plane.name}: $v$ (blue) and {label} (red)")
        ln_v = np.log(np.clip(plane.columns["v"], 1e-300, 1e300))
        v_lines = axes.contour(plane.ratios, plane.mu, ln_v, np.log(v_levels), colors="C0", linestyles="-")
        axes.clabel(v_lines, fmt=lambda level: f"{np.exp(level):.3g}")
        axes.clabel(axes.contour(plane.ratios, plane.mu, values, levels, colors="C3", linestyles="--"), fmt="%g")
    return figure


def figures(couplings: Couplings) -> Dict[str, Any]:
    return {
        "running": running(couplings),
        "fixed_point": fixed_point(couplings),
        **{f"contours_{plane.name.lower()}": contours(plane) for plane in couplings.planes},
    }
