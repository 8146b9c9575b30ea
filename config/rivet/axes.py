"""Prints the axes on which rivet-mkhtml should draw histograms.yoda: their labels, scales and filled ranges.

usage: python3 axes.py RESULT_FOLDER... > DARKSHOWER.plot
"""
import json
import sys
from pathlib import Path
from typing import Any


def axis(name: str, prefix: str, runs: list[dict[str, Any]]) -> dict[str, object]:
    """result.json stores only the bins that were filled, so its edges give the range."""
    histograms = [run["histogram"] for run in runs if any(run["histogram"]["counts"])] or [runs[0]["histogram"]]
    edges = [edge for histogram in histograms for edge in histogram[prefix + "edges"]]
    binning = histograms[0][prefix + "binning"]
    return {
        f"{name}Label": runs[0][prefix + "label"],
        f"Log{name}": int(isinstance(binning, dict) and binning["spacing"] == "log"),
        f"{name}Min": min(edges),
        f"{name}Max": max(edges),
    }


def plot_settings(runs: list[dict[str, Any]]) -> dict[str, object]:
    if "y_edges" in runs[0]["histogram"]:
        return {**axis("X", "", runs), **axis("Y", "y_", runs), "ZLabel": "density for one event", "ZMin": 0, "LogZ": 0}
    return {**axis("X", "", runs), "YLabel": "summed weight / bin width"}


def main(folders: list[str]) -> None:
    if not folders or folders[0].startswith("-"):
        sys.exit(__doc__)
    runs_of: dict[str, list[dict[str, Any]]] = {}
    for folder in folders:
        try:
            observables = json.loads(Path(folder, "result.json").read_text(encoding="utf-8"))["observables"]
        except (OSError, ValueError, KeyError) as error:
            sys.exit(f"error: {folder} holds no result ({error}): name the folder of a run, or of a scan's point")
        for name, observable in observables.items():
            runs_of.setdefault(name, []).append(observable)
    for name, runs in runs_of.items():
        lines = [f"{key}={value}" for key, value in plot_settings(runs).items()]
        print(f"BEGIN PLOT /DARKSHOWER/{name}$", *lines, "END PLOT\n", sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
