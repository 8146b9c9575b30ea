"""The figure of docs/searches.md: each search's ratio against the hard coupling."""
from typing import Any, Dict

import matplotlib
import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from study_figure import STYLE

from .ratios import COUPLINGS, FLAVOURS, Point, Ratio, name_of

LOOKS = dict(zip(FLAVOURS, (("#004488", "o", "-"), ("#D55E00", "s", "--"), ("#009E73", "^", ":"))))
TITLES = {"CMS": "CMS's cuts, $Z'$ of 3 TeV", "ATLAS": "ATLAS (Rivet), pairs of 2 TeV"}


def draw_panel(axes: Any, ratios: Dict[str, Ratio], points: Dict[str, Point]) -> None:
    for shift, (nf, (colour, marker, dashes)) in zip((-0.005, 0, 0.005), LOOKS.items()):
        names = {alpha + shift: name_of(nf, alpha) for alpha in COUPLINGS if name_of(nf, alpha) in ratios}
        if not names:
            continue
        value, error, low, high, _ = np.array([ratios[name] for name in names.values()], float).T
        axes.fill_between(list(names), low, high, color=colour, alpha=0.15, lw=0)
        axes.errorbar(list(names), value, error, color=colour, ls=dashes, lw=1.1)
        faces = [colour if points[name].strings_hold else "white" for name in names.values()]
        axes.scatter(list(names), value, s=26, marker=marker, c=faces, edgecolors=colour, zorder=3)
    axes.axhline(1, color="black", lw=0.7)
    axes.set(xticks=COUPLINGS, xlim=(0.12, 0.43))


def draw(ratios: Dict[str, Dict[str, Ratio]], points: Dict[str, Point]) -> Any:
    matplotlib.rcParams.update(STYLE)
    figure = Figure(figsize=(8, 6), layout="constrained")
    panels = figure.subplots(2, 2, sharex=True)
    for axes, (title, found) in zip(panels.flat, ratios.items()):
        search, decays = title.split(", ")
        draw_panel(axes, found, points)
        axes.set_title(f"{TITLES[search]}\n" + decays.replace("r_inv", r"$r_\mathrm{inv}$"), size=10.5)
    for axes in panels[:, 0]:
        axes.set_ylabel("efficiency over that of QL")
    for axes in panels[1]:
        axes.set(xlabel=r"$\alpha$(1.5 TeV)", ylim=(0, None))
    handles = [Line2D([], [], color=c, marker=m, ls=d, label=f"$N_f$ = {nf}") for nf, (c, m, d) in LOOKS.items()]
    panels[1, 0].legend(handles=handles, loc="center")
    key = "Bars: statistical. Bands: theory. Open markers: the quarks are too heavy for the string model."
    figure.suptitle(key, size=10.5)
    return figure
