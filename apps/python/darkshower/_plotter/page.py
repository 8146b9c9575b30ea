"""The HTML of a report. All text goes through `escape`, and the page loads and runs nothing."""
import json
from collections import defaultdict
from dataclasses import dataclass
from html import escape
from typing import Dict, List

from .data import Comparison, Point, shown_value
from .gallery import Picture
from .markup import paragraph, table
from .tables import efficiency_html, ranking_html, uncertainty_html

OPEN_PICTURES = 9

STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; max-width: 1320px; margin: 2em auto; padding: 0 1em; color: #222 }
h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc }
.warning { background: #fff4d6; padding: 0.5em 0.8em; overflow-wrap: anywhere }
.conclusion { font-size: 17px; background: #eef3f8; padding: 0.6em 0.9em; overflow-wrap: anywhere }
nav a { margin-right: 1em }
.table { overflow: auto; max-height: 46em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.15em 0.7em; text-align: left; border-bottom: 1px solid #e4e4e4; vertical-align: top }
.lines { white-space: pre }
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


def point_row(point: Point) -> List[str]:
    values = [point.theory.get(key) for key in THEORY_COLUMNS.values()]
    values += [point.entry["shower"] or None, point.entry["events"]]
    return [point.label, *("–" if value is None else shown_value(value) for value in values), point.entry["status"]]


def warnings_html(comparison: Comparison) -> str:
    """The top of the page has each kind of warning. This has each text once, with all its points."""
    labels: Dict[str, List[str]] = defaultdict(list)
    for point in comparison.finished:
        for text in point.entry["warnings"]:
            labels[text].append(point.label)
    everyone = len(comparison.finished)
    rows = [("; ".join(some), text) for text, some in labels.items() if len(some) < everyone]
    listing = table(["points", "warning"], rows)
    return f"<details><summary>Which points have which warning</summary>{listing}</details>" if rows else ""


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
    def grid(some: List[Picture]) -> str:
        return (
            '<div class="pictures">'
            + "".join(
                f'<figure><img alt="{escape(p.caption)}" src="data:image/png;base64,{p.png_base64}">'
                f'<figcaption>{escape(p.caption)} <a href="{escape(p.pdf)}">PDF</a> '
                f'<a href="{escape(p.csv)}">CSV</a></figcaption></figure>\n'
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


def render(comparison: Comparison, efficiencies: List[Picture], sections: List[Section]) -> str:
    parts = [("Efficiency", pictures_html(efficiencies) + efficiency_html(comparison))] if efficiencies else []
    parts.append(("Points", points_html(comparison)))
    if comparison.separations:
        parts.append(("Separation", ranking_html(comparison)))
    if any(point.entry["variations"] for point in comparison.points):
        parts.append(("Uncertainty", uncertainty_html(comparison)))
    parts += [(section.title, pictures_html(section.pictures)) for section in sections if section.pictures]
    parts.append(("Settings", settings_html(comparison)))
    opening = "".join(f'<p class="conclusion">{escape(text)}</p>' for text in comparison.conclusion)
    opening += "".join(f'<p class="warning">Warning: {escape(text)}.</p>' for text in comparison.warnings)
    links = " ".join(f'<a href="#part{i}">{escape(title)}</a>' for i, (title, _) in enumerate(parts))
    body = "\n".join(f'<h2 id="part{i}">{escape(title)}</h2>\n{html}' for i, (title, html) in enumerate(parts))
    return f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>darkshower report</title><style>{STYLE}</style></head>
<body><h1>darkshower report</h1>{opening}<nav>{links}</nav>
{body}
<p>darkshower {escape(comparison.version)}, after arXiv:2502.18566.
Jets are clustered with FastJet, arXiv:1111.6097.</p>
</body></html>
"""
