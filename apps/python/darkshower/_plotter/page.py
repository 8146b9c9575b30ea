"""The HTML of a report. All text goes through `escape`, and the page loads and runs nothing."""
import json
from collections import defaultdict
from dataclasses import dataclass
from html import escape
from typing import Dict, List

from .data import EFFICIENCY, Comparison, Point, shown_value
from .gallery import Picture
from .markup import folded, paragraph, table
from .ranking import ranking_html, slopes_html
from .tables import efficiency_html, roc_html, uncertainty_html

STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; max-width: 1320px; margin: 1em auto; padding: 0 1em; color: #222 }
body { overflow-wrap: anywhere }
h1 { font-size: 22px; margin: 0.4em 0 } h2 { font-size: 19px } summary h2 { display: inline }
.warning { background: #fff4d6; padding: 0.5em 0.8em }
.conclusion { background: #eef3f8; padding: 0.2em 0.9em } .conclusion p { margin: 0.4em 0 }
.conclusion p:first-child { font-size: 17px; font-weight: 600 }
nav { margin: 0.6em 0 1em } nav a { margin-right: 1em; white-space: nowrap } nav .warning { padding: 0.1em 0.4em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin-bottom: 1em }
th, td { padding: 0.15em 0.6em; text-align: left; border-bottom: 1px solid #e4e4e4; vertical-align: top }
td { white-space: pre-line } th { position: sticky; top: 0; background: #f3f5f7 }
th { min-width: 4.5em } .wide th { min-width: 0 } .wide :is(th, td):not(:first-child) { overflow-wrap: break-word }
.pictures, .columns { display: grid; gap: 1em; align-items: start }
.pictures { grid-template-columns: repeat(auto-fill, minmax(min(320px, 100%), 1fr)) }
.columns { grid-template-columns: repeat(auto-fill, minmax(min(520px, 100%), 1fr)) }
figure { margin: 0 } img { width: 100% } figcaption { font-size: 13px; color: #555 }
summary { cursor: pointer; margin: 0.6em 0 } body > details { border-top: 1px solid #ccc } pre { white-space: pre-wrap }
@media (min-width: 1100px) { .pictures { grid-template-columns: repeat(3, 1fr) } }
"""
# On a page that is too narrow for a table, each row becomes a block.
STYLE += "".join(
    f"""@media (max-width: {pixels}px) {{ {name} thead {{ display: none }} {name}, {name} tbody {{ display: block }}
{name} tr {{ display: flex; flex-wrap: wrap; border-bottom: 1px solid #ccc; padding: 0.3em 0 }}
{name} td {{ border: 0; max-width: 95% }} {name} td:first-child {{ width: 100%; font-weight: 600 }}
{name} td + td::before {{ content: attr(data-title); display: block; font-size: 12px; color: #666 }} }}
"""
    for name, pixels in ((".wide", 800), (".wider", 1300))
)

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


def point_row(point: Point) -> List[str]:
    values = [point.theory.get(key) for key in THEORY_COLUMNS.values()]
    values += [point.entry["shower"] or None, point.entry["events"]]
    return [point.label, *("–" if value is None else shown_value(value) for value in values), point.entry["status"]]


def warnings_html(comparison: Comparison) -> str:
    """The page lists each kind of warning. This has each text once, with all its points."""
    labels: Dict[str, List[str]] = defaultdict(list)
    for point in comparison.finished:
        for text in point.entry["warnings"]:
            labels[text].append(point.label)
    everyone = len(comparison.finished)
    rows = [("; ".join(some), text) for text, some in labels.items() if len(some) < everyone]
    listing = table(["points", "warning"], rows)
    return folded("Which points have which warning", listing) if rows else ""


def points_html(comparison: Comparison) -> str:
    html = paragraph(
        "Scales are in GeV. Events end in partons, unless the shower column says hadrons. Hadrons, and a shower "
        "where αNc is large, are a model and not a prediction. An error after ± is statistical."
    )
    html += table(["point", *THEORY_COLUMNS, "shower", "events", "status"], map(point_row, comparison.points))
    notes = [(point.label, point.entry["reason"]) for point in comparison.points if point.entry["reason"]]
    if notes:
        html += "<h3>Impossible points</h3>" + table(["point", "note"], notes)
    html += warnings_html(comparison)
    if len(comparison.overlaid) < len(comparison.finished):
        html += paragraph(
            f"Overlays show {len(comparison.overlaid)} of the {len(comparison.finished)} points. To overlay "
            "others, give their folders to darkshower report."
        )
    return html


def pictures_html(pictures: List[Picture]) -> str:
    figures = (
        f'<figure><img alt="{escape(p.caption)}" src="data:image/png;base64,{p.png_base64}">'
        f'<figcaption>{escape(p.caption)} <a href="{escape(p.pdf)}">PDF</a> '
        f'<a href="{escape(p.csv)}">CSV</a></figcaption></figure>\n'
        for p in pictures
    )
    return f'<div class="pictures">{"".join(figures)}</div>' if pictures else ""


def settings_html(comparison: Comparison) -> str:
    return "".join(
        folded(point.label, f"<pre>{escape(json.dumps(point.result['config'], indent=1, ensure_ascii=False))}</pre>")
        for point in comparison.overlaid
    )


def folded_parts(comparison: Comparison, opening: List[Picture], sections: List[Section]) -> Dict[str, str]:
    """By their titles. A picture of the opening is not shown again."""
    parts = {each.title: pictures_html([p for p in each.pictures if p not in opening]) for each in sections}
    if any(point.efficiency for point in comparison.finished) and EFFICIENCY in comparison.listed:
        parts["Efficiency"] += efficiency_html(comparison)
    if comparison.slopes:
        parts["Slopes"] += slopes_html(comparison)
    if comparison.separations:
        parts["ROC areas"] += roc_html(comparison)
    if any(point.entry["variations"] for point in comparison.points):
        parts["Uncertainty"] = uncertainty_html(comparison)
    parts.update(Points=points_html(comparison), Settings=settings_html(comparison))
    return {title: html for title, html in parts.items() if html}


def render(comparison: Comparison, opening: List[Picture], sections: List[Section]) -> str:
    parts = folded_parts(comparison, opening, sections)
    conclusion = f'<div class="conclusion">{"".join(map(paragraph, comparison.conclusion))}</div>'
    count = len(comparison.warnings)
    links = [f'<a class="warning" href="#warnings">{count} warning{"s" * (count > 1)}</a>'] if count else []
    links.append('<a href="#more">All figures and tables</a>')
    warnings = "".join(f'<p class="warning">Warning: {escape(text)}.</p>' for text in comparison.warnings)
    body = f'{pictures_html(opening)}\n<div id="warnings">{warnings}</div>\n'
    if ranking := ranking_html(comparison):
        body += f"<h2>Ranking</h2>{ranking}\n"
    body += '<p id="more"></p>' + "\n".join(
        f"<details><summary><h2>{escape(title)}</h2></summary>{html}</details>" for title, html in parts.items()
    )
    return f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>darkshower report</title><style>{STYLE}</style></head>
<body><h1>darkshower report</h1>{conclusion if comparison.conclusion else ""}<nav>{" ".join(links)}</nav>
{body}
<p>darkshower {escape(comparison.version)}, after arXiv:2502.18566.
Jets are clustered with FastJet, arXiv:1111.6097.</p>
</body></html>
"""
