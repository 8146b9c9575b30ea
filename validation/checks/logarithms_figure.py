"""Both showers against resummation, in one figure and one table."""
import math
from pathlib import Path
from typing import Dict, List, Tuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from program import Array, markdown_table

from .extrapolation import Series

STYLES = {"nll": {"color": "#0072B2", "marker": "o"}, "dipole": {"color": "#D55E00", "marker": "s", "mfc": "white"}}
EXAMPLE = ("rescaled window", "qq")
BAND = {"color": "0.88", "zorder": 0}


def draw_limits(axes: Axes, all_series: List[Series], tests: List[str]) -> None:
    axes.axvspan(-1, 1, **BAND)
    for series in all_series:
        limit, error, _ = series.line()
        row = tests.index(series.test) + (-0.14 if series.model == "nll" else 0.14)
        axes.errorbar(100 * limit, row, xerr=100 * error, markersize=4.5, **STYLES[series.model])
    axes.set_xscale("symlog", linthresh=2, linscale=0.6)
    ticks = [-30, -10, -3, -1, 0, 1, 3, 10]
    axes.set_xticks(ticks, [f"{tick}".replace("-", "−") for tick in ticks])
    axes.set_yticks(range(len(tests)), [test.replace("'", "′").replace("cos", "⟨cos Δψ⟩") for test in tests])
    axes.set(xlim=(-45, 12), ylim=(len(tests) - 0.5, -0.5), title=f"{all_series[0].theory}, {all_series[0].process}")
    axes.grid(axis="y", color="0.93")


def draw_extrapolation(axes: Axes, all_series: List[Series], test: str) -> None:
    axes.axhspan(-1, 1, **BAND)
    for series in all_series:
        if (series.theory, series.process, series.test) != (*EXAMPLE, test):
            continue
        limit, _, slope = series.line()
        style, ends = STYLES[series.model], np.array([0, max(series.alphas)])
        values, errors = 100 * np.array(series.values), 100 * np.array(series.errors)
        axes.errorbar(series.alphas, values, errors, linestyle="", markersize=4.5, label=series.model, **style)
        axes.plot(ends, 100 * (limit + slope * ends), color=style["color"], linewidth=1)
    axes.locator_params(axis="x", nbins=4)
    axes.set(xlabel="α", ylabel="deviation [%]", xlim=(0, None), title=f"{test} ({', '.join(EXAMPLE)})")


def draw_azimuths(axes: Axes, azimuths: Dict[Tuple[str, str, str], Array]) -> None:
    for model, style in STYLES.items():
        counts, edges = np.histogram(azimuths[(model, *EXAMPLE)], 12, (0, math.pi))
        centres = (edges[1:] + edges[:-1]) / (2 * math.pi)
        axes.errorbar(centres, counts / counts.mean(), np.sqrt(counts) / counts.mean(), markersize=4.5, **style)
    axes.set(xlabel="Δψ/π", ylabel="pairs, over their mean", xlim=(0, 1), title=f"azimuth ({', '.join(EXAMPLE)})")


def draw(all_series: List[Series], azimuths: Dict[Tuple[str, str, str], Array], out: Path) -> None:
    theories = list(dict.fromkeys(series.theory for series in all_series))
    figure = Figure(figsize=(11.5, 9.5), layout="constrained")
    top, bottom = figure.subfigures(2, height_ratios=[2.3, 1])
    for process, row in zip(("qq", "gg"), top.subplots(2, len(theories), sharex=True, sharey="row")):
        tests = list(dict.fromkeys(series.test for series in all_series if series.process == process))
        for theory, axes in zip(theories, row):
            draw_limits(axes, [s for s in all_series if (s.theory, s.process) == (theory, process)], tests)
    top.supxlabel("deviation from resummation as α → 0 [%]", fontsize="medium")
    shape, count, azimuth = bottom.subplots(1, 3)
    draw_extrapolation(shape, all_series, "sum, b = 1")
    draw_extrapolation(count, all_series, "multiplicity")
    draw_azimuths(azimuth, azimuths)
    shape.legend(title="shower.model")
    figure.savefig(out / "logarithms.png", dpi=100)

    rows = [
        (s.model, s.theory, s.process, s.test, *(f"{100 * number:.2f}" for number in s.line()[:2])) for s in all_series
    ]
    header = ["model", "theory", "process", "test", "deviation as alpha goes to 0 [%]", "error [%]"]
    (out / "logarithms.md").write_text(markdown_table(header, rows))
