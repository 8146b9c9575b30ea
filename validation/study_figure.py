"""The figure of docs/study.md: means against Nf on top, and the matchings side by side below."""
from typing import Any, Dict, List, Tuple

import matplotlib
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from program import Json

Row = Dict[str, str]
Results = List[Tuple[Row, Json]]

STYLE = {
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "pdf.fonttype": 42,
    "font.size": 10.5,
    "legend.frameon": False,
    "legend.handletextpad": 0.3,
}
# A case, its Lambda, and how it is drawn.
CURVES = [
    ("QL", "", "QL, massless", "#004488", "o-"),
    ("CW", "100.0", r"CW, $\Lambda$ = 100 GeV", "#D55E00", "s--"),
    ("CW", "1.0", r"CW, $\Lambda$ = 1 GeV", "#009E73", "^:"),
    ("CW same alpha", "", r"CW, $\alpha$(500 GeV) of $N_f$ = 8", "#000000", "D-."),
]
OBSERVABLES = {"c_parameter": ("$C$", "#004488", "o"), "jet_girth": ("girth of Durham jets", "#D55E00", "s")}
COUNTS = {"partons": "n_partons", "hadrons": "n_hadrons"}


def strings_hold(result: Json) -> bool:
    return not any("string model does not hold" in warning for warning in result["warnings"])


def draw_trend(axes: Any, results: Results, name: str) -> None:
    for case, scale, label, colour, style in CURVES:
        chosen = [r for row, r in results if (row["case"], row["coupling.lambda"]) == (case, scale) and strings_hold(r)]
        flavours, stored = [r["theory"]["nf"] for r in chosen], [r["observables"][name] for r in chosen]
        low, high = ([each["band"][end] for each in stored] for end in (0, 1))
        axes.plot(flavours, [each["mean"] for each in stored], style, color=colour, lw=1.1, ms=3.5, label=label)
        if len(chosen) > 1:
            axes.fill_between(flavours, low, high, color=colour, alpha=0.17, lw=0)
        else:
            axes.vlines(flavours, low, high, color=colour, alpha=0.2, lw=7)
    last_qcd_like = max(result["theory"]["nf"] for _, result in results if result["theory"]["regime"] == "qcd_like")
    axes.axvline(last_qcd_like + 0.5, color="grey", ls=":", lw=0.8)
    axes.set(xlabel="$N_f$", xlim=(1.4, 16.6), ylim=(0, None), xticks=range(2, 17, 2))


def draw_matchings(axes: Any, found: Dict[str, Dict[str, Row]], level: str) -> None:
    shown = {**OBSERVABLES, COUNTS[level]: (level, "#009E73", "^")}
    for offset, (name, (label, colour, marker)) in zip((-0.25, 0, 0.25), shown.items()):
        places = [index + offset for index in range(len(found))]
        column = {key: [rows[name][key] for rows in found.values()] for key in next(iter(found.values()))[name]}
        for low, high, width in (("widest_low", "widest_high", 0.8), ("roc_low", "roc_high", 3.2)):
            axes.hlines(places, *([float(cell) for cell in column[end]] for end in (low, high)), color=colour, lw=width)
        faces = [colour if verdict == "apart" else "white" for verdict in column["verdict"]]
        areas = [float(cell) for cell in column["roc_area"]]
        axes.scatter(areas, places, s=30, marker=marker, c=faces, edgecolors=colour, zorder=3, clip_on=False)
    for index in range(1, len(found), 2):
        axes.axhspan(index - 0.5, index + 0.5, color="#f1f1f1", zorder=0)
    axes.axvline(0.5, color="black", lw=0.7)
    axes.set(xlim=(0, 1), ylim=(len(found) - 0.5, -0.5), xlabel=f"ROC area, with {level} (0.5 is no separation)")
    axes.set_yticks(range(len(found)), list(found))
    handles = [Line2D([], [], color=colour, marker=mark, ls="", label=label) for label, colour, mark in shown.values()]
    axes.legend(handles=handles, loc="lower center", bbox_to_anchor=(0.5, 0.99), ncol=3, columnspacing=0.6)


def draw(trends: Dict[str, Results], found: Dict[str, Dict[str, Dict[str, Row]]]) -> Any:
    matplotlib.rcParams.update(STYLE)
    figure = Figure(figsize=(10, 8), layout="constrained")
    top, bottom = figure.subfigures(2, height_ratios=[1, 1.25])
    panels = [("partons", "c_parameter", r"$\langle C\rangle$"), ("hadrons", "c_parameter", r"$\langle C\rangle$")]
    panels.append(("hadrons", "n_hadrons", r"$\langle N_\mathrm{had}\rangle$"))
    for axes, (level, name, label) in zip(top.subplots(1, 3), panels):
        draw_trend(axes, trends[level], name)
        axes.set_ylabel(f"{label}, with {level}")
    top.axes[1].set_ylim(top.axes[0].get_ylim())
    top.legend(*top.axes[0].get_legend_handles_labels(), loc="upper center", bbox_to_anchor=(0.5, 0.94), ncol=4)
    top.suptitle("NLL shower, SU(3), $q\\bar{q}$ at $\\sqrt{s}$ = 1 TeV, all confining at 1 GeV. Bands: theory.\n")
    for axes, level in zip(bottom.subplots(1, 2, sharey=True), found):
        draw_matchings(axes, found[level], level)
    bottom.suptitle("Thick: both varied alike. Thin: any two variations. Filled: apart by more than the band.")
    return figure
