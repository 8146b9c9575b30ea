"""Whole events with the Pythia plugin, against Pythia's own dark shower on the same card.

DARKSHOWER_MATCHED may name a Les Houches file for matched.cmnd. Otherwise one is made.
"""
import math
import os
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Dict, Sequence, Tuple

import numpy as np

from program import REFERENCE, Array, Program

from . import matched_samples
from .harness import Harness

CARDS = REFERENCE / "searches"
QUIET = [f"Next:number{what} = 0" for what in ("Count", "ShowLHA", "ShowInfo", "ShowProcess", "ShowEvent")]
ALONE = ["JetMatching:merge = off"]
FXFX = ["JetMatching:doFxFx = on", "JetMatching:qCutME = 10", "JetMatching:nJetMax = 1"]
CKKWL = ["Merging:doPTLundMerging = on", "Merging:TMS = 15", "Merging:nJetMax = 1", "Merging:Process = pp>{Zv,4900023}"]
LEPTONS = ["Beams:idA = 11", "Beams:idB = -11", "Beams:eCM = 3000"]
Measured = Tuple[float, float]


def tool_of(program: Program) -> Path:
    return program.build / "validation" / "pythia_events"


def plugin_line(program: Program) -> str:
    return f"Init:plugins = {{{program.build}/lib/libdarkshower_pythia.so::DarkShower::add}}"


def ratio(top: Array, bottom: Array) -> Measured:
    """Of two sums over the same events."""
    value = top.sum() / bottom.sum()
    return value, math.sqrt(((top - value * bottom) ** 2).sum()) / abs(bottom.sum())


class Sample:
    def __init__(self, program: Program, events: int, seed: int, words: Sequence[object]) -> None:
        with tempfile.TemporaryDirectory() as folder:
            seeding = ["Random:setSeed = on", f"Random:seed = {seed}"]
            command = [tool_of(program), f"{folder}/rows", events, *words, *QUIET, *seeding]
            done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
            if done.returncode != 0:
                raise RuntimeError(done.stdout[-3000:] + done.stderr)
            rows = np.loadtxt(f"{folder}/rows")
        self.rows = rows[:-1]
        cross_section, error, self.tried, given_up, retries, _ = rows[-1]
        self.cross_section = cross_section, error
        self.rejected = (given_up + retries) / len(self.rows)

    def means(self) -> Dict[str, Measured]:
        weight, mesons, charged, missing, long_lived, lifetimes = self.rows.T
        found = {"mesons": mesons, "charged particles": charged, "missing ET": missing}
        means = {name: ratio(weight * values, weight) for name, values in found.items()}
        if long_lived.any():
            means["c tau"] = ratio(weight * lifetimes, weight * long_lived)
        return means

    def efficiency(self) -> Measured:
        """The weight that is left after the vetoes, for each hard process."""
        weights = np.zeros(int(self.tried))
        weights[: len(self.rows)] = self.rows[:, 0]
        return ratio(weights, np.ones_like(weights))


def with_and_without(harness: Harness, events: int, words: Sequence[object], more: object) -> Tuple[Sample, Sample]:
    with ThreadPoolExecutor(2) as pool:
        first = pool.submit(Sample, harness.program, events, next(harness.seeds), [*words, more])
        second = pool.submit(Sample, harness.program, events, next(harness.seeds), words)
    return first.result(), second.result()


def compare(harness: Harness, name: str, ours: Sample, theirs: Sample, tolerance: float) -> None:
    expected = theirs.means()
    for quantity, (mean, error) in ours.means().items():
        value, its_error = expected[quantity]
        harness.within(name, quantity, mean, value, tolerance * value + 3 * math.hypot(error, its_error))
    harness.within(name, "share of events rejected", ours.rejected, 0, 0.001)


def against_pythia(harness: Harness, name: str, events: int, words: Sequence[object], tolerance: float = 0.02) -> None:
    ours, theirs = with_and_without(harness, events, [CARDS / "dark.cmnd", *words], plugin_line(harness.program))
    compare(harness, name, ours, theirs, tolerance)
    rates = {"cross section": (ours.cross_section, theirs.cross_section)}
    if any(str(word).startswith("Beams:LHEF") for word in words):
        rates["efficiency"] = ours.efficiency(), theirs.efficiency()
    for quantity, ((value, error), (expected, its_error)) in rates.items():
        harness.pull(name, quantity, value, expected, math.hypot(error, its_error))


def hard_processes(harness: Harness, path: Path, events: int, words: Sequence[object]) -> Path:
    Sample(harness.program, events, next(harness.seeds), [*words, "PartonLevel:all = off", f"--lhe={path}"])
    return path


def through_a_file(harness: Harness, folder: Path, events: int) -> None:
    """The way without the plugin: darkshower showers a file of bifundamentals, and Pythia finishes its mesons."""
    program, cards = harness.program, [CARDS / "dark.cmnd", CARDS / "bifundamental.cmnd"]
    source = hard_processes(harness, folder / "pairs.lhe", events, cards)
    run_file = folder / "pairs.yaml"
    run_file.write_text(program.run("import-pythia", {}, "--hadrons", base=cards[0]))
    settings = {"process.type": "lhe", "process.file": str(source), "run.seed": next(harness.seeds)}
    program.run(
        "generate", settings, "--out", folder / "out", "--no-analysis", "--lhe", folder / "mesons.lhe", base=run_file
    )
    ours, theirs = with_and_without(harness, events, cards, folder / "out/pythia.cmnd")
    compare(harness, "bifundamental, through --lhe", ours, theirs, 0.05)


def from_files(harness: Harness, folder: Path, events: int) -> None:
    text = hard_processes(harness, folder / "z.lhe", events, matched_samples.LINES).read_text()

    def reading(name: str, content: str) -> Sequence[object]:
        (folder / name).write_text(content)
        return [CARDS / "matched.cmnd", f"Beams:LHEF = {folder / name}", "JetMatching:nJetMax = 1"]

    usual = reading("usual.lhe", matched_samples.with_resonance(text))
    given = os.environ.get("DARKSHOWER_MATCHED")
    against_pythia(harness, "matched", events, [CARDS / "matched.cmnd", f"Beams:LHEF = {given}"] if given else usual)
    against_pythia(harness, "FxFx", events, [*reading("fxfx.lhe", matched_samples.for_fxfx(text)), *FXFX])
    against_pythia(harness, "CKKW-L", events // 2, [*usual, *ALONE, *CKKWL])
    against_pythia(
        harness, "t-channel", events // 2, [*reading("t.lhe", matched_samples.without_resonance(text)), *ALONE]
    )


def check(harness: Harness) -> None:
    if not tool_of(harness.program).exists():
        print("The plugin's checks cannot run, since the build found no Pythia: use ./run conda validate.")
        return
    events = harness.events // 5
    for name in ("zprime", "higgs_quarks", "higgs_gluons"):
        against_pythia(harness, name, events, [CARDS / f"{name}.cmnd"])
    against_pythia(harness, "bifundamental", events, [CARDS / "bifundamental.cmnd"], 0.05)
    early = [
        CARDS / "bifundamental.cmnd",
        "PartonLevel:earlyResDec = on",
        "HiddenValley:Ngauge = 2",
        "4900001:m0 = 400",
    ]
    against_pythia(harness, "SU(2) bifundamental of 400 GeV, early decays", events // 2, early, 0.05)
    against_pythia(harness, "zprime, lepton beams", events // 2, [CARDS / "zprime.cmnd", *LEPTONS])
    with tempfile.TemporaryDirectory() as folder:
        from_files(harness, Path(folder), events)
        through_a_file(harness, Path(folder), events // 2)
