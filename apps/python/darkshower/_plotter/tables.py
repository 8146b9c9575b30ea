"""The parts of the page on ROC areas and efficiencies, and that break down the bands."""
import math
from collections import defaultdict
from typing import Dict, List, Tuple

from .data import EFFICIENCY, Comparison, Json, Point, has_verdict, numbers
from .markup import paragraph, table

VERDICTS = {"apart": "apart", "within_band": "within the band", "no_difference": "no significant difference"}
MOST_NAMED_POINTS = 4


def separation_cell(row: Json) -> str:
    area = "no area" if row["area"] is None else f"{row['area']:.4f} ± {row['error']:.4f}"
    if not has_verdict(row):
        counts = "effective events: {1:.3g} against {0:.3g}".format(*row["effective_events"])
        return "\n".join([f"{area}: no verdict", row["reason"], counts])
    lines = [f"{area}: {VERDICTS[row['verdict']]}"]
    if row["range"]:
        lines.append("range {:.3f} to {:.3f}, widest {:.3f} to {:.3f}".format(*row["range"], *row["widest_range"]))
    return "\n".join(lines)


def roc_table(comparison: Comparison, point: Point, rows: Dict[str, Json]) -> str:
    header = ["observable", "infrared safe", f"{point.label} against {comparison.reference_of(point).label}"]
    safety = {name: "yes" if comparison.listed[name].infrared_safe else "no" for name in rows}
    return table(header, ([name, safety[name], separation_cell(row)] for name, row in rows.items()))


def roc_html(comparison: Comparison) -> str:
    html = paragraph(
        "The ROC area is the chance that a value from the first point exceeds one from the second: 0.5 is "
        "no separation, and 0 or 1 is complete. It says how well a cut tags one event, and the best come first. A "
        "difference is significant from three statistical errors on, which chance alone gives for one observable in "
        "370. The errors here and in the figures take the samples as independent, which is conservative for points "
        "that share a seed."
    )
    if not all(map(has_verdict, comparison.separations)):
        html += paragraph(
            "A verdict needs 30 effective events in both samples: that is (Σw)²/Σw², over the weights w of the events "
            "that give a value. An observable with no verdict has no rank and no ROC curve."
        )
    if any(row["range"] for row in comparison.separations):
        html += paragraph(
            "In the range, both points take the same variation; in the widest, each takes any. They are apart if all "
            "of those areas are significant, and on one side of 0.5."
        )
    if any(observable.same_as for observable in comparison.listed.values()):
        html += paragraph("For these jets, jet_girth also stands for the width, and for the mean of the profile.")
    return html + f'<div class="columns">{"".join(roc_table(comparison, *pair) for pair in comparison.pairs)}</div>'


def value_cell(value: float, error: float, low: float = math.nan, high: float = math.nan) -> str:
    if math.isnan(value):
        return "–"
    spread = "(no error)" if math.isnan(error) else f"± {error:.2g}"
    return f"{value:.3g} {spread}" + ("" if math.isnan(low) else f"\nband {low:.3g} to {high:.3g}")


def efficiency_row(comparison: Comparison, point: Point) -> List[str]:
    ratio = point.efficiency["ratio"]
    verdict = ratio and VERDICTS.get(ratio["verdict"], "no verdict")
    steps = (
        f"{step['cut']}: {value_cell(*numbers([step['efficiency'], step['error']]))}"
        for step in point.efficiency["cut_flow"]
    )
    return [
        point.label,
        value_cell(*point.mean(EFFICIENCY)),
        value_cell(*point.efficiency_ratio()),
        f"{verdict}\nagainst {comparison.reference_of(point).label}" if ratio else "–",
        value_cell(*numbers(point.efficiency["cross_section"] or [None, None])),
        "\n".join(steps),
    ]


def efficiency_html(comparison: Comparison) -> str:
    html = paragraph(
        "The efficiency is the weighted share of the events that pass all cuts, and the other observables are of those "
        "events. In the band of a ratio, both points take the same variation. They are apart if in each variation they "
        "differ by three statistical errors, in one direction. The error of a ratio takes the samples as independent, "
        "which is conservative for points that share their collisions."
    )
    header = ["point", "efficiency", "ratio to the reference", "verdict", "cross section [pb]", "after each cut"]
    rows = (efficiency_row(comparison, point) for point in comparison.finished if point.efficiency)
    return html + table(header, rows)


def band_cell(point: Point, name: str) -> str:
    mean, error, low, high = point.mean(name)
    if math.isnan(mean) or name not in point.entry["bands"]:
        return "–"
    dominant = point.entry["bands"][name]["dominant"] or "none is significant"
    spread = "(no error)" if math.isnan(error) else f"± {error:.2g}"
    return f"{dominant}\n{mean:.4g} {spread}, band {low:.4g} to {high:.4g}"


def remarks(comparison: Comparison) -> List[List[str]]:
    """Why a variation did not run, or says less than it seems to. Equal remarks share a row."""
    labels: Dict[Tuple[str, str, str], List[str]] = defaultdict(list)
    for point in comparison.finished:
        for name, entry in point.entry["variations"].items():
            texts = [entry["note"] if entry["status"] == "done" else entry["reason"], *entry["warnings"]]
            for text in filter(bool, texts):
                labels[name, entry["status"].replace("_", " "), text].append(point.label)

    def named(some: List[str]) -> str:
        return "all" if len(some) == len(comparison.finished) > MOST_NAMED_POINTS else "; ".join(some)

    names: Dict[Tuple[str, str, str], List[str]] = defaultdict(list)
    for (name, status, text), some in labels.items():
        names[named(some), status, text].append(name)
    return sorted(([", ".join(some), *rest] for rest, some in names.items()), key=lambda row: row[2] == "done")


def uncertainty_html(comparison: Comparison) -> str:
    html = paragraph(
        "A band is the envelope of the central run and its variations: the scale of α by 2 and by ½, the other shower, "
        "twice the cutoff, another order of the running, and the other tune of the hadrons. It is no confidence "
        "interval."
    )
    if rows := remarks(comparison):
        html += "<h3>Variations that did not run, and remarks</h3>"
        html += table(["variation", "points", "status", "why"], rows)
    if points := [point for point in comparison.overlaid if point.has_band]:
        html += "<h3>The variation that dominates each mean</h3>" + paragraph("uncertainty.csv has all of them.")
        names = [EFFICIENCY] * (EFFICIENCY in comparison.listed) + [each.name for each in comparison.single_valued]
        tables = (table(["observable", p.label], ([name, band_cell(p, name)] for name in names)) for p in points)
        html += f'<div class="columns">{"".join(tables)}</div>'
    return html
