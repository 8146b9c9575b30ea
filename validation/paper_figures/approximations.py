"""Where each approximation holds, and how it fails."""
from typing import Any, Dict

import numpy as np
from matplotlib.patches import Patch

from program import Array

from .couplings import APPROXIMATIONS, COLOURS, LARGE_NC, MU_LABEL, NF_LABEL, Couplings, panels, within_two_percent

BOTH = "#8fc9a8"


def positive(values: Array) -> Array:
    return np.where(values > 0, values, np.nan)


def validity(couplings: Couplings) -> Any:
    figure, both = panels(2)
    names = ("3oa", "pdg", "transition")
    for axes, plane in zip(both, couplings.planes):
        for name in names:
            axes.contourf(
                plane.ratios,
                plane.mu,
                1.0 * within_two_percent(plane.columns, name),
                [0.5, 1.5],
                colors=[COLOURS[name]],
                alpha=0.85 if name == "pdg" else 0.5,
            )
        axes.set(yscale="log", xlabel=NF_LABEL, ylabel=MU_LABEL, title=f"{plane.name}: within 2% of the exact coupling")
    overlap = within_two_percent(plane.columns, "ir") & within_two_percent(plane.columns, "transition")
    gamma = plane.columns["gamma"]
    axes.contour(
        plane.ratios,
        plane.mu,
        np.abs(np.log(gamma) / gamma) - 0.04 * np.log(plane.columns["mu"]),
        [0],
        colors="k",
        linestyles="-.",
    )
    axes.contourf(plane.ratios, plane.mu, 1.0 * overlap, [0.5, 1.5], colors=[BOTH])
    axes.legend(
        [*(Patch(color=COLOURS[name], alpha=0.6) for name in names), Patch(color=BOTH)],
        [*(APPROXIMATIONS[name] for name in names), "both small-$v$"],
        loc="lower left",
        fontsize=9,
    )
    return figure


def against_scale(couplings: Couplings) -> Any:
    figure, both = panels(2)
    for axes, ratios, low, high, top in ((both[0], (1, 2), 1.02, 1e3, 8), (both[1], (3, 4), 1e-2, 1e6, 50)):
        for ratio, style in zip(ratios, ("-", "--")):
            line = couplings.line(ratio, low, high, 1500)
            axes.plot(line["mu"], LARGE_NC * line["alpha"], "k", ls=style, lw=2.5, label=f"exact, {NF_LABEL} = {ratio}")
            for name in ("pdg", "2oa", "3oa"):
                axes.plot(
                    line["mu"],
                    LARGE_NC * positive(line[f"alpha_{name}"]),
                    COLOURS[name],
                    ls=style,
                    lw=1.2,
                    label=APPROXIMATIONS[name] if style == "-" else None,
                )
        axes.set(xscale="log", yscale="log", ylim=(0.2, top), xlabel=MU_LABEL, ylabel=r"$\alpha N_C$")
        axes.legend(loc="upper right")
    return figure


def against_v(couplings: Couplings) -> Any:
    figure, both = panels(2)
    for axes, title, ratio, low, high, names in (
        (both[0], "QL", 1, 1.02, 30, ["3oa"]),
        (both[1], "CW", 3, 0.3, 8, ["3oa", "ir", "transition"]),
    ):
        line, alpha_star = couplings.line(ratio, low, high, 1500), abs(couplings.theory(ratio)["alpha_star"])
        axes.plot(line["v"], line["alpha"] / alpha_star, "k", lw=2.5, label="exact")
        for name in names:
            axes.plot(
                line["v"], positive(line[f"alpha_{name}"]) / alpha_star, COLOURS[name], label=APPROXIMATIONS[name]
            )
        axes.set(xscale="log", ylim=(0, 1.5), xlabel="$v$", ylabel=r"$\alpha/|\alpha_*|$", title=title)
        axes.legend()
    return figure


def figures(couplings: Couplings) -> Dict[str, Any]:
    return {
        "validity": validity(couplings),
        "against_scale": against_scale(couplings),
        "against_v": against_v(couplings),
    }
