"""CMS's selection again, with the underlying event, on what Delphes's stock CMS detector measures."""
import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Dict, List, Tuple

import numpy as np

from program import Array, Json, Program, markdown_table

from .ratios import REFERENCE, ratio_of, share_of

# A row for each event: the missing pT and its azimuth, and then pT, eta, phi and mass of two jets, or zeros.
LIST_EVENTS = """\
void list_events() {
  TFile file("delphes.root");
  auto tree = file.Get<TTree>("Delphes");
  FILE* out = fopen("events.part", "w");
  for (int i = 0; i < tree->GetEntries(); ++i) {
    for (auto branch : {"MissingET", "FatJet"}) tree->GetBranch(branch)->GetEntry(i);
    const auto leaf = [&](TString name, int index = 0) { return tree->GetLeaf(name)->GetValue(index); };
    fprintf(out, "%g %g", leaf("MissingET.MET"), leaf("MissingET.Phi"));
    int jets = 0;
    for (int jet = 0; jet < tree->GetLeaf("FatJet.PT")->GetLen() && jets < 2; ++jet) {
      if (fabs(leaf("FatJet.Eta", jet)) > 2.4) continue;
      for (auto field : {".PT", ".Eta", ".Phi", ".Mass"}) fprintf(out, " %g", leaf(TString("FatJet") + field, jet));
      ++jets;
    }
    for (; jets < 2; ++jets) fprintf(out, " 0 0 0 0");
    fprintf(out, "\\n");
  }
  fclose(out);
}
"""


def measure(events: Path) -> Array:
    """The rows of LIST_EVENTS for a HepMC3 file, which are kept beside it."""
    prefix, folder = Path(os.environ["DARKSHOWER_DELPHES"]), events.parent
    environment = {**os.environ, "PATH": f"{prefix / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    (folder / "list_events.C").write_text(LIST_EVENTS)
    (folder / "delphes.root").unlink(missing_ok=True)
    for command in (
        ["DelphesHepMC3", str(prefix / "cards/delphes_card_CMS.tcl"), "delphes.root", events.name],
        ["root", "-b", "-q", "-l", "list_events.C"],
    ):
        subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    (folder / "delphes.root").unlink()
    return np.loadtxt((folder / "events.part").rename(folder / "events.txt"), ndmin=2)


def passes(rows: Array) -> Array:
    """The cuts of config/semi_visible.yaml. The card's wide jets have R = 0.8, and over 200 GeV."""
    missing, direction = rows[:, 0], rows[:, 1]
    pt, eta, phi, mass = rows[:, 2:].reshape(-1, 2, 4).transpose(2, 1, 0)
    px, py, pz = ((pt * part).sum(axis=0) for part in (np.cos(phi), np.sin(phi), np.sinh(eta)))
    energy = np.hypot(pt * np.cosh(eta), mass).sum(axis=0)
    across = np.sqrt(np.maximum(energy**2 - pz**2, 0))
    together = np.hypot(px + missing * np.cos(direction), py + missing * np.sin(direction))
    mt = np.sqrt(np.maximum((across + missing) ** 2 - together**2, 0))
    min_dphi = np.abs(np.angle(np.exp(1j * (phi - direction)))).min(axis=0)
    return (pt[1] > 0) & (missing > 0.15 * mt) & (abs(eta[0] - eta[1]) < 1.5) & (mt > 1500) & (min_dphi < 0.8)


def efficiencies(program: Program, base: Path, settings: Json, folder: Path) -> List[Tuple[float, float]]:
    """Of the particles, and of the detector."""
    events, kept = folder / "events.hepmc", folder / "events.txt"
    if not kept.exists() or len(kept.read_text().splitlines()) != settings["run.events"]:
        program.run("generate", settings, "--out", folder, "--force", "--threads", 1, "--hepmc", events, base=base)
        measure(events)
        events.unlink()
    ours = json.loads((folder / "result.json").read_text())["observables"]["efficiency"]
    passed = passes(np.loadtxt(kept, ndmin=2))
    return [(ours["mean"], ours["error"]), share_of(passed.sum(), len(passed))]


def table(program: Program, base: Path, cases: Dict[str, Json], events: int, out: Path) -> str:
    if "DARKSHOWER_DELPHES" not in os.environ:
        return "Delphes did not run: for that, use './run conda --with-delphes'.\n"
    shared: Json = {"scan": None, "decays.r_inv": 0.3, "run.events": events, "run.uncertainty": False}
    shared["process.lines.PartonLevel:MPI"] = "on"

    def run(name: str) -> List[Tuple[float, float]]:
        return efficiencies(program, base, {**shared, **cases[name]}, out / name)

    with ThreadPoolExecutor(2) as pool:
        found = dict(zip(cases, pool.map(run, cases)))
    rows = [[name, *("{:.3f} ± {:.3f}".format(*each) for each in levels)] for name, levels in found.items()]
    for name in [name for name in found if name != REFERENCE]:
        ratios = (ratio_of({"": top}, {"": bottom}) for top, bottom in zip(found[name], found[REFERENCE]))
        rows.append(["ratio", *(f"{ratio.value:.2f} ± {ratio.error:.2f}" for ratio in ratios)])
    return markdown_table(["with the underlying event", "particles", "Delphes"], rows)
