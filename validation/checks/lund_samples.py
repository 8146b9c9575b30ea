"""Showers at large logarithms, measured through their primary Cambridge declusterings."""
import math
import tempfile
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Tuple

import numpy as np

from program import Array, Json, Program

from .resummation import Coupling

# A power of two, so that the first two partons have a velocity of exactly 1, and as large as a run file allows.
MASS = 2.0**99


@contextmanager
def run_settings(model: str, process: str, coupling: Coupling) -> Iterator[Json]:
    """For a shower down to coupling.deepest. Both models take the CMW coupling, so only recoil and colour differ."""
    theory = coupling.theory
    settings = {
        "theory.nc": theory.nc,
        "theory.nf": theory.nf,
        "shower.model": model,
        "shower.cmw": True,
        "shower.cutoff": MASS * math.exp(-coupling.deepest),
        "process.type": process,
        "process.energy": MASS,
    }
    if theory.running == "fixed":
        yield {**settings, "coupling.backend": "fixed", "coupling.alpha": coupling.alpha}
    elif theory.running == "two loops":
        yield {**settings, "coupling.alpha": coupling.alpha, "coupling.at_scale": MASS * math.exp(-coupling.anchor)}
    else:
        with tempfile.TemporaryDirectory() as folder:
            table, ell = Path(folder) / "alpha.csv", np.linspace(coupling.deepest, 0, 300)
            np.savetxt(table, np.column_stack([MASS * np.exp(-ell), coupling.bare(ell)]), delimiter=",")
            yield {**settings, "coupling.backend": "table", "coupling.file": str(table)}


@dataclass
class LundSample:
    """In units of the singlet's mass. tools/lund_observables.cpp defines the columns."""

    rows: Array

    @property
    def first_pt(self) -> Array:
        return self.rows[:, 0]

    @property
    def first_energy(self) -> Array:
        return self.rows[:, 1]

    def shape(self, b: int, additive: bool) -> Array:
        return self.rows[:, 2 + 2 * b + additive]

    @property
    def azimuths(self) -> Array:
        return self.rows[np.isfinite(self.rows[:, 6]), 6]


def lund_sample(
    program: Program, settings: Json, start: float = math.log(2), limits: Tuple[float, float] = (1, 1)
) -> LundSample:
    """From ell = `start`. It lacks events whose maxima for b = 0 and b = 1 were at some time over both `limits`."""
    return LundSample(program.tool_rows("lund_observables", settings, (MASS * math.exp(-start), *limits), 7))
