"""Means and slopes in one ranking, by the events that each needs to tell two theories apart."""
import math
from dataclasses import dataclass
from typing import Dict, List, Tuple, Union

from .data import MOST_CURVES, Comparison, Json, has_verdict, numbers, spread
from .markup import folded, paragraph, table
from .tables import VERDICTS, value_cell

OPEN_ROWS = 9

Events = Union[int, str, None]


def count_of(events: Events) -> float:
    return events if isinstance(events, int) else math.inf


def events_text(events: Events) -> str:
    if isinstance(events, int):
        return f"{int(float(f'{events:.2g}')):,}"
    return events or "–"


def rank_of(row: Json, is_safe: bool) -> Tuple[bool, bool, float, float]:
    """Of those that get there, the infrared-safe ones come first, since only they are predictions."""
    events = count_of(row["events_needed"])
    return math.isinf(events), not is_safe, events, count_of(row["events_needed_without_band"])


def is_judged(slope: Json) -> bool:
    return slope["reference"] is not None and has_verdict(slope)


def best_slopes(comparison: Comparison, axis: str) -> List[str]:
    """The observables that have a verdict along this axis, best first."""
    rows = [row for row in comparison.slopes if row["axis"] == axis and is_judged(row)]
    rows.sort(key=lambda row: rank_of(row, row["infrared_safe"]))
    return list(dict.fromkeys(row["observable"] for row in rows))


@dataclass
class Measure:
    """A mean or a slope, in one comparison."""

    pair: str
    text: str
    row: Json
    is_safe: bool

    def cells(self, has_bands: bool) -> List[str]:
        keys = ["events_needed", *["events_needed_without_band"] * has_bands]
        return [self.text + " (not infrared safe)" * (not self.is_safe), *(events_text(self.row[key]) for key in keys)]


def ranked_measures(comparison: Comparison) -> List[Measure]:
    found = []
    for row in filter(is_judged, comparison.slopes):
        text = f"slope of {row['observable']} against {row['axis']}" + ", at each end" * (len(set(row["points"])) > 1)
        found.append(Measure(f"{row['label']} against {row['reference']}", text, row, row["infrared_safe"]))
    for row in filter(has_verdict, comparison.separations):
        pair = " against ".join(comparison.points[row[key]].label for key in ("point", "reference"))
        observable = comparison.listed[row["observable"]]
        found.append(Measure(pair, f"mean of {observable.name}", row, observable.infrared_safe))
    return sorted(found, key=lambda measure: rank_of(measure.row, measure.is_safe))


def ranking_html(comparison: Comparison) -> str:
    ranked = ranked_measures(comparison)
    if not ranked:
        return ""
    by_pair: Dict[str, List[Measure]] = {}
    for measure in ranked:
        by_pair.setdefault(measure.pair, []).append(measure)
    groups = spread(list(by_pair.values()), MOST_CURVES)
    has_bands = any(point.has_band for point in comparison.finished)
    counts = ["events", *["without the band"] * has_bands]

    def table_of(measures: List[Measure]) -> str:
        return table([measures[0].pair, *counts], (measure.cells(has_bands) for measure in measures))

    html = paragraph(
        "How many events tell two theories apart at five standard deviations, by a mean or by a slope. "
        + "The count is for the nearest two variations, and it is “never” where the bands overlap. " * has_bands
        + "A dash means that these runs are too short to say."
    )
    best = [measure for group in groups for measure in group[: OPEN_ROWS // len(groups)]]
    if len(groups) == 1:
        html += table_of(best)
    else:
        html += table(["comparison", "by the", *counts], ([each.pair, *each.cells(has_bands)] for each in best))
    return html + folded("All means and slopes", f'<div class="columns">{"".join(map(table_of, groups))}</div>')


def slopes_html(comparison: Comparison) -> str:
    shown = {comparison.points.index(point) for point in comparison.overlaid}
    rows = [
        [
            row["label"],
            f"{row['observable']} against {row['axis']}, {row['from']:.4g} to {row['to']:.4g}",
            value_cell(*numbers([row[key] for key in ("slope", "error", "low", "high")])),
            f"{VERDICTS[row['verdict']]}\nagainst {row['reference']}" if row["verdict"] in VERDICTS else row["reason"],
        ]
        for row in comparison.slopes
        if row["points"][0] in shown
    ]
    html = paragraph(
        "Along an axis, a slope is Δ ln(mean)/Δ ln(axis) between its ends, or Δ(mean)/Δ ln(axis) for a logarithm. "
        "Against angle or kt, it is the power of a spectrum within one run. In a band, both ends take the same "
        "variation. Two slopes are apart if their bands are, by three statistical errors. slopes.csv has all of them."
    )
    return html + table(["points", "of", "slope", "verdict"], rows)
