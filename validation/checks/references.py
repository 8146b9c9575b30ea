"""The means of Pythia and of separate showers, in reference/showers and reference/nll."""
import csv
from pathlib import Path

from program import REFERENCE

from .harness import Harness

# Pythia treats masses in another scheme.
MASSIVE_CASES = ("pythia_massive", "pythia_heavy")
MASSIVE_TOLERANCE = 0.05


def compare(harness: Harness, run_file: Path, check_name: str) -> None:
    with run_file.with_suffix(".csv").open() as table:
        expected = {
            row["observable"]: {"mean": float(row["mean"]), "error": float(row["error"])}
            for row in csv.DictReader(table)
        }
    if run_file.stem not in MASSIVE_CASES:
        harness.same_means(check_name, harness.means({}, run_file), expected)
        return
    for name, measured in harness.some(check_name, list(harness.means({}, run_file).items())):
        mean = expected[name]["mean"]
        harness.within(check_name, name, measured["mean"], mean, MASSIVE_TOLERANCE * abs(mean))


def check(harness: Harness) -> None:
    for folder in ("showers", "nll"):
        for run_file in harness.some(folder, sorted((REFERENCE / folder).glob("*.yaml"))):
            compare(harness, run_file, run_file.stem)
