"""The efficiency of ATLAS's t-channel search, as Rivet has it, for pairs of bifundamentals."""
import importlib
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Dict, List, Tuple

import h5py
import numpy as np

from program import Json, Program, markdown_table

from .ratios import share_of

ANALYSIS = "ATLAS_2023_I2663256"
PAIRS = {
    "Beams:eCM": 13000,
    "HiddenValley:gg2DvDvbar": "on",
    "HiddenValley:qqbar2DvDvbar": "on",
    "HiddenValley:spinFv": 0,
    "4900001:m0": 2000,
    "4900001:mWidth": 20,
    "PartonLevel:MPI": "off",
}


def run_rivet(program: Program, run_file: Path, histograms: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        events = f"{folder}/events.hepmc"
        program.run("generate", {}, "--out", folder, "--threads", 1, "--hepmc", events, base=run_file)
        rivet = ["rivet", "--quiet", "--analysis", ANALYSIS, "--histo-file", str(histograms), events]
        subprocess.run(rivet, check=True, capture_output=True)


def efficiency(program: Program, dark_settings: Json, folder: Path) -> Tuple[float, float]:
    """The share of the events that reach its signal region."""
    process = {"type": "pythia", "lines": PAIRS}
    settings = json.dumps({**dark_settings, "process": process, "analysis.observables": "none"})
    run_file, finished, histograms = folder / "run.yaml", folder / "finished.yaml", folder / "rivet.yoda"
    if not finished.exists() or finished.read_text() != settings:
        folder.mkdir(parents=True, exist_ok=True)
        finished.unlink(missing_ok=True)
        run_file.write_text(settings)
        run_rivet(program, run_file, histograms)
        run_file.rename(finished)
    measured = importlib.import_module("yoda").read(str(histograms))
    return share_of(measured[f"/RAW/{ANALYSIS}/d01-x01-y08"].sumW(), measured["/RAW/_EVTCOUNT"].sumW())


def first_cuts(program: Program, run_file: Path) -> List[float]:
    """The shares with 600 GeV of missing momentum, and also with no lepton: two of its cuts, on the particles."""
    with tempfile.TemporaryDirectory() as folder:
        program.run("generate", {"output.particle_table": "true"}, "--out", folder, base=run_file)
        with h5py.File(f"{folder}/particles.h5") as file:
            px, py, pz, code = (file[f"particles/{name}"][:] for name in ("px", "py", "pz", "code"))
            counts = file["events/count"][:]
    event = np.repeat(np.arange(len(counts)), counts)
    pt = np.hypot(px, py)
    is_lepton = np.isin(abs(code), (11, 13)) & (pt > 7) & (abs(pz) < pt * np.sinh(2.5))
    missing = np.hypot(np.bincount(event, px), np.bincount(event, py)) > 600
    return [missing.mean(), (missing & (np.bincount(event, is_lepton) == 0)).mean()]


def losses_table(program: Program, efficiencies: Dict[str, float], out: Path) -> str:
    """Where the events of these theories are lost."""
    rows = [
        [name, *(f"{share:.2f}" for share in (*first_cuts(program, out / name / "central/finished.yaml"), of_all))]
        for name, of_all in efficiencies.items()
    ]
    return markdown_table(["theory", "missing momentum", "and no lepton", "all of ATLAS's cuts"], rows)
