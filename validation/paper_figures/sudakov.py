"""Sudakov factors of g -> gg alone, with xi from 0.1 to 0.9. The paper states no Lambda; here it is 1 GeV."""
import math
from typing import Any, Dict, Tuple

import numpy as np

from program import Array

from .couplings import APPROXIMATIONS, COLOURS, NF_LABEL, Columns, Couplings, panels

START = math.sqrt(300)
MAP_RANGE = (1e-4, 1e8)


def from_start(couplings: Couplings, ratio: float) -> Columns:
    return couplings.line(ratio, 1.5, START, 200, "--sudakov-from", START)


def ratio_map(couplings: Couplings) -> Tuple[Array, Array]:
    """Patched over exact at Nf/Nc = 4, with a row for each Q2 and a column for each Q1."""
    line = couplings.line(4, *MAP_RANGE, 300, "--sudakov-from", MAP_RANGE[1])
    from_top = line["sudakov_patched"] / line["sudakov"]
    return line["mu"], np.where(
        line["mu"][:, None] <= line["mu"][None, :], from_top[:, None] / from_top[None, :], np.nan
    )


def figures(couplings: Couplings) -> Dict[str, Any]:
    figure, (left, right) = panels(2)
    for ratio, style, names in (
        (1, "-", ["3oa"]),
        (3, "--", ["3oa"]),
        (3.5, "-.", ["3oa", "transition"]),
        (4.5, ":", ["ir", "transition"]),
    ):
        line = from_start(couplings, ratio)
        left.plot(line["mu"] ** 2, line["sudakov"], "k", ls=style, lw=2, label=f"exact, {NF_LABEL} = {ratio}")
        for name in names:
            left.plot(line["mu"] ** 2, line[f"sudakov_{name}"], COLOURS[name], ls=style, lw=1.3)
    for name in ("3oa", "ir", "transition"):
        left.plot([], [], COLOURS[name], label=APPROXIMATIONS[name])
    left.set(
        xscale="log",
        ylim=(0, 1),
        xlabel=r"$Q_2^2$ [GeV$^2$]",
        ylabel=r"$\tilde\Delta_g$",
        title=r"$Q_1^2 = 300$ GeV$^2$, $\Lambda = 1$ GeV",
    )
    left.legend(fontsize=8)
    scales, ratios = ratio_map(couplings)
    reach = np.nanmax(np.abs(ratios - 1))
    mesh = right.pcolormesh(
        scales, scales, ratios, cmap="RdBu_r", vmin=1 - reach, vmax=1 + reach, shading="gouraud", rasterized=True
    )
    figure.colorbar(mesh, label="patched over exact")
    right.set(xscale="log", yscale="log", xlabel=r"$Q_1/\Lambda$", ylabel=r"$Q_2/\Lambda$", title=f"{NF_LABEL} = 4")
    return {"sudakov": figure}
