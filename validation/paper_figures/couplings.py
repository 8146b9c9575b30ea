"""Couplings at large Nc, as the paper shows them, from `darkshower coupling`."""
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Dict, Tuple

import numpy as np
from matplotlib.figure import Figure

from program import Array, Json, Program

LARGE_NC = 1000
WINDOW_EDGE = 34 / 13
APPROXIMATIONS = {"pdg": "PDG", "2oa": "2OA", "3oa": "3OA", "ir": r"$v \ll 1/e$", "transition": r"$v \sim 1/e$"}
COLOURS = {"pdg": "#CC79A7", "2oa": "#E69F00", "3oa": "#0072B2", "ir": "#009E73", "transition": "#D55E00"}
NF_LABEL, MU_LABEL = r"$N_F/N_C$", r"$\mu/\Lambda$"

Columns = Dict[str, Array]


def panels(count: int) -> Tuple[Any, Any]:
    figure = Figure(figsize=(5.2 * count, 4.2), layout="constrained")
    return figure, figure.subplots(1, count)


def large_nc(ratio: float) -> Json:
    return {"theory.nc": LARGE_NC, "theory.nf": round(ratio * LARGE_NC), "coupling.lambda": 1}


def within_two_percent(columns: Columns, name: str) -> Array:
    return np.abs(columns[f"ratio_{name}"] - 1) < 0.02


@dataclass
class Plane:
    """Each column has a row for each mu/Lambda and a column for each Nf/Nc."""

    name: str
    ratios: Array
    mu: Array
    columns: Columns


class Couplings:
    """Lambda is 1 GeV throughout."""

    def __init__(self, program: Program, points: int) -> None:
        self.program, self.points = program, points

    def line(self, ratio: float, low: float, high: float, points: int = 400, *flags: object) -> Columns:
        return self.program.coupling(
            large_nc(ratio), "--range", low, high, points, "--backends", *APPROXIMATIONS, "patched", *flags
        )

    def theory(self, ratio: float) -> Json:
        return self.program.describe(large_nc(ratio))

    def plane(self, name: str, first: float, last: float, low: float, high: float) -> Plane:
        ratios = np.round(np.linspace(first, last, self.points), 3)
        lines = [self.line(ratio, low, high) for ratio in ratios]
        columns = {key: np.array([line[key] for line in lines]).T for key in lines[0]}
        columns["gamma"] = np.array([[self.theory(ratio)["gamma"] for ratio in ratios]] * len(lines[0]["mu"]))
        return Plane(name, ratios, lines[0]["mu"], columns)

    @cached_property
    def planes(self) -> Tuple[Plane, Plane]:
        return self.plane("QL", 0, 2.61, 1.01, 1e4), self.plane("CW", 2.62, 5.49, 1e-4, 1e8)
