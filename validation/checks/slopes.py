"""The report's verdicts on slopes, and its numbers of events, against repeated runs."""
import csv
import json
import math
import os
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Dict, List

import numpy as np

from program import Array, Json, Program

from .harness import MOST_SIGMA, Harness, Outcome

Tables = Dict[str, List[Dict[str, str]]]

PROMISED = math.erfc(3 / math.sqrt(2))
ENERGIES = [500, 2000]
COMMON = {
    "theory": {"nc": 3, "nf": 12, "confinement_scale": 1},
    "shower.model": "nll",
    "hadrons": {"pion_mass": 5, "rho_mass": 6},
    "analysis.observables": ["default", "e2c", "e3c", "jet_e2c", "jet_e3c", "lund_density"],
}
THEORIES = {"CW": {"coupling.lambda": 100}, "QL": {"theory.nf": 5}}
MEANS = ["c_parameter", "jet_mass"]
# An observable, and the axis of its slope. With none, it is the mean.
TRIED = [("jet_mass", ""), ("c_parameter", "process.energy"), ("e3c/e2c", "angle"), ("lund_density", "kt")]


def scan(program: Program, settings: Json, cases: Json, grid: Json, threads: int = 0) -> Tables:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "scan.yaml")
        file.write_text(json.dumps({**COMMON, **settings, "scan": {"cases": cases, "grid": grid}}))
        program.run("scan", {}, "--out", folder, "--no-report", *["--threads", threads] * (threads > 0), base=file)
        return {path.stem: list(csv.DictReader(path.read_text().splitlines())) for path in Path(folder).glob("*.csv")}


def check_false_verdicts(harness: Harness) -> None:
    """The slopes of one scan are correlated, so the error of a rate comes from the spread among scans."""

    def slopes_of(seeds: List[int]) -> List[Dict[str, str]]:
        cases = {name: {**THEORIES["CW"], "run.seed": seed} for name, seed in zip("AB", seeds)}
        return scan(harness.program, {"run.events": 400}, cases, {"process.energy": ENERGIES}, 1)["slopes"]

    first = 1_000_000 * next(harness.seeds)
    pairs = [[first + 2 * i, first + 2 * i + 1] for i in range(harness.events // 500)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        scans = list(pool.map(slopes_of, pairs))
    for name, axes in (("along the energy", ["process.energy"]), ("within a run", ["angle", "kt"])):
        chosen = [[row for row in rows if row["axis"] in axes] for rows in scans]
        verdicts = [[row["verdict"] for row in rows if row["case"] == "B"] for rows in chosen]
        apart = np.array([each.count("apart") for each in verdicts])
        judged = apart.sum() + sum(each.count("no_difference") for each in verdicts)
        error = max(apart.std() * math.sqrt(len(apart)), math.sqrt(PROMISED * judged)) / max(judged, 1)
        rate, most = apart.sum() / max(judged, 1), PROMISED + MOST_SIGMA * error
        passed = rate < most and judged > 0.9 * sum(map(len, verdicts))
        quantity = f"share apart of {judged}, +- {error:.4f}"
        harness.record(Outcome(f"two seeds, {name}", quantity, rate, PROMISED, passed, None, f"under {most:.3g}"))
        if name == "within a run":
            check_errors([row for rows in chosen for row in rows if row["at"].endswith(str(ENERGIES[0]))], harness)


def check_errors(rows: List[Dict[str, str]], harness: Harness) -> None:
    for name in dict.fromkeys(row["observable"] for row in rows):
        slopes, errors = np.array([[r["slope"], r["error"]] for r in rows if r["observable"] == name], float).T
        ratio = slopes.std(ddof=1) / math.sqrt((errors**2).mean())
        harness.pull("two seeds, within a run", f"{name}: spread over error", ratio, 1, (2 * len(slopes)) ** -0.5)


def measured(harness: Harness, theory: str, observable: str, axis: str, energy: int, events: int) -> Array:
    """A mean, or a slope within the run, in each of many independent samples."""
    first = 1_000_000 * next(harness.seeds)
    grid = {"run.seed": list(range(first, first + max(25, harness.events // 500)))}
    settings = {"process.energy": energy, "run.events": events, "analysis.observables": observable.split("/")}
    tables = scan(harness.program, settings, {theory: THEORIES[theory]}, grid)
    if axis in ("angle", "kt"):
        return np.array([row["slope"] for row in tables["slopes"] if row["observable"] == observable], float)
    return np.array([row[f"{observable}_mean"] for row in tables["summary"]], float)


def experiments(harness: Harness, theory: str, observable: str, axis: str, events: int) -> Array:
    last = measured(harness, theory, observable, axis, ENERGIES[1], events)
    if axis != "process.energy":
        return last
    return np.log(last / measured(harness, theory, observable, axis, ENERGIES[0], events))


def check_events_needed(harness: Harness) -> None:
    """With the report's number of events, the two theories must lie five standard deviations apart."""
    events = max(20_000, harness.events)
    cases = {name: {**own, "run.seed": next(harness.seeds)} for name, own in THEORIES.items()}
    settings = {"run.events": events, "analysis.observables": [*MEANS, "e2c", "e3c", "lund_density"]}
    tables = scan(harness.program, settings, cases, {"process.energy": ENERGIES})
    # The rows of the higher energy come last.
    needed = {(row["observable"], row.get("axis", "")): row for row in tables["separation"] + tables["slopes"]}
    for observable, axis in TRIED:
        count = int(needed[observable, axis]["events_needed"])
        samples = [experiments(harness, theory, observable, axis, count) for theory in THEORIES]
        significance = abs(samples[0].mean() - samples[1].mean()) / max(each.std(ddof=1) for each in samples)
        # Of the experiments' spread and means, and of the runs behind the number.
        error = math.sqrt((25 / 2 + 2) / len(samples[0]) + 2 * count / events)
        quantity = f"{f'slope of {observable} against {axis}' if axis else observable}, {count} events"
        harness.pull("pseudo-experiments", quantity, significance, 5, error)


def check(harness: Harness) -> None:
    check_false_verdicts(harness)
    check_events_needed(harness)
