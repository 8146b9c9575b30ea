"""process.type pythia: against Pythia alone on the same card, and against what the decays section asks for."""
import math
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Dict, List, Sequence

import numpy as np

from program import Array, Json

from . import matched_samples
from .harness import Harness
from .plugin import CARDS, QUIET, Measured, hard_processes, ratio, tool_of

# In the order of the tool's columns, after the weight.
OBSERVABLES = "n_jets missing_pt ht mt rt min_dphi delta_eta invisible_fraction".split()
WINDOW: Json = {"theory.nf": 12, "theory.confinement_scale": 2.5, "coupling.lambda": 250}


def settings_for(harness: Harness, events: int, cards: Sequence[object], lines: Json) -> Json:
    process = {"type": "pythia", "card": list(map(str, cards)), "lines": lines}
    return {"process": process, "run.events": events, "run.seed": next(harness.seeds)}


def means_of(columns: Dict[str, Array], weights: Array, least_mt: float) -> Dict[str, Measured]:
    passed = (columns["rt"] >= 0.15) & (columns["mt"] >= least_mt) & (columns["min_dphi"] <= 0.8)
    found = {name: ratio(weights * np.nan_to_num(x), weights * np.isfinite(x)) for name, x in columns.items()}
    return {**found, "efficiency": ratio(weights * passed, weights)}


def pythia_alone(harness: Harness, events: int, words: Sequence[object], least_mt: float) -> Dict[str, Measured]:
    with tempfile.TemporaryDirectory() as folder:
        seeding = ["Random:setSeed = on", f"Random:seed = {next(harness.seeds)}"]
        command = [tool_of(harness.program).with_name("pythia_search"), f"{folder}/rows", events, *words, *QUIET]
        subprocess.run([*map(str, command), *seeding], check=True, capture_output=True)
        rows = np.loadtxt(f"{folder}/rows")
    weights, *columns = rows[:-1].T
    return {**means_of(dict(zip(OBSERVABLES, columns)), weights, least_mt), "cross section": (rows[-1, 0], rows[-1, 1])}


def against_pythia(harness: Harness, name: str, events: int, card: str, lines: Json, least_mt: float) -> None:
    """Means and the efficiency come from two runs, since a selection changes the means."""
    cards = [CARDS / "dark.cmnd", CARDS / f"{card}.cmnd"]
    theirs = pythia_alone(harness, events, [*cards, *(f"{key} = {value}" for key, value in lines.items())], least_mt)
    analysis: Json = {"observables": OBSERVABLES}
    stored = harness.program.generate({**settings_for(harness, events, cards, lines), "analysis": analysis})
    cuts = {"rt": {"min": 0.15}, "mt": {"min": least_mt}, "min_dphi": {"max": 0.8}}
    analysis = {"observables": "none", "select": cuts}
    selected = harness.program.generate({**settings_for(harness, events, cards, lines), "analysis": analysis})
    for quantity, ours in {**stored["observables"], **selected["observables"]}.items():
        value, error = theirs[quantity]
        harness.within(name, quantity, ours["mean"], value, 0.02 * value + 3 * math.hypot(error, ours["error"]))
    (value, error), in_pb = theirs["cross section"], stored["cross_section"]
    harness.pull(name, "cross section", in_pb["value"], value, math.hypot(error, in_pb["error"]))


def flights_in(path: Path) -> List[float]:
    """The proper length that each dark meson flew before it decayed to quarks. They are all made at the origin."""
    mesons: Dict[str, float] = {}
    decayed: Dict[str, float] = {}
    found = []
    with path.open() as lines:
        for words in map(str.split, lines):
            if words[:1] == ["E"]:
                mesons, decayed = {}, {}
            elif words[:1] == ["V"] and words[3] in mesons and len(words) > 5:
                decayed[words[1]] = math.hypot(*map(float, words[5:8])) * mesons[words[3]]
            elif words[:1] == ["P"] and 4900110 < abs(int(words[3])) < 4900900:
                mesons[f"[{words[1]}]"] = float(words[8]) / math.hypot(*map(float, words[4:7]))
            elif words[:1] == ["P"] and words[2] in decayed and 1 <= int(words[3]) <= 5:
                found.append(decayed[words[2]])
    return found


def decays(harness: Harness, events: int) -> None:
    cards = [CARDS / "dark.cmnd", CARDS / "zprime.cmnd"]
    theories: Dict[int, Json] = {2: {"theory.nf": 2}, 12: WINDOW}
    for nf, theory in theories.items():
        for r_inv, rho in ((0.3, 14), (0.7, 25), ("flavour", 14)):
            chosen: Json = {"decays.r_inv": r_inv, "hadrons.rho_mass": rho}
            chosen["analysis.observables"] = "invisible_fraction"
            stored = harness.program.generate({**settings_for(harness, events, cards, {}), **theory, **chosen})
            share = stored["observables"]["invisible_fraction"]
            expected = r_inv if isinstance(r_inv, float) else 1 - 1 / nf
            name = f"Nf = {nf}, r_inv = {r_inv}, rho of {rho} GeV"
            harness.pull(name, "invisible_fraction", share["mean"], expected, share["error"])
    for rho in (14, 25):
        chosen = {"decays": {"r_inv": 0.5, "lifetime": "4 cm"}, "hadrons.rho_mass": rho, **WINDOW}
        with tempfile.TemporaryDirectory() as folder:
            flags = ["--out", folder, "--no-analysis", "--hepmc", f"{folder}/events.hepmc"]
            harness.program.run("generate", {**settings_for(harness, events // 4, cards, {}), **chosen}, *flags)
            flights = np.array(flights_in(Path(folder, "events.hepmc")))
        harness.pull(f"rho of {rho} GeV", "c tau in mm", flights.mean(), 40, flights.std() / math.sqrt(len(flights)))


def check(harness: Harness) -> None:
    if not tool_of(harness.program).exists():
        print("These checks cannot run, since the build found no Pythia: use ./run conda validate.")
        return
    events = harness.events // 5
    against_pythia(harness, "zprime", events, "zprime", {}, 800)
    against_pythia(harness, "zprime, underlying event", events // 10, "zprime", {"PartonLevel:MPI": "on"}, 800)
    against_pythia(harness, "bifundamental", events // 2, "bifundamental", {}, 1200)
    with tempfile.TemporaryDirectory() as folder:
        text = hard_processes(harness, Path(folder, "z.lhe"), events, matched_samples.LINES).read_text()
        Path(folder, "z.lhe").write_text(matched_samples.with_resonance(text))
        given = os.environ.get("DARKSHOWER_MATCHED")
        lines: Json = {"Beams:LHEF": given} if given else {"Beams:LHEF": f"{folder}/z.lhe", "JetMatching:nJetMax": 1}
        against_pythia(harness, "matched", min(events, 10_000), "matched", lines, 60)
    decays(harness, events // 5)
