"""The figure of docs/study.md: the couplings on top, and below how the mean C changes with the energy."""
from typing import Any, Dict, List

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from program import Json

Row = Dict[str, str]

STYLE = {
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "pdf.fonttype": 42,
    "font.size": 11,
    "legend.frameon": False,
}
# The label, the colour and the line of a theory, and of its twin.
LOOKS = [("with the fixed point", "#D55E00", "o-"), ("its one-loop twin, with none", "#004488", "s--")]
UNIT_ENERGY = 1000


def draw_coupling(axes: Any, result: Json, colour: str, line: str) -> None:
    mu, alpha = (np.array(result["coupling_curve"][key], float) for key in ("mu", "alpha"))
    showered = (mu >= result["theory"]["cutoff"]) & (mu <= result["theory"]["hard_scale"])
    axes.plot(mu[showered], alpha[showered], line[1:], color=colour, lw=1.4)


def draw_change(axes: Any, results: List[Json], label: str, colour: str, line: str) -> None:
    energies = [result["config"]["process"]["energy"] for result in results]
    stored = [result["observables"]["c_parameter"] for result in results]
    means = np.array([[run["mean"] for run in (each, *each["variations"].values())] for each in stored])
    ratios = means / means[energies.index(UNIT_ENERGY)]
    axes.plot(energies, ratios[:, 0], line, color=colour, lw=1.4, ms=4, label=label)
    axes.fill_between(energies, ratios.min(axis=1), ratios.max(axis=1), color=colour, alpha=0.2, lw=0)
    axes.set(xscale="log", xlabel=r"$\sqrt{s}$ [TeV]")
    axes.set_xticks(energies, [f"{energy / 1000:g}" for energy in energies])
    axes.minorticks_off()


def draw(results: Dict[str, List[Json]], twins: Dict[str, str]) -> Any:
    matplotlib.rcParams.update(STYLE)
    figure = Figure(figsize=(9.5, 5.2), layout="constrained")
    panels = figure.subplots(2, len(twins), sharey="row", height_ratios=[1, 1.5])
    for (top, bottom), pair in zip(panels.T, twins.items()):
        for case, (label, colour, line) in zip(pair, LOOKS):
            draw_coupling(top, results[case][-1], colour, line)
            draw_change(bottom, results[case], label, colour, line)
        theory = results[pair[0]][0]["theory"]
        source = "from the lattice" if theory["backend"] == "fixed_point" else "at two loops"
        top.axhline(theory["alpha_star"], color="grey", ls=":", lw=0.9)
        top.annotate(r"$\alpha_*$", (1, theory["alpha_star"]), (-16, 4), ("axes fraction", "data"), "offset points")
        top.set(xscale="log", ylim=(0, 1.2), xlabel=r"$\mu$ [GeV]", title=f"$N_f$ = {theory['nf']}, {source}")
    panels[0, 0].set_ylabel(r"coupling $\alpha(\mu)$")
    panels[1, 0].set_ylabel(r"$\langle C\rangle$ over its value at 1 TeV")
    panels[1, 0].legend(loc="upper left")
    panels[1, -1].text(0.97, 0.95, "SU(3), NLL shower, hadrons\nbands: theory uncertainty", ha="right", va="top",
                       transform=panels[1, -1].transAxes)
    return figure
