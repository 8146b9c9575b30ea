"""Dark mesons: against Pythia's for the cards of reference/hadrons, and in the conformal window."""
import csv
import math
from pathlib import Path

from program import REFERENCE, ROOT, Json

from .harness import MODELS, Harness

WINDOW = ROOT / "config" / "window_hadrons.yaml"
# The two showers of a gluon pair already differ by up to 3%.
TOLERANCES = {"gluon_loop": 0.05}
LEAST_ENTRIES = 100


def against_pythia(harness: Harness, card: Path) -> None:
    run_file = harness.out / f"{card.stem}.yaml"
    run_file.write_text(harness.program.run("import-pythia", {}, "--hadrons", base=card))
    with card.with_suffix(".csv").open() as table:
        rows = [row for row in csv.DictReader(table) if int(row["entries"]) >= LEAST_ENTRIES]
    means = harness.means({"analysis.observables": [row["observable"] for row in rows]}, run_file)
    for row in harness.some(card.stem, rows):
        ours, theirs = means[row["observable"]], float(row["mean"])
        tolerance = TOLERANCES.get(card.stem, 0.03) * abs(theirs) + 3 * math.hypot(ours["error"], float(row["error"]))
        harness.within(card.stem, row["observable"], ours["mean"], theirs, tolerance)


def doubled_cutoff(harness: Harness, model: str) -> None:
    low, high = (
        harness.means(
            {"shower.model": model, "shower.cutoff_factor": factor, "analysis.observables": ["n_partons", "n_hadrons"]},
            WINDOW,
        )
        for factor in (1.1, 2.2)
    )
    ratios = {name: high[name]["mean"] / low[name]["mean"] for name in low}
    check = f"{model}: twice the cutoff in the window, with {ratios['n_partons']:.2f} of the partons"
    harness.within(check, "ratio of n_hadrons", ratios["n_hadrons"], 1, 0.05)


def no_failure(harness: Harness, model: str, nf: int) -> None:
    theory: Json = {"theory.nc": 3, "theory.nf": nf, "theory.confinement_scale": 1, "coupling.lambda": 100}
    constituent = harness.program.describe(theory)["quark_mass"] + 1
    events = 5 * harness.events
    result = harness.program.generate(
        {
            **theory,
            "shower.model": model,
            "hadrons.pion_mass": 2 * constituent,
            "hadrons.rho_mass": 2.5 * constituent,
            "run.events": events,
            "run.seed": next(harness.seeds),
            "analysis.observables": ["n_hadrons"],
        },
        WINDOW,
    )
    check = f"{model}: window hadrons at Nf = {nf}"
    harness.within(check, "events with hadrons", result["observables"]["n_hadrons"]["entries"], events, 0)
    harness.within(check, "failed strings", result["hadrons"]["failed_strings"], 0, 0)


def check(harness: Harness) -> None:
    for card in harness.some("cards", sorted((REFERENCE / "hadrons").glob("*.cmnd"))):
        against_pythia(harness, card)
    for model in MODELS:
        doubled_cutoff(harness, model)
        for nf in (12, 14):
            no_failure(harness, model, nf)
