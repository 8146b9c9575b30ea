"""Settings and observables that the package's tests share."""
import json
import subprocess
import sys

import numpy as np

import darkshower as ds
from cli import write

CW = {
    "theory": {"nc": 3, "nf": 12, "confinement_scale": "1 GeV"},
    "coupling.lambda": 100,
    "process.energy": "200 GeV",
    "run.events": 700,
}
HADRONS = {**CW, "hadrons": {"pion_mass": 4.8, "rho_mass": 6}, "output.quark_code_offset": 4910100}
FEW = {"analysis.observables": ["n_partons", "c_parameter", "jet_energy", "jet_mass"]}
SCAN = {
    "theory": {"nc": 3, "confinement_scale": 1},
    "process.energy": 200,
    "run.events": 700,
    "analysis.observables": ["n_partons"],
    "scan": {"cases": {"QL": {"theory.nf": 3}, "CW": {"theory.nf": 12, "coupling.lambda": 100}}},
}
COUNT_BINS = np.arange(-0.5, 100)


def as_file(settings):
    return write("run.yaml", json.dumps(settings))


def counted(batch):
    return batch.count


def own_count(**options):
    return {"mine": ds.Observable(counted, COUNT_BINS, **options)}


def script(text, **options):
    command = [sys.executable, "-B", "-c", f"import darkshower as ds\nCW = {CW}\n{text}"]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)
