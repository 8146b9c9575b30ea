"""The HTML of a report. All text goes through `escape`, and the page loads and runs nothing."""
import json
from dataclasses import dataclass
from html import escape
from typing import Iterable, List, Sequence

from .data import MOST_CURVES, Comparison, Point, shown_value, spread
from .figures import Picture

OPEN_PICTURES = 9

STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; max-width: 1320px; margin: 2em auto; padding: 0 1em; color: #222 }
h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc }
.warning { background: #fff4d6; padding: 0.5em 0.8em; overflow-wrap: anywhere }
nav a { margin-right: 1em }
.table { overflow: auto; max-height: 46em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.15em 0.7em; text-align: left; border-bottom: 1px solid #e4e4e4; vertical-align: top }
th { position: sticky; top: 0; background: #f3f5f7 }
.pictures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(380px, 100%), 1fr)); gap: 1em }
figure { margin: 0 } img { width: 100% } figcaption { font-size: 13px; color: #555; overflow-wrap: anywhere }
summary { cursor: pointer; margin: 0.6em 0 } pre { overflow: auto }
"""

THEORY_COLUMNS = {
    "Nc": "nc",
    "Nf": "nf",
    "regime": "regime",
    "Λ": "lambda",
    "α*": "alpha_star",
    "γ": "gamma",
    "quark mass": "quark_mass",
    "confinement": "confinement_scale",
    "cutoff": "cutoff",
    "α(hard scale)": "alpha_at_hard_scale",
    "largest αNc": "max_alpha_nc",
}


@dataclass
class Section:
    title: str
    pictures: List[Picture]


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>\n"

    return f'<div class="table"><table>{line("th", header)}{"".join(line("td", row) for row in rows)}</table></div>'


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def point_row(point: Point) -> List[str]:
    values = [point.theory.get(key) for key in THEORY_COLUMNS.values()]
    values += [point.entry["shower"] or None, point.entry["events"]]
    return [point.label, *("–" if value is None else shown_value(value) for value in values), point.entry["status"]]


def points_html(comparison: Comparison) -> str:
    html = "".join(f'<p class="warning">Warning: {escape(text)}.</p>' for text in comparison.warnings)
    html += paragraph(
        "Scales are in GeV. Events end in partons, unless the shower column says hadrons. Hadrons, and a shower "
        "where αNc is large, are a model and not a prediction. Errors are statistical."
    )
    html += table(["point", *THEORY_COLUMNS, "shower", "events", "status"], map(point_row, comparison.points))
    notes = [(point.label, point.entry["reason"]) for point in comparison.points if point.entry["reason"]]
    notes += [(point.label, text) for point in comparison.overlaid for text in point.result.get("warnings", [])]
    if notes:
        html += "<h3>Impossible points and warnings</h3>" + table(["point", "note"], notes)
    if len(comparison.overlaid) < len(comparison.finished):
        html += paragraph(
            f"Overlays show {len(comparison.overlaid)} of the {len(comparison.finished)} points. To overlay "
            "others, give their folders to darkshower report."
        )
    return html


def ranking_html(comparison: Comparison) -> str:
    cells = {
        (row["point"], row["observable"]): f"{row['area']:.4f} ± {row['error']:.4f}" for row in comparison.separations
    }
    pairs = list(dict.fromkeys((row["point"], row["reference"]) for row in comparison.separations))
    shown = spread(pairs, MOST_CURVES)
    header = [
        f"{comparison.points[point].label} against {comparison.points[reference].label}" for point, reference in shown
    ]
    rows = [
        [str(rank), name, f"{0.5 + distance:.3f}", *(cells.get((point, name), "–") for point, _ in shown)]
        for rank, (name, distance) in enumerate(comparison.ranking.items(), 1)
    ]
    return paragraph(
        "The ROC area is the chance that a value from the first point exceeds one from the second: 0.5 is "
        "no separation, and 0 or 1 is complete. The score is the larger of the area and 1 − area, averaged "
        "over all the comparisons in separation.csv."
    ) + table(["rank", "observable", "score", *header], rows)


def pictures_html(pictures: List[Picture]) -> str:
    def grid(some: List[Picture]) -> str:
        return (
            '<div class="pictures">'
            + "".join(
                f'<figure><img alt="{escape(p.caption)}" src="data:image/png;base64,{p.png_base64}">'
                f'<figcaption>{escape(p.caption)} <a href="{escape(p.pdf)}">PDF</a></figcaption></figure>\n'
                for p in some
            )
            + "</div>"
        )

    rest = pictures[OPEN_PICTURES:]
    more = f"<details><summary>{len(rest)} more</summary>{grid(rest)}</details>" if rest else ""
    return grid(pictures[:OPEN_PICTURES]) + more


def settings_html(comparison: Comparison) -> str:
    return "".join(
        f"<details><summary>{escape(point.label)}</summary>"
        f"<pre>{escape(json.dumps(point.result['config'], indent=1, ensure_ascii=False))}</pre></details>"
        for point in comparison.overlaid
    )


def render(comparison: Comparison, sections: List[Section]) -> str:
    parts = [("Points", points_html(comparison))]
    if comparison.separations:
        parts.append(("Separation", ranking_html(comparison)))
    parts += [(section.title, pictures_html(section.pictures)) for section in sections if section.pictures]
    parts.append(("Settings", settings_html(comparison)))
    links = " ".join(f'<a href="#part{i}">{escape(title)}</a>' for i, (title, _) in enumerate(parts))
    body = "\n".join(f'<h2 id="part{i}">{escape(title)}</h2>\n{html}' for i, (title, html) in enumerate(parts))
    return f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>darkshower report</title><style>{STYLE}</style></head>
<body><h1>darkshower report</h1><nav>{links}</nav>
{body}
<p>darkshower {escape(comparison.version)}, after arXiv:2502.18566.
Jets are clustered with FastJet, arXiv:1111.6097.</p>
</body></html>
"""
