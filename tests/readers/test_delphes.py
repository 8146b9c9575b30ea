"""The manual's recipe for Delphes runs as it is printed, and gives darkshower's jets."""
import math
from pathlib import Path

import numpy as np
import pytest

from cli import rows, run, sets, write
from programs import COLLISIONS, call, delphes_environment, paste, recipe

# Each line is: the event's number, its process, the branch, and a jet's pT, pseudorapidity, azimuth and mass.
LIST_JETS = """\
void list_jets() {
  TFile file("delphes.root");
  auto tree = file.Get<TTree>("Delphes");
  FILE* out = fopen("jets.txt", "w");
  for (int i = 0; i < tree->GetEntries(); ++i) {
    tree->GetEntry(i);
    const auto leaf = [&](TString name, int jet = 0) { return tree->GetLeaf(name)->GetValue(jet); };
    for (TString branch : {"GenJet", "Jet"}) {
      for (int jet = 0; jet < leaf(branch + "_size"); ++jet) {
        fprintf(out, "%.0f %.0f %s", leaf("Event.Number"), leaf("Event.ProcessID"), branch.Data());
        for (auto field : {".PT", ".Eta", ".Phi", ".Mass"}) fprintf(out, " %.9g", leaf(branch + field, jet));
        fprintf(out, "\\n");
      }
    }
  }
  fclose(out);
}
"""
RADIUS = 0.8
SAMPLES = {
    "mesons": ("", 1),
    "partons": ("--set hadrons=null", 1),
    "collisions": (f"--set \"process={{type: lhe, file: '{COLLISIONS}', energy: null}}\"", 9999),
}


def our_jets():
    jets = "analysis.jets={algorithm: antikt, radius: 0.8, min_pt: 20, max_rapidity: 100, leading: 100}"
    run("analyse", "events.hepmc", "--out", "ours", *sets(jets, "output.jet_table=true"))
    found = []
    for jet in rows("ours/jets.csv"):
        px, py, pz, pt, mass = (float(jet[key]) for key in ("px", "py", "pz", "jet_pt", "jet_mass"))
        found.append((int(jet["event"]), pt, math.asinh(pz / pt), math.atan2(py, px), mass))
    return np.array(found)


def by_azimuth(jets):
    """The two jets of a singlet at rest have the same pT."""
    return jets[np.lexsort((jets[:, 3], jets[:, 0]))]


def response(jet, measured):
    """The pT of the calorimeter's nearest jet, over the jet's."""
    others = measured[measured[:, 0] == jet[0]]
    angles = np.hypot(others[:, 2] - jet[2], np.angle(np.exp(1j * (others[:, 3] - jet[3]))))
    assert angles.min() < RADIUS
    return others[angles.argmin(), 1] / jet[1]


@pytest.mark.parametrize("sample", SAMPLES)
def test_delphes_finds_our_jets_and_its_calorimeter_measures_them(sample):
    delphes = delphes_environment()
    flags, process = SAMPLES[sample]
    make_events, *simulate = recipe("Jets in Delphes")
    paste(f"{make_events.strip()} {flags}\n", *simulate, env=delphes)
    call("root", "-b", "-q", "-l", write("list_jets.C", LIST_JETS), env=delphes)
    lines = [line.split() for line in Path("jets.txt").read_text().splitlines()]
    assert {int(line[1]) for line in lines} == {process}
    generated, measured = (
        np.array([[line[0], *line[3:]] for line in lines if line[2] == branch], float) for branch in ("GenJet", "Jet")
    )
    ours = our_jets()
    assert len(ours) > 400
    # Delphes stores single precision.
    assert by_azimuth(generated) == pytest.approx(by_azimuth(ours), rel=1e-6, abs=1e-4)

    central = ours[(ours[:, 1] > 200) & (abs(ours[:, 2]) < 2)]
    responses = np.array([response(jet, measured) for jet in central])
    resolutions = np.sqrt(0.05**2 + 1.5**2 / (central[:, 1] * np.cosh(central[:, 2])))
    assert len(central) > 200 and responses.mean() == pytest.approx(1, abs=0.02)
    # A few jets split or merge in the calorimeter, so the width is that of the central 68%.
    low, high = np.quantile((responses - 1) / resolutions, [0.16, 0.84])
    assert (high - low) / 2 == pytest.approx(1, abs=0.2)
