"""The efficiency of ATLAS's t-channel search, as Rivet has it, for pairs of bifundamentals."""
import importlib
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Tuple

from program import Json, Program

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
